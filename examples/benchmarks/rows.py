"""What the benchmark measures. Each public method of Rows gives one table."""

import csv
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import median

import pack_rows
from contenders import ROOT, BenchmarkError, Contenders, Figures, Host, jdk, timed
from tables import NOT_RUN, Table, duration, number, ratio


@dataclass(frozen=True)
class Model:
    name: str
    type: int
    in_pybamm: str
    steps: int  # enough to time
    cycles: int
    cell: str = "paper"

    @property
    def option(self) -> str:
        return f"--set modelType={self.type}"


MODELS = {
    "spme": Model("SPMe+SR", 0, "SPMe", steps=200_000, cycles=500),
    "dfn": Model("DFN+SR", 1, "DFN", steps=20_000, cycles=100),
}

LGM50 = Model("lgm50, SPMe+SR", 0, "", steps=100_000, cycles=500, cell="lgm50")
OKANE = Model("okane2022, DFN+SR", 1, "OKane2022", steps=0, cycles=100, cell="okane2022")

FIRST_DISCHARGE = "First discharge, A.h"

HOLD = "--set limits.action=1"
EMPTY = "--set initialSoc=0.02"
FULL = "--set initialSoc=0.99"
THIN = "--set electrolyte.initialConcentration=100"
CLOGGED = "--set plating.initialThickness=6.38e-7 --set plating.rateConstant=1e-7"

# The name, the code of the limit that the case must meet, and step_bench's options.
LOADS = [
    ("current", 0, ""),
    ("power", 0, "--control power"),
    ("voltage", 0, "--control voltage"),
    ("current, held at the minimum voltage", 1, f"{HOLD} {EMPTY} --offset 10"),
    ("power, held at the minimum voltage", 1, f"{HOLD} {EMPTY} --control power --offset 30"),
    ("current, held at the maximum voltage", 2, f"{HOLD} {FULL} --offset -5"),
    ("6C from full", 0, f"{FULL} --offset 30"),
    ("electrolyte depleted, with a tenth of the salt", 3, f"{THIN} --offset 10"),
    ("particle surface empty", 4, "--set initialSoc=0 --offset 10"),
    ("pores closed", 5, f"{CLOGGED} --scale 0.1"),
    ("power out of reach", 6, "--control power --offset 1e4"),
]


