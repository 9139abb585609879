"""Runs the examples by the commands that their READMEs give."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def root():
    """The checkout, with the tool and the FMU built."""
    subprocess.run([ROOT / "bin/spmesr", "--version"], check=True, capture_output=True)
    return ROOT


@pytest.fixture(scope="session")
def run(root, tmp_path_factory):
    """Runs a command outside the checkout, and checks its exit status."""
    elsewhere = tmp_path_factory.mktemp("working directory")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"

    def run(*command, status=0, cwd=elsewhere, env=None):
        done = subprocess.run(
            [str(word) for word in command],
            cwd=cwd,
            env=env or os.environ | {"PATH": path},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=900,
            check=False,
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def shared():
    """The public data beside the checkout."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("needs the public data in ../shared")
    return folder


@pytest.fixture(scope="session")
def tables():
    """Reads the Markdown tables of a text, each as a list of rows by column name."""

    def tables(text):
        found = []
        for block in text.split("\n\n"):
            lines = [line for line in block.splitlines() if line.startswith("|")]
            cells = [[cell.strip() for cell in line.strip("|").split("|")] for line in lines]
            if cells:
                found.append([dict(zip(cells[0], row, strict=True)) for row in cells[2:]])
        return found

    return tables
