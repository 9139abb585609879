"""Finds a cell's life at each of some temperatures and charge rates, on a Dask cluster."""

import argparse
import csv
import io
import itertools
import sys
import tempfile
import zipfile
from pathlib import Path

import fmpy
from distributed import Client, LocalCluster
from matplotlib.figure import Figure

BUILT_FMU = Path(__file__).parent / "../../fmu/target/SpmeSr.fmu"
LOW_SOC, HIGH_SOC, DISCHARGE_RATE = 0.1, 0.9, 0.5
MOST_CYCLES = 20_000
BOUNDS = {3: "electrolyte depleted", 4: "particle surface empty or full", 5: "pores closed"}

# The paper's SEI does not grow faster when warm. This value is an illustration, not a measurement.
SETTINGS = {"sei.activationEnergy": 38000.0}

Case = tuple[float, float]  # degC, and the charge rate in C
Life = tuple[int, float, str]  # cycles, the SOH after them, and what ended them


def lifetime(case: Case, archive: bytes, final_soh: float) -> Life:
    """One task. The FMU comes as bytes, so a worker needs FMPy and no shared disk."""
    celsius, rate = case
    with tempfile.TemporaryDirectory() as folder:
        zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
        description = fmpy.read_model_description(folder, validate=False)
        reference = {v.name: v.valueReference for v in description.modelVariables}
        cell = fmpy.instantiate_fmu(folder, description)
        time = 0.0

        def get(name: str) -> float:
            return float(cell.getReal([reference[name]])[0])

        def go_to(soc: float, current: float) -> int:
            """Each step is as long as the rest would take at full current. Returns the limit."""
            nonlocal time
            cell.setReal([reference["current"]], [current])
            for _ in range(1000):
                duration = 3600 * (get("soc") - soc) * get("capacity") / current
                cell.doStep(time, max(0, duration))
                time += max(0, duration)
                limit = int(cell.getInteger([reference["limit"]])[0])
                if abs(get("soc") - soc) < 0.001 or limit in BOUNDS:
                    return limit
            raise RuntimeError(f"at {celsius} degC and {rate}C the cell does not reach SOC {soc}")

        try:
            start = SETTINGS | {"initialSoc": HIGH_SOC, "fixedTemperature": celsius + 273.15}
            cell.setupExperiment(startTime=0)
            cell.setReal([reference[name] for name in start], list(start.values()))
            cell.setInteger([reference["limits.action"]], [1])  # hold the voltage at its limits
            cell.enterInitializationMode()
            cell.exitInitializationMode()
            one_c = get("nominalCapacity") * cell.getInteger([reference["cellsInParallel"]])[0]
            for cycle in range(1, MOST_CYCLES + 1):
                limit = max(go_to(LOW_SOC, DISCHARGE_RATE * one_c), go_to(HIGH_SOC, -rate * one_c))
                if limit in BOUNDS or get("soh") <= final_soh:
                    return cycle, get("soh"), BOUNDS.get(limit, "state of health")
            return MOST_CYCLES, get("soh"), "still alive"
        finally:
            cell.freeInstance()


def on_cluster(client: Client, cases: list[Case], archive: bytes, final_soh: float) -> list[Life]:
    [sent] = client.scatter([archive])
    return list(client.gather(client.map(lifetime, cases, archive=sent, final_soh=final_soh)))


def study(cases: list[Case], options: argparse.Namespace) -> list[Life]:
    archive = options.fmu.read_bytes()
    if options.serial:
        return [lifetime(case, archive, options.soh) for case in cases]
    if options.scheduler:
        with Client(options.scheduler) as client:
            return on_cluster(client, cases, archive, options.soh)
    loopback = {"host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(threads_per_worker=1, **loopback) as cluster, Client(cluster) as client:
        return on_cluster(client, cases, archive, options.soh)


def draw(lives: dict[Case, Life], final_soh: float, file: Path) -> None:
    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    for rate in sorted({rate for _, rate in lives}):
        points = sorted((celsius, life[0]) for (celsius, c), life in lives.items() if c == rate)
        axes.plot(*zip(*points, strict=True), "o-", label=f"charged at {rate:g}C")
    early = [(case[0], life[0]) for case, life in lives.items() if life[2] in BOUNDS.values()]
    if early:
        axes.plot(*zip(*early, strict=True), "kx", markersize=10, label="ended by a model's bound")
    axes.set(xlabel="Temperature, degC", ylabel=f"Cycles to {final_soh:.0%} state of health")
    axes.legend()
    figure.savefig(file, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fmu", type=Path, default=BUILT_FMU)
    parser.add_argument("--celsius", type=float, nargs="+", default=[5, 15, 25, 35, 45])
    parser.add_argument("--rates", type=float, nargs="+", default=[0.3, 0.5, 1], metavar="C")
    parser.add_argument("--soh", type=float, default=0.8, help="the end of life (0.8)")
    parser.add_argument("--out", type=Path, default=Path("target/fleet"), metavar="FOLDER")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--scheduler", metavar="ADDRESS", help="in place of a local cluster")
    where.add_argument("--serial", action="store_true", help="in this process, without Dask")
    options = parser.parse_args()
    if not zipfile.is_zipfile(options.fmu):
        parser.error(f"there is no FMU at {options.fmu}; `bin/spmesr --version` builds one")
    if not (0 < options.soh < 1 and all(0.01 <= rate <= 10 for rate in options.rates)):
        parser.error("--soh must be between 0 and 1, and --rates from 0.01 to 10")
    if not all(-20 <= celsius <= 60 for celsius in options.celsius):
        parser.error("--celsius must be from -20 to 60")

    cases = list(itertools.product(options.celsius, options.rates))
    lives = dict(zip(cases, study(cases, options), strict=True))

    options.out.mkdir(parents=True, exist_ok=True)
    with (options.out / "lifetimes.csv").open("w", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["celsius", "charge_rate", "cycles", "soh", "ended_by"])
        table.writerows([*case, *life] for case, life in lives.items())
    draw(lives, options.soh, options.out / "fleet.png")
    print((options.out / "lifetimes.csv").read_text(), end="")
    print(f"wrote lifetimes.csv and fleet.png in {options.out}", file=sys.stderr)


if __name__ == "__main__":
    main()
