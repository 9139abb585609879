"""Markdown tables, and numbers as they stand in them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

NOT_RUN = "not run"


@dataclass
class Table:
    title: str
    method: str
    header: Sequence[str]
    rows: list[Sequence[str]] = field(default_factory=list)

    def add(self, *cells: str) -> None:
        self.rows.append(cells)

    def __str__(self) -> str:
        lines = [self.header, ["---"] * len(self.header), *self.rows]
        body = "".join(f"| {' | '.join(cells)} |\n" for cells in lines)
        return f"## {self.title}\n\n{self.method}\n\n{body}"


def number(value: float) -> str:
    """Three significant digits, without an exponent."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if abs(rounded) >= 100 else f"{rounded:g}"


def duration(seconds: float | None) -> str:
    if seconds is None:
        return NOT_RUN
    units = {"s": 1, "ms": 1e-3, "us": 1e-6}
    unit, size = next(((u, s) for u, s in units.items() if abs(seconds) >= s), ("ns", 1e-9))
    return f"{number(seconds / size)} {unit}"


def ratio(numerator: float | None, denominator: float) -> str:
    if numerator is None:
        return NOT_RUN
    # A difference of two timings can be negative in a quick run.
    return number(numerator / denominator) if denominator > 0 else "lost in noise"