class Rows:
    def __init__(self, sides: Contenders, models: list[Model], quick: bool, shared: Path) -> None:
        self._sides = sides
        self._models = models
        self._quick = quick
        self._shared = shared
        self._repeats = 1 if quick else 3

    def _count(self, full: int, least: int = 20) -> int:
        return max(least, full // 200) if self._quick else full

    def _with(self, *others: Model) -> list[Model]:
        """The chosen models, and those of the other cells that are of a chosen type."""
        types = {model.type for model in self._models}
        return self._models + [model for model in others if model.type in types]

    def _host(self, model: Model) -> Host:
        return self._sides.lgm50 if model is LGM50 else self._sides.fmu

    def _best(self, measure: Callable[[], Figures]) -> Figures:
        """The least of each figure in a few runs, since noise only ever adds time."""
        runs = [measure() for _ in range(self._repeats)]
        return {name: min(run[name] for run in runs) for name in runs[0]}

    def _typical(self, *measures: Callable[[], Figures], rounds: int = 11) -> list[Figures]:
        """Medians of runs that take turns. A process's start varies too much for the least."""
        runs = [[measure() for measure in measures] for _ in range(1 if self._quick else rounds)]
        return [
            {name: median(run[name] for run in each) for name in each[0]}
            for each in zip(*runs, strict=True)
        ]

    def _time(self, host: Host, options: str, count: int) -> Figures:
        return self._best(lambda: host.run(f"{options} --count {count}"))

    def _step_time(self, host: Host, options: str, count: int) -> float:
        return 1e-9 * self._time(host, options, count)["mean_ns"]

    def step(self) -> Table:
        """set + step + get: FMU, Java, PyBaMM and a two-RC circuit"""
        table = Table(
            "Set + step + get",
            "The current changes at every step. CPU time, and wall time under JMH. PyBaMM's is the"
            " quicker of its default solver and the same solver keeping only the voltage.",
            ["Model", "Step", "FMU", "Java", "Two-RC", "PyBaMM", "PyBaMM / FMU", "FMU / two-RC"],
        )
        sides = self._sides
        for model in self._with(LGM50):
            for step in (1, 0.001):
                count = self._count(model.steps)
                fmu = self._step_time(self._host(model), f"{model.option} --step {step}", count)
                floor = self._step_time(sides.circuit, f"--step {step}", self._count(5_000_000))
                java = theirs = None
                if sides.jmh and model is not LGM50:
                    java = sides.jmh.step(model.type, step, self._quick)
                if sides.pybamm and model.in_pybamm:
                    question = ("time_steps", model.in_pybamm, step, self._count(256))
                    theirs = min(sides.pybamm.ask(question)[0].values())
                times = map(duration, (step, fmu, java, floor, theirs))
                table.add(model.name, *times, ratio(theirs, fmu), ratio(fmu, floor))
        return table

    def instructions(self) -> Table:
        """the same in instructions, by callgrind"""
        table = Table(
            "Instructions",
            "The mean for one set + step + get, counted by callgrind inside the three FMI calls.",
            ["Model", "Step", "FMU", "Two-RC", "FMU / two-RC"],
        )
        for step, share in ((1, 25), (0.001, 2)):
            floor = self._sides.circuit.instructions(f"--step {step}", self._count(100_000))
            for model in self._with(LGM50):
                count = self._count(model.steps // share)
                fmu = self._host(model).instructions(f"{model.option} --step {step}", count)
                table.add(
                    model.name, duration(step), f"{fmu:,.0f}", number(floor), ratio(fmu, floor)
                )
        return table

    def latency(self) -> Table:
        """the slowest 1 ms step, under each control mode and limit"""
        count = self._count(60_000)
        table = Table(
            "The slowest 1 ms step",
            f"Wall time of each of {count:,} steps, two readings of the clock included. Runs are"
            f" deterministic, so each step's time is its least in {self._repeats} runs, which"
            " leaves out the operating system's interruptions.",
            ["Model", "Load", "Median", "99.99th percentile", "Slowest"],
        )
        for model in self._models:
            for name, limit, options in LOADS:
                timing = f"--step 0.001 --count {count} --latency --repeat {self._repeats}"
                found = self._sides.fmu.run(f"{model.option} {options} {timing}")
                if not self._quick and not int(found["limits_seen"]) >> limit & 1:
                    name += " (not reached)"
                times = [1e-9 * found[f"{key}_ns"] for key in ("median", "p9999", "slowest")]
                table.add(model.name, name, *map(duration, times))
        return table

    def cycle(self) -> Table:
        """one cycle of `spmesr cycle --rpt-every 0`, and of PyBaMM's experiment"""
        table = Table(
            "One cycle of the paper's protocol",
            "`spmesr cycle --rpt-every 0` less the time of a run of one cycle, so the JVM's warm-up"
            " still counts; medians. JVM only: its wall time without the native library. PyBaMM:"
            " the median of three further solves of a built experiment of up to ten cycles,"
            " without its electrode SOH step. Tuned, its tolerances are 1e-3 and 1e-4, and it"
            " stores only the ends of each step.",
            [
                *("Model", "Cycles", "Wall", "CPU", "JVM only", "PyBaMM", "Tuned"),
                *("PyBaMM / wall", FIRST_DISCHARGE),
            ],
        )
        for model in self._with(LGM50, OKANE):
            cycles = self._count(model.cycles, 2)
            on_jvm = self._cycle_time(model, cycles, native=False)["wall"]
            # A shared machine's speed drifts within a minute, so the two sides take turns.
            ours, theirs = self._typical(
                partial(self._cycle_time, model, cycles, native=True),
                partial(self._their_cycle, model),
                rounds=3,
            )
            capacities = f"{ours['first_capacity']:.4f}"
            if theirs:
                capacities += f" (PyBaMM {theirs['first_capacity']:.4f})"
            seconds, tuned = theirs.get("seconds"), theirs.get("tuned")
            times = map(duration, (ours["wall"], ours["cpu"], on_jvm, seconds, tuned))
            table.add(model.name, str(cycles), *times, ratio(seconds, ours["wall"]), capacities)
        return table

    def _their_cycle(self, model: Model) -> Figures:
        if not (self._sides.pybamm and model.in_pybamm):
            return {}
        count = self._count(2 if model is OKANE else 10, 1)
        return dict(self._sides.pybamm.ask(("time_cycles", model.in_pybamm, count))[0])

    def _cycle_time(self, model: Model, cycles: int, native: bool) -> Figures:
        one, many = self._typical(
            lambda: self._sides.tool.cycle(model.cell, model.type, 1, native),
            lambda: self._sides.tool.cycle(model.cell, model.type, 1 + cycles, native),
            rounds=5,
        )
        return many | {clock: (many[clock] - one[clock]) / cycles for clock in ("wall", "cpu")}

    def start(self) -> Table:
        """`spmesr simulate` of the commute as a whole process, against `java -version`"""
        table = Table(
            "A short run of the tool",
            "`spmesr simulate examples/profiles/commute.csv` from start to end; medians.",
            ["Clock", "simulate", "java -version", "Ratio"],
        )
        ours, floor = self._typical(
            self._sides.tool.commute, lambda: timed(jdk("java"), "-version")[1]
        )
        for clock in ("wall", "cpu"):
            times = map(duration, (ours[clock], floor[clock]))
            table.add(clock, *times, ratio(ours[clock], floor[clock]))
        return table

    def pack(self) -> Table:
        """96 x 4 separate cells at 1 ms, and the cost of an instance"""
        table = Table(
            "A pack of 96 x 4 separate cells at 1 ms",
            "384 instances on one thread. A load of 1 is real time on one core. Start is"
            " instantiate and initialise; the first one also loads the library.",
            ["Model", "Load", "Start", "First start", "Memory for each"],
        )
        cells = 96 * 4
        runs = [(m.name, self._sides.fmu, m.option, m.steps // 40) for m in self._models]
        for name, host, option, count in [*runs, ("Two-RC", self._sides.circuit, "", 5000)]:
            found = self._time(
                host, f"{option} --step 0.001 --instances {cells}", self._count(count)
            )
            starts = [1e-6 * found[key] for key in ("start_us", "load_and_first_start_us")]
            load = number(1e-9 * found["mean_ns"] * cells / 0.001)
            table.add(
                name, load, *map(duration, starts), f"{number(found['resident_kb'] / cells)} kB"
            )
        return table

    def pack_fmu(self) -> Table:
        """one FMU of 96s4p at 1 ms, and one of the largest size"""
        return pack_rows.steps(self._sides, {m.name: m.type for m in self._models}, self._quick)

    def pack_drive(self) -> Table:
        """that pack on a drive cycle, beside liionpack"""
        return pack_rows.drive(self._sides, self._quick)

    def threads(self) -> Table:
        """two threads against one, and against two processes"""
        table = Table(
            "Two threads",
            "Steps of 1 s in a second on the wall, as a multiple of one thread's. Each thread or"
            " process steps an instance of its own.",
            ["Model", "One thread, steps a second", "Two threads", "Two processes"],
        )
        for model in self._models:
            options = f"{model.option} --count {self._count(40 * model.steps)}"
            one = self._rate(options, 1)
            threads, processes = self._rate(f"{options} --threads 2", 1), self._rate(options, 2)
            table.add(model.name, number(one), ratio(threads, one), ratio(processes, one))
        return table

    def _rate(self, options: str, processes: int) -> float:
        """Steps a second until the last process ends, as for threads; the best of a few runs."""
        run = self._sides.fmu.run
        with ThreadPoolExecutor(processes) as pool:
            runs = [list(pool.map(run, [options] * processes)) for _ in range(self._repeats)]
        return processes * max(min(each["steps_per_second"] for each in found) for found in runs)

    def scaling(self) -> Table:
        """the cost at ten times the mesh, instances and simulated time"""
        table = Table(
            "Ten times the size",
            "CPU time of a whole run at steps of 1 s: a linear cost gives a ratio of 10 or less."
            " The ratio of instructions, from runs a twentieth as long, leaves out the caches. A"
            " mesh is its intervals in the negative electrode, separator, positive and particle.",
            ["Model", "What grows", "From", "To", "Before", "After", "Ratio", "In instructions"],
        )
        for model in self._models:
            count = self._count(model.steps // 4)
            mesh = (10, 2, 10 if model.type else 4, 12)
            # DFN+SR has a particle at each point across the cell, so its size is their product.
            meshes = [(100, 20, 100, 12), (10, 2, 10, 120)] if model.type else [(100, 20, 40, 120)]
            cases = [("mesh", mesh, m, (_mesh(mesh), count), (_mesh(m), count)) for m in meshes]
            few = max(2, count // 100)
            pack = ("instances", 96, 960, ("--instances 96", few), ("--instances 960", few))
            time = ("simulated seconds", count, 10 * count, ("", count), ("", 10 * count))
            for name, small, large, *runs in (*cases, pack, time):
                found = [self._time(self._sides.fmu, f"{model.option} {o}", n) for o, n in runs]
                before, after = (1e-9 * each["mean_ns"] * each["steps"] for each in found)
                times = duration(before), duration(after), ratio(after, before)
                work = [self._work(f"{model.option} {o}", n) for o, n in runs]
                table.add(model.name, name, str(small), str(large), *times, ratio(*work[::-1]))
        return table

    def _work(self, options: str, count: int) -> float:
        """Instructions for that many steps of all instances, from a shorter run."""
        return count * self._sides.fmu.instructions(options, max(2, count // 20))

    def accuracy(self) -> Table:
        """the voltage error of the FMU's defaults and of PyBaMM's"""
        table = Table(
            "Accuracy",
            "The error in mV above 3 V, against PyBaMM on converged meshes: largest (rms). The"
            ' SPMe references use its "integrated" electrolyte conductivity, as the paper does, so'
            " the rows with that option show numerical error alone.",
            ["Model", "Solved by", "1C discharge", "US06 from SOC 0.8"],
        )
        for model in self._models:
            key = model.in_pybamm.lower()
            own = ROOT / f"testing/src/main/resources/reference/{key}_1C.csv"
            us06 = self._shared / f"reference/{key}_us06.csv"
            cases = [(None, _reference(own))] + ([(0.8, _reference(us06))] if us06.exists() else [])
            loads = [(soc, [row[:2] for row in rows]) for soc, rows in cases]
            traces = {"the FMU": [self._sides.tool.trace(model.type, *load) for load in loads]}
            if self._sides.pybamm:
                for integrated in (False, True) if model.type == 0 else (False,):
                    for shells, mesh in ((0, "its default mesh"), (20, "20 uniform shells")):
                        asked = [("trace", model.in_pybamm, *x, shells, integrated) for x in loads]
                        name = f"PyBaMM, {mesh}" + (", integrated" if integrated else "")
                        traces[name] = self._sides.pybamm.ask(*asked)
            for name, found in traces.items():
                errors = [_error(v, rows) for v, (_, rows) in zip(found, cases, strict=True)]
                table.add(model.name, name, *errors, *[NOT_RUN] * (2 - len(errors)))
        return table


def _mesh(sizes: tuple[int, ...]) -> str:
    names = ("negative", "separator", "positive", "particle")
    return " ".join(f"--set mesh.{name}={size}" for name, size in zip(names, sizes, strict=True))


def _reference(path: Path) -> list[list[float]]:
    """Time, current and voltage, after the start and above 3 V."""
    with path.open(newline="") as file:
        rows = [[float(cell) for cell in row] for row in list(csv.reader(file))[1:]]
    return [row for row in rows if row[0] > 0 and row[2] > 3]


def _error(voltages: list[float], rows: list[list[float]]) -> str:
    if len(voltages) != len(rows):
        raise BenchmarkError(f"a trace has {len(voltages)} of the reference's {len(rows)} rows")
    errors = [1e3 * abs(voltage - row[2]) for voltage, row in zip(voltages, rows, strict=True)]
    return f"{max(errors):.3f} ({(sum(e * e for e in errors) / len(errors)) ** 0.5:.3f})"
