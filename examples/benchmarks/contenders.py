"""Builds and runs each program that the benchmark compares. All times are in seconds."""

import csv
import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
SPMESR = ROOT / "bin/spmesr"
TIME_LIMIT = 1800

Figures = dict[str, float]


class BenchmarkError(Exception):
    """A program is missing or failed."""


def run(*command: object, given: str = "", environment: dict[str, str] | None = None) -> str:
    words = [str(word) for word in command]
    try:
        done = subprocess.run(
            words,
            input=given,
            capture_output=True,
            text=True,
            timeout=TIME_LIMIT,
            env=os.environ | (environment or {}),
            check=False,
        )
    except FileNotFoundError:
        raise BenchmarkError(f"{words[0]} is needed, but was not found") from None
    except subprocess.TimeoutExpired:
        raise BenchmarkError(f"{' '.join(words)} ran for over {TIME_LIMIT} s") from None
    if done.returncode != 0:
        raise BenchmarkError(f"{' '.join(words)} failed:\n{(done.stdout + done.stderr)[-2000:]}")
    return done.stdout


def timed(*command: object, environment: dict[str, str] | None = None) -> tuple[str, Figures]:
    """The output, and the times of the whole process with its compiler and collector threads."""

    def cpu_of_children() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    wall, cpu = time.perf_counter(), cpu_of_children()
    output = run(*command, environment=environment)
    return output, {"wall": time.perf_counter() - wall, "cpu": cpu_of_children() - cpu}


def jdk(tool: str) -> str:
    home = os.environ.get("JAVA_HOME")
    return f"{home}/bin/{tool}" if home else tool


def compile_c(source: str, output: Path, *flags: str) -> Path:
    run(
        "cc", "-O2", "-Wall", "-Wextra", "-Werror", HERE / "c" / source, "-o", output, *flags, "-lm"
    )
    return output


class Host:
    """A library with the FMI calls, under c/step_bench.c."""

    def __init__(self, program: Path, library: Path) -> None:
        self.program = program
        self.library = library

    def command(self, options: str) -> list[object]:
        return [self.program, self.library, *options.split()]

    def run(self, options: str) -> Figures:
        lines = run(*self.command(options)).splitlines()
        return {name: float(value) for name, value in map(str.split, lines)}

    def instructions(self, options: str, count: int) -> float:
        """The mean in fmi2SetReal, fmi2DoStep and fmi2GetReal for one step of all instances."""
        profile = self.program.with_name("callgrind.out")
        calls = [f"--toggle-collect=fmi2{name}" for name in ("SetReal", "DoStep", "GetReal")]
        tool = ["valgrind", "--tool=callgrind", f"--callgrind-out-file={profile}", *calls]
        run(*tool, *self.command(f"{options} --count {count}"))
        totals = next(x for x in profile.read_text().splitlines() if x.startswith("totals:"))
        return int(totals.split()[1]) / count


class Tool:
    """The spmesr command."""

    def __init__(self, work: Path) -> None:
        self.work = work

    def table(self, *arguments: object) -> list[dict[str, str]]:
        return list(csv.DictReader(run(SPMESR, *arguments).splitlines()))

    def cycle(self, cell: str, model_type: int, cycles: int, native: bool) -> Figures:
        options = [f"--cell={cell}", self._model(model_type), f"--cycles={cycles}"]
        setting = {} if native else {"SPMESR_JVM_ONLY": "1"}
        output, times = timed(SPMESR, "cycle", "--rpt-every=0", *options, environment=setting)
        rows = list(csv.DictReader(output.splitlines()))
        if len(rows) != cycles:
            raise BenchmarkError(f"spmesr cycle ended after {len(rows)} of {cycles} cycles")
        return times | {"first_capacity": float(rows[0]["discharge_capacity_Ah"])}

    def commute(self) -> Figures:
        profile = ROOT / "examples/profiles/commute.csv"
        return timed(SPMESR, "simulate", profile, "--out", self.work / "commute.csv")[1]

    def trace(self, model_type: int, soc: float | None, rows: list[list[float]]) -> list[float]:
        """The FMU's voltage at each row's time, its current being held since the row before."""
        times = [0.0] + [row[0] for row in rows]
        currents = [row[1] for row in rows] + [0.0]
        profile = self.work / "profile.csv"
        lines = [f"{t},{i}\n" for t, i in zip(times, currents, strict=True)]
        profile.write_text("time,current\n" + "".join(lines))
        start = [] if soc is None else [f"--set=initialSoc={soc}"]
        result = self.table("simulate", profile, self._model(model_type), *start)
        return [float(row["voltage"]) for row in result[1:]]

    @staticmethod
    def _model(model_type: int) -> str:
        return f"--set=modelType={model_type}"


