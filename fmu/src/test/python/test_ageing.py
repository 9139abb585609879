"""An outside master gets the ageing of `spmesr cycle` through the FMU alone."""

import fmpy
import numpy as np
import pytest
from fmpy.simulation import instantiate_fmu

CYCLES = 100
STEP = 5
HOLD = 1
MIN_VOLTAGE = 1


def test_hundred_cycles_with_the_limits_held(fmu, spmesr, tmp_path):
    spmesr("cycle", f"--cycles={CYCLES}", "--rpt-every=0", "--out", tmp_path / "cycles.csv")
    expected = np.genfromtxt(tmp_path / "cycles.csv", delimiter=",", names=True)

    description = fmpy.read_model_description(fmu)
    references = {v.name: [v.valueReference] for v in description.modelVariables}
    cell = instantiate_fmu(fmpy.extract(fmu, tmp_path / "fmu"), description)
    time = 0

    def get(name):
        return cell.getReal(references[name])[0]

    def run(current, done):
        nonlocal time
        cell.setReal(references["current"], [current])
        while True:
            cell.doStep(time, STEP)
            time += STEP
            if done():
                return

    cell.setInteger(references["limits.action"], [HOLD])
    cell.setupExperiment(startTime=0)
    cell.enterInitializationMode()
    cell.exitInitializationMode()
    columns = {
        "theoretical_capacity_Ah": "capacity",
        "sei_thickness_m": "sei.thickness",
        "plating_thickness_m": "plating.thickness",
        "mean_porosity": "negative.meanPorosity",
    }
    rows = []
    for _ in range(CYCLES):
        row = {column: get(name) for column, name in columns.items()}
        before = get("dischargedCharge")
        run(5, lambda: cell.getInteger(references["limit"])[0] == MIN_VOLTAGE)
        row["discharge_capacity_Ah"] = get("dischargedCharge") - before
        run(-2.5, lambda: get("actualCurrent") > -0.25)
        rows.append(row)
    cell.terminate()
    cell.freeInstance()

    assert rows[-1]["theoretical_capacity_Ah"] < 0.97 * rows[0]["theoretical_capacity_Ah"]
    for column in rows[0]:
        actual = np.array([row[column] for row in rows])
        print(f"{column}: {abs(actual[1:] / expected[column][1:] - 1).max():.3%}")
        assert actual == pytest.approx(expected[column], rel=0.003, abs=0), column
