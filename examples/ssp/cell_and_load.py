"""Packs the cell and a load as an SSP system, and runs it in libcosim and in ecos."""

import argparse
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

import numpy as np
from ecospy import EcosSimulation
from fmpy import read_model_description
from fmpy.build import build_platform_binary
from libcosimpy.CosimExecution import CosimExecution
from libcosimpy.CosimLogging import CosimLogLevel, log_output_level
from libcosimpy.CosimObserver import CosimObserver
from matplotlib.figure import Figure

HERE = Path(__file__).resolve().parent
BUILT_FMU = HERE / "../../fmu/target/SpmeSr.fmu"
STEP, STOP = 1, 1800  # s
TIMES = range(STEP, STOP + STEP, STEP)
OUTPUTS = {"voltage": "Voltage, V", "actualCurrent": "Current, A", "soc": "SOC"}

Trace = list[list[float]]


def pack(cell: Path, out: Path) -> Path:
    """Leaves SpmeSr.fmu, Load.fmu and CellAndLoad.ssp in a folder."""
    (out / "SpmeSr.fmu").write_bytes(cell.read_bytes())
    with tempfile.TemporaryDirectory() as work:
        load = shutil.copytree(HERE / "load", Path(work, "load"))
        build_platform_binary(load)
        shutil.move(shutil.make_archive(str(load), "zip", load), out / "Load.fmu")
    with zipfile.ZipFile(out / "CellAndLoad.ssp", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(HERE / "SystemStructure.ssd", "SystemStructure.ssd")
        for name in ("SpmeSr.fmu", "Load.fmu"):
            archive.write(out / name, f"resources/{name}")
    return (out / "CellAndLoad.ssp").resolve()


def in_libcosim(system: Path) -> Trace:
    variables = read_model_description(system.with_name("SpmeSr.fmu")).modelVariables
    reference = {variable.name: variable.valueReference for variable in variables}
    log_output_level(CosimLogLevel.WARNING)
    execution = CosimExecution.from_ssp_file(str(system), STEP * 10**9)
    observer = CosimObserver.create_last_value()
    execution.add_observer(observer)
    cell = execution.slave_index_from_instance_name("cell")
    trace = []
    for time in TIMES:
        if not execution.step():
            sys.exit(f"libcosim failed before {time} s")
        trace.append(observer.last_real_values(cell, [reference[name] for name in OUTPUTS]))
    return trace


def in_ecos(system: Path) -> Trace:
    with EcosSimulation(ssp_path=str(system), step_size=STEP) as simulation:
        if not simulation.init(parameter_set="initialValues"):
            sys.exit("ecos could not start")
        trace = []
        for _ in TIMES:
            simulation.step()
            trace.append([simulation.get_real(f"cell::{name}") for name in OUTPUTS])
        simulation.terminate()
    return trace


def draw(traces: dict[str, Trace], file: Path) -> None:
    figure = Figure(figsize=(8, 5), layout="constrained")
    panels = figure.subplots(len(OUTPUTS), sharex=True)
    for column, (axes, label) in enumerate(zip(panels, OUTPUTS.values(), strict=True)):
        for (master, trace), style in zip(traces.items(), ("-", "--"), strict=True):
            axes.plot(TIMES, [row[column] for row in trace], style, label=master)
        axes.set_ylabel(label)
    panels[-1].set_xlabel("Time, s")
    panels[-1].legend()
    figure.savefig(file, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fmu", type=Path, default=BUILT_FMU)
    parser.add_argument("--out", type=Path, default=Path("target/ssp"), metavar="FOLDER")
    options = parser.parse_args()
    if not zipfile.is_zipfile(options.fmu):
        parser.error(f"there is no FMU at {options.fmu}; `bin/spmesr --version` builds one")

    options.out.mkdir(parents=True, exist_ok=True)
    system = pack(options.fmu, options.out)
    traces = {"libcosim": in_libcosim(system), "ecos": in_ecos(system)}

    header = ",".join(["time", *OUTPUTS])
    for master, trace in traces.items():
        rows = np.column_stack([TIMES, trace])
        np.savetxt(options.out / f"{master}.csv", rows, "%.17g", ",", header=header, comments="")
        print(f"{master}: {trace[-1][0]:.6f} V and SOC {trace[-1][2]:.6f} at {STOP} s")
    difference = np.abs(np.subtract(traces["libcosim"], traces["ecos"]))[:, 0].max()
    print(f"The voltages differ by {difference:g} V at most.")
    draw(traces, options.out / "ssp.png")
    print(f"wrote the system, both results and ssp.png in {options.out}", file=sys.stderr)


if __name__ == "__main__":
    main()
