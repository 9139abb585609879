import csv
import os
import sys

import pytest
from distributed import LocalCluster

GRID = ["--celsius", 5, 25, 45, "--rates", 0.3, 1, "--soh", 0.95]

# Loaded by each Python process of a run. It fails one that would leave this computer.
LOOPBACK_ONLY = """
import os, sys

def check(event, arguments):
    if event in ("socket.bind", "socket.connect", "socket.sendto"):
        address = arguments[1]
        if isinstance(address, tuple) and address[0] not in ("127.0.0.1", "::1"):
            print(event, address, file=sys.stderr, flush=True)
            os._exit(9)

sys.addaudithook(check)
"""


@pytest.fixture(scope="module")
def study(run, root, tmp_path_factory):
    def study(*options):
        out = tmp_path_factory.mktemp("fleet")
        (out / "sitecustomize.py").write_text(LOOPBACK_ONLY)
        command = [sys.executable, root / "examples/fleet/fleet.py", "--out", out, *options]
        assert "socket." not in run(*command, env=os.environ | {"PYTHONPATH": str(out)}).stderr
        assert (out / "fleet.png").read_bytes().startswith(b"\x89PNG")
        return list(csv.DictReader((out / "lifetimes.csv").read_text().splitlines()))

    return study


@pytest.fixture(scope="module")
def serial(study):
    return study(*GRID, "--serial")


def test_life_is_longest_at_a_mild_temperature(serial):
    cycles = {(float(x["celsius"]), float(x["charge_rate"])): int(x["cycles"]) for x in serial}
    assert len(cycles) == 6
    assert cycles[5, 1] < cycles[25, 1]
    assert cycles[45, 0.3] < cycles[25, 0.3]
    assert all(0.949 < float(row["soh"]) <= 0.95 for row in serial)


def test_a_local_cluster_equals_the_serial_run(study, serial):
    assert study(*GRID) == serial


def test_a_given_scheduler_does_the_work(study, serial):
    with LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as cluster:
        assert study(*GRID, "--scheduler", cluster.scheduler_address) == serial
        assert cluster.scheduler.task_prefixes["lifetime"].state_counts["memory"] == len(serial)


def test_a_bound_of_the_model_is_a_result(study):
    [row] = study("--celsius", 25, "--rates", 1, "--soh", 0.1, "--serial")
    assert row["ended_by"] in ("electrolyte depleted", "pores closed")
    assert float(row["soh"]) > 0.5
