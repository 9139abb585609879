"""Independent masters give the same trace, to the bit, with several instances at once."""

import math
from contextlib import ExitStack

import fmpy
import numpy as np
import pytest
from ecospy import EcosSimulation, EcosSimulationStructure
from fmpy.fmi2 import FMU2Slave
from libcosimpy.CosimExecution import CosimExecution
from libcosimpy.CosimManipulator import CosimManipulator
from libcosimpy.CosimObserver import CosimObserver
from libcosimpy.CosimSlave import CosimLocalSlave

STEP = 2
CURRENTS = [round(4 + 7 * math.sin(k / 7) + 3 * (k % 3 - 1), 3) for k in range(150)]
OUTPUTS = ["voltage", "actualCurrent", "soc", "heat", "sei.thickness", "negative.minPotential"]

# The third cell is held at its limit for part of the run, and so logs.
CELLS = {
    "spme": {"initialSoc": 0.8},
    "dfn": {"initialSoc": 0.8, "modelType": 1},
    "held": {"initialSoc": 0.3, "limits.action": 1, "limits.minVoltage": 3.35},
    "pack": {"initialSoc": 0.5, "cellsInSeries": 96, "plating.enabled": False},
}


@pytest.fixture(scope="module")
def references(fmu):
    return {v.name: v.valueReference for v in fmpy.read_model_description(fmu).modelVariables}


@pytest.fixture(scope="module")
def expected(fmu, spmesr, tmp_path_factory):
    """Each cell alone through `spmesr simulate`, as an array by step, cell and output."""
    folder = tmp_path_factory.mktemp("simulate")
    profile = folder / "profile.csv"
    rows = [f"{k * STEP},{current}\n" for k, current in enumerate([*CURRENTS, 0])]
    profile.write_text("time,current\n" + "".join(rows))
    traces = []
    for name, parameters in CELLS.items():
        settings = [f"--set={key}={str(value).lower()}" for key, value in parameters.items()]
        spmesr("simulate", profile, "--fmu", fmu, *settings, "--out", folder / f"{name}.csv")
        result = np.genfromtxt(folder / f"{name}.csv", delimiter=",", names=True, deletechars="")
        traces.append(np.column_stack([result[output][1:] for output in OUTPUTS]))
    return np.stack(traces, axis=1)


def test_the_cells_differ_and_one_is_held(expected):
    assert len(set(expected[-1, :, 0])) == len(CELLS)
    assert expected[:, 2, 0].min() == pytest.approx(3.35, abs=1e-5)


def test_fmpy(fmu, references, expected, tmp_path):
    description = fmpy.read_model_description(fmu)
    folder = fmpy.extract(fmu, tmp_path)
    with ExitStack() as stack:
        cells = []
        for name, parameters in CELLS.items():
            cell = FMU2Slave(
                guid=description.guid,
                unzipDirectory=folder,
                modelIdentifier=description.coSimulation.modelIdentifier,
                instanceName=name,
            )
            cell.instantiate()
            stack.callback(cell.freeInstance)
            setters = {float: cell.setReal, int: cell.setInteger, bool: cell.setBoolean}
            for key, value in parameters.items():
                setters[type(value)]([references[key]], [value])
            cell.setupExperiment(startTime=0)
            cell.enterInitializationMode()
            cell.exitInitializationMode()
            cells.append(cell)
        trace = []
        for k, current in enumerate(CURRENTS):
            for cell in cells:
                cell.setReal([references["current"]], [current])
                cell.doStep(k * STEP, STEP)
            trace.append([cell.getReal([references[o] for o in OUTPUTS]) for cell in cells])
    np.testing.assert_array_equal(trace, expected)


def test_libcosim(fmu, references, expected):
    execution = CosimExecution.from_step_size(STEP * 10**9)
    setters = {
        float: execution.real_initial_value,
        int: execution.integer_initial_value,
        bool: execution.boolean_initial_value,
    }
    slaves = [CosimLocalSlave(fmu, name) for name in CELLS]
    cells = [execution.add_local_slave(slave) for slave in slaves]
    for cell, parameters in zip(cells, CELLS.values(), strict=True):
        for key, value in parameters.items():
            assert setters[type(value)](cell, references[key], value)
    observer = CosimObserver.create_last_value()
    manipulator = CosimManipulator.create_override()
    assert execution.add_observer(observer)
    assert execution.add_manipulator(manipulator)
    trace = []
    for current in CURRENTS:
        for cell in cells:
            assert manipulator.slave_real_values(cell, [references["current"]], [current])
        assert execution.step()
        outputs = [references[output] for output in OUTPUTS]
        trace.append([observer.last_real_values(cell, outputs) for cell in cells])
    np.testing.assert_array_equal(trace, expected)


def test_ecos(fmu, expected):
    with EcosSimulationStructure() as structure:
        values = {}
        for name, parameters in CELLS.items():
            structure.add_model(name, fmu)
            values |= {f"{name}::{key}": value for key, value in parameters.items()}
        structure.add_parameter_set("start", values)
        with EcosSimulation(structure=structure, step_size=STEP) as simulation:
            assert simulation.init(parameter_set="start")
            trace = []
            for current in CURRENTS:
                for name in CELLS:
                    simulation.set_real(f"{name}::current", current)
                simulation.step()
                trace.append([[simulation.get_real(f"{c}::{o}") for o in OUTPUTS] for c in CELLS])
            simulation.terminate()
    np.testing.assert_array_equal(trace, expected)


def test_fmpy_ends_the_run_where_the_cell_stops(fmu):
    start_values = {"current": 5, "limits.action": 2}
    result = fmpy.simulate_fmu(fmu, stop_time=7200, output_interval=600, start_values=start_values)
    assert result["limit"][-1] == 1
    assert result["voltage"][-1] == pytest.approx(2.5, abs=1e-5)
    assert result["time"][-1] == pytest.approx(result["dischargedCharge"][-1] * 3600 / 5)
