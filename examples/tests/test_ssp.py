import re
import sys

import numpy as np
import pytest
from fmpy import read_model_description
from fmpy.ssp.ssd import read_ssd
from fmpy.validation import validate_fmu


@pytest.fixture(scope="module")
def out(run, root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("ssp system")
    run(sys.executable, root / "examples/ssp/cell_and_load.py", "--out", folder)
    return folder


def test_both_masters_solve_the_same_circuit(out):
    libcosim, ecos = (
        np.genfromtxt(out / f"{master}.csv", delimiter=",", names=True)
        for master in ("libcosim", "ecos")
    )
    np.testing.assert_array_equal(libcosim, ecos)
    phase = ecos["time"] % 240
    on, off = ecos[phase > 130], ecos[(phase > 0) & (phase <= 120)]
    np.testing.assert_allclose(on["voltage"] / on["actualCurrent"], 0.5, rtol=2e-3)
    assert not off["actualCurrent"].any()
    charge = ecos["actualCurrent"].sum() / 3600
    assert ecos["soc"][-1] == pytest.approx(0.8 - charge / 5.1532, abs=5e-4)
    assert (out / "ssp.png").read_bytes().startswith(b"\x89PNG")


def test_the_system_and_the_load_are_valid(out):
    system = read_ssd(out / "CellAndLoad.ssp", validate=True).system
    assert [element.name for element in system.elements] == ["cell", "load"]
    assert validate_fmu(str(out / "Load.fmu")) == []


def test_the_load_compiles_without_warnings(run, root):
    headers = root / "wrapper/src/main/c/declarations"
    source = root / "examples/ssp/load/sources/load.c"
    run("cc", "-fsyntax-only", "-Wall", "-Wextra", "-Werror", "-I", headers, source)


def test_the_scripts_that_cannot_run_here_name_real_variables_and_ports(root, out):
    variables = {
        name: read_model_description(out / file).modelVariables
        for name, file in (("cell", "SpmeSr.fmu"), ("load", "Load.fmu"))
    }
    lua = (root / "examples/ssp/omsimulator.lua").read_text()
    named = re.findall(r'"model\.root\.(\w+)\.(\w+)"', lua)
    assert len(named) == 8
    for component, name in named:
        assert name in [variable.name for variable in variables[component]]

    matlab = (root / "examples/ssp/build_simulink_model.m").read_text()
    ports = {name: int(port) for name, port in re.findall(r"(\w+)Port = (\d+);", matlab)}
    inputs, outputs = (
        [v.name for v in variables["cell"] if v.causality == kind] for kind in ("input", "output")
    )
    assert ports == {
        "current": inputs.index("current") + 1,
        "voltage": outputs.index("voltage") + 1,
        "soc": outputs.index("soc") + 1,
    }
