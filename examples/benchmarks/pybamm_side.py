"""PyBaMM's half of the benchmark: answers one question, given as JSON, with JSON.

The cell, SEI and plating are those of SpmeSr's defaults. Solver, tolerances and meshes are PyBaMM's
own unless the question says otherwise. Building and the first call are never timed.
"""

import json
import math
import statistics
import sys
import time
from typing import Any

import numpy as np
import pybamm

CURRENT = "Current function [A]"
VOLTAGE = "Voltage [V]"
PROTOCOL = ("Discharge at 1C until 2.5 V", "Charge at C/2 until 4.2 V", "Hold at 4.2 V until C/20")


def cell(soc: float | None = None) -> Any:
    values = pybamm.ParameterValues("Chen2020")
    if soc is not None:
        values.set_initial_state(soc)
    faraday = pybamm.constants.F
    values.update(
        {
            "SEI open-circuit potential [V]": 0,
            "SEI growth transfer coefficient": 0.5,
            "SEI partial molar volume [m3.mol-1]": 0.162 / 1690,
            "EC diffusivity [m2.s-1]": 2e-19,
            "Exchange-current density for plating [A.m-2]": lambda c, *_: faraday * 1e-11 * c,
            "Exchange-current density for stripping [A.m-2]": 0,
            "Lithium plating transfer coefficient": 0.5,
            "Lithium metal partial molar volume [m3.mol-1]": 1.3e-5,
            "Initial plated lithium concentration [mol.m-3]": 0,
            "Typical plated lithium concentration [mol.m-3]": 1000,
        }
    )
    return values


def model(name: str, integrated: bool = False) -> Any:
    options = {
        "SEI": "ec reaction limited",
        "SEI porosity change": "true",
        "lithium plating": "irreversible",
        "lithium plating porosity change": "true",
    }
    if integrated:
        options["electrolyte conductivity"] = "integrated"
    return getattr(pybamm.lithium_ion, name)(options)


def stepper(physics: Any, soc: float | None, **settings: Any) -> Any:
    """A simulation that is built once, with the current as an input."""
    values = cell(soc)
    values[CURRENT] = "[input]"
    return pybamm.Simulation(physics, parameter_values=values, **settings)


def step(simulation: Any, current: float, duration: float) -> float:
    solution = simulation.step(duration, inputs={CURRENT: current}, save=False)
    return float(solution[VOLTAGE].entries[-1])


def time_steps(name: str, duration: float, count: int) -> dict[str, float]:
    """Seconds for set + step + get: the default solver, and one that keeps only the voltage."""
    solvers = {"default": None, "voltage_only": pybamm.IDAKLUSolver(output_variables=[VOLTAGE])}
    times = {}
    for label, solver in solvers.items():
        simulation = stepper(model(name), 0.6, solver=solver)
        for current in (1.0, 2.0):
            step(simulation, current, duration)
        start = time.process_time()
        for k in range(count):  # the size and pace of step_bench's demand
            current = 3.5 * math.sin(2 * math.pi * k / 64) + 1.5 * math.sin(k * k)
            step(simulation, current, duration)
        times[label] = (time.process_time() - start) / count
    return times


def okane2022() -> tuple[Any, Any]:
    options = {
        "SEI": "solvent-diffusion limited",
        "SEI porosity change": "true",
        "lithium plating": "partially reversible",
        "lithium plating porosity change": "true",
        "particle mechanics": ("swelling and cracking", "swelling only"),
        "SEI on cracks": "true",
        "loss of active material": "stress-driven",
    }
    return pybamm.lithium_ion.DFN(options), pybamm.ParameterValues("OKane2022")


def time_cycles(name: str, count: int) -> dict[str, float]:
    """Seconds for a cycle: with the default solver, and with one that is set for speed."""
    loose = pybamm.IDAKLUSolver(rtol=1e-3, atol=1e-4, store_first_last=True)
    seconds, capacity = cycle(name, count, None)
    return {"seconds": seconds, "tuned": cycle(name, count, loose)[0], "first_capacity": capacity}


def cycle(name: str, count: int, solver: Any) -> tuple[float, float]:
    """The seconds for each in a further solve of a built experiment, and the first A.h."""
    physics, values = okane2022() if name == "OKane2022" else (model(name), cell())
    experiment = pybamm.Experiment([PROTOCOL] * count)
    simulation = pybamm.Simulation(
        physics, parameter_values=values, experiment=experiment, solver=solver
    )
    simulation.solve(calc_esoh=False)
    times = []
    for _ in range(3):
        start = time.process_time()
        solution = simulation.solve(calc_esoh=False)
        times.append((time.process_time() - start) / count)
    if len(solution.cycles) != count:
        raise RuntimeError(f"PyBaMM ended after {len(solution.cycles)} of {count} cycles")
    charge = solution.cycles[0].steps[0]["Discharge capacity [A.h]"].entries
    return statistics.median(times), float(charge[-1] - charge[0])


def trace(
    name: str, soc: float | None, rows: list[list[float]], shells: int, integrated: bool
) -> list[float]:
    """The voltage at each row's time, its current being held since the row before."""
    physics = model(name, integrated)
    settings = {}
    if shells:
        meshes, methods = physics.default_submesh_types, physics.default_spatial_methods
        for domain in ("negative particle", "positive particle"):
            meshes[domain], methods[domain] = pybamm.Uniform1DSubMesh, pybamm.FiniteVolume()
        points = physics.default_var_pts | {"r_n": shells, "r_p": shells}
        settings = {"submesh_types": meshes, "spatial_methods": methods, "var_pts": points}
    simulation = stepper(physics, soc, **settings)
    times, currents = np.transpose(rows)
    durations = np.diff(times, prepend=0)
    if len(set(currents)) == 1:  # one solve, as a user would run a constant current
        solution = simulation.solve([0, times[-1]], inputs={CURRENT: currents[0]})
        return [float(voltage) for voltage in solution[VOLTAGE](times)]
    return [step(simulation, i, h) for i, h in zip(currents, durations, strict=True)]


def version() -> str:
    return str(pybamm.__version__)


if __name__ == "__main__":
    questions: dict[str, Any] = {f.__name__: f for f in (time_steps, time_cycles, trace, version)}
    json.dump(
        [questions[name](*arguments) for name, *arguments in json.load(sys.stdin)], sys.stdout
    )