class Jmh:
    """The Java model under java/StepBenchmark.java."""

    def __init__(self, work: Path) -> None:
        self.work = work / "jmh"
        self.work.mkdir()
        goal = ["dependency:copy-dependencies", f"-DoutputDirectory={self.work}"]
        run("mvn", "-B", "-q", "-f", HERE / "java/pom.xml", *goal)
        model = next((ROOT / "cli/target/lib").glob("spmesr-model-[0-9]*.jar"))
        self.path = os.pathsep.join(map(str, [self.work, model, *self.work.glob("*.jar")]))
        processor = ["-processor", "org.openjdk.jmh.generators.BenchmarkProcessor"]
        source = HERE / "java/StepBenchmark.java"
        run(jdk("javac"), "-cp", self.path, *processor, "-d", self.work, source)

    def step(self, model_type: int, step: float, quick: bool) -> float:
        effort = "-f 0 -wi 1 -w 50ms -i 1 -r 50ms" if quick else "-f 1 -wi 4 -w 1s -i 5 -r 1s"
        result = self.work / "result.json"
        options = f"{effort} -p modelType={model_type} -p step={step} -foe true -rf json -rff"
        main = ["-Djmh.ignoreLock=true", "-cp", self.path, "org.openjdk.jmh.Main"]
        run(jdk("java"), *main, *options.split(), result)
        return 1e-9 * float(json.loads(result.read_text())[0]["primaryMetric"]["score"])


class PyBaMM:
    """A script that uses PyBaMM, in the given Python or in an environment beside the script."""

    def __init__(self, python: Path | None, script: Path = HERE / "pybamm_side.py") -> None:
        self.script = script
        self.python = python or self._install()

    def _install(self) -> Path:
        folder, wanted = self.script.with_name(".venv"), self.script.with_name("requirements.txt")
        installed = folder / wanted.name
        if not installed.exists() or installed.read_text() != wanted.read_text():
            print(f"installing PyBaMM in {folder}", file=sys.stderr)
            run(sys.executable, "-m", "venv", "--clear", folder)
            run(folder / "bin/python", "-m", "pip", "install", "--requirement", wanted)
            shutil.copy(wanted, installed)
        return folder / "bin/python"

    def ask(self, *questions: Sequence[object]) -> list[Any]:
        """For pybamm_side.py, a question is the name of a function and its arguments."""
        # Idle threads of a maths library would spin, and be charged to PyBaMM's CPU time.
        settings = {"PYBAMM_DISABLE_TELEMETRY": "true", "OPENBLAS_NUM_THREADS": "1"}
        answers = run(self.python, self.script, given=json.dumps(questions), environment=settings)
        return list(json.loads(answers))


class Contenders:
    """Each program, built when a row first needs it."""

    def __init__(self, work: Path, python: Path | None, with_pybamm: bool, with_jmh: bool) -> None:
        self._work = work
        self._with_jmh = with_jmh
        self.version = run(SPMESR, "--version").strip()  # builds what is missing or stale
        self.tool = Tool(work)
        self.pybamm = PyBaMM(python) if with_pybamm else None
        self.liionpack: PyBaMM | None = None

    @cached_property
    def _host(self) -> Path:
        return compile_c("step_bench.c", self._work / "step_bench", "-pthread", "-ldl")

    @cached_property
    def fmu(self) -> Host:
        return self._unpack("SpmeSr")

    @cached_property
    def lgm50(self) -> Host:
        return self._unpack("LgM50")

    def _unpack(self, name: str) -> Host:
        with zipfile.ZipFile(ROOT / f"fmu/target/{name}.fmu") as archive:
            archive.extractall(self._work / name)
        return Host(self._host, self._work / name / f"binaries/linux64/{name}.so")

    def add_liionpack(self) -> None:
        self.liionpack = PyBaMM(None, HERE / "with_liionpack/liionpack_side.py")

    def packaged(self, *flags: str) -> Host:
        """The FMU that `spmesr package` makes with these flags."""
        folder = Path(tempfile.mkdtemp(dir=self._work))
        run(SPMESR, "package", *flags, "--out", folder / "packaged.fmu")
        with zipfile.ZipFile(folder / "packaged.fmu") as archive:
            archive.extractall(folder)
        return Host(self._host, folder / "binaries/linux64/SpmeSr.so")

    @cached_property
    def circuit(self) -> Host:
        folder = self._work / "circuit/binaries/linux64"
        folder.mkdir(parents=True)
        return Host(self._host, compile_c("two_rc.c", folder / "two_rc.so", "-shared", "-fPIC"))

    @cached_property
    def jmh(self) -> Jmh | None:
        return Jmh(self._work) if self._with_jmh else None
