"""Draws the rig's records: plot_rig.py FOLDER."""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

folder = Path(sys.argv[1])
trace = np.loadtxt(folder / "trace.csv", delimiter=",", skiprows=1)
low, high, steps = np.loadtxt(folder / "histogram.csv", delimiter=",", skiprows=1, unpack=True)
time, voltages, resistances = trace[:, 0], trace[:, 2::2], 1e3 * trace[:, 3::2]
highest = int(resistances[-1].argmax())
resistances[resistances == 0] = np.nan

figure = Figure(figsize=(11, 3.4), layout="constrained")
sensed, estimated, timing = figure.subplots(1, 3)
for axes, values in ((sensed, voltages), (estimated, resistances)):
    axes.plot(time, values, color="0.7", linewidth=0.6)
    axes.plot(time, values[:, highest], "C3", linewidth=1, label=f"cell {highest + 1}")
sensed.set(xlabel="Time, s", ylabel="Sensed voltage, V")
estimated.set(xlabel="Time, s", ylabel="Estimated resistance, mOhm")
estimated.legend()
timing.bar(low, steps, high - low, align="edge", log=True)
timing.axvline(1000, color="C3", linestyle="--", label="1 ms")
timing.set(xscale="log", xlabel="Time for a step of all cells, us", ylabel="Steps")
timing.set_xlim(low[steps > 0][0] / 2, 2 * max(1000, high[steps > 0][-1]))
timing.legend()
figure.savefig(folder / "hil.png", dpi=85)
print(f"wrote {folder / 'hil.png'}", file=sys.stderr)
