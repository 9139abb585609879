import numpy as np
import pytest


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return tmp_path_factory.mktemp("hil rig")


@pytest.fixture(scope="module")
def paced(run, root, out):
    done = run(root / "examples/hil/run", "--out", out, "--seconds", 3)
    return done.stdout, np.loadtxt(out / "histogram.csv", delimiter=",", skiprows=1)


@pytest.fixture
def rig(run, out, paced, tmp_path):
    def rig(*options, status=0):
        return run(out / "rig", "--unpaced", *options, status=status, cwd=tmp_path)

    return rig


def test_the_paced_loop_catches_the_weak_cell_and_counts_each_step(paced, out):
    summary, histogram = paced
    assert "3000 steps of 24 cells" in summary
    assert "PASS: the BMS flagged cell 7 at" in summary
    assert histogram[:, 2].sum() == 3000
    assert f": {histogram[histogram[:, 0] >= 1000, 2].sum():.0f} steps took over 1 ms" in summary
    assert (out / "hil.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("seed", range(1, 11))
def test_any_weak_cell_is_caught_and_no_healthy_one(rig, seed):
    weak = 2 * seed + 1
    assert f"PASS: the BMS flagged cell {weak} at" in rig("--seed", seed, "--weak", weak).stdout
    assert "PASS: the BMS flagged no cell" in rig("--seed", seed, "--weak", 0).stdout


def test_the_cells_are_unequal_and_the_bms_halves_the_current(rig, tmp_path):
    traces = []
    for weak in (0, 7):
        rig("--weak", weak)
        traces.append(np.loadtxt(tmp_path / "trace.csv", delimiter=",", skiprows=1))
    healthy, faulty = traces
    assert np.ptp(healthy[:, 2::2].mean(axis=0)) > 0.015
    np.testing.assert_array_equal(faulty[:20, 1], healthy[:20, 1])
    np.testing.assert_allclose(faulty[-20:, 1], healthy[-20:, 1] / 2, rtol=1e-4)
    # The film's resistance: thickness over conductivity and the particles' surface.
    surface = 3 * 0.75 / 5.86e-6 * 85.2e-6 * 0.1027
    added = faulty[20, 3 + 2 * 6] - healthy[20, 3 + 2 * 6]
    assert added == pytest.approx(195e-9 / 5e-6 / surface, rel=0.1)


def test_a_bms_that_is_too_late_fails(rig):
    assert "FAIL: the BMS flagged no cell" in rig("--seconds", 1, status=1).stdout


@pytest.mark.parametrize("options", ["--weak 25", "--cells 401", "--seconds x", "--seed", "--fast"])
def test_bad_options_get_the_usage(rig, options):
    assert rig(*options.split(), status=2).stderr.startswith("usage: rig")
