"""Tables in Markdown that also read well on a terminal."""

import math
from dataclasses import dataclass, field

from measure import Run


@dataclass
class Target:
    work: str
    goal: str
    measured: str
    met: bool | None  # None if it could not be judged


@dataclass
class Section:
    title: str
    note: str
    heads: list[str]
    rows: list[list[str]] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)

    def __str__(self) -> str:
        table = [self.heads, *self.rows]
        widths = [max(len(cell) for cell in column) for column in zip(*table)]
        table.insert(1, ["-" * width for width in widths])
        lines = ["| " + " | ".join(map(str.ljust, row, widths)) + " |" for row in table]
        return "\n".join([f"### {self.title}", "", self.note, "", *lines, ""])


def figure(number: float) -> str:
    """Two significant digits, or three from 100 on."""
    if not math.isfinite(number):
        return "-"
    return f"{float(f'{number:.3g}'):,.0f}" if number >= 9.95 else f"{number:#.2g}"


def duration(seconds: float) -> str:
    if not math.isfinite(seconds):
        return "-"
    return f"{figure(seconds)} s" if seconds >= 0.9995 else f"{figure(1000 * seconds)} ms"


def timing(run: Run) -> str:
    return run.failure or duration(run.seconds)


def decimals(digits: float) -> str:
    return "-" if math.isnan(digits) else f"{math.floor(10 * digits) / 10:.1f}"


def verdict(met: bool | None) -> str:
    return "skipped" if met is None else "met" if met else "MISSED"


def worst(numbers: list[float], *, least: bool = False) -> float:
    """NaN, which stands for a failed run, is worse than any number."""
    if not numbers or any(map(math.isnan, numbers)):
        return math.nan
    return min(numbers) if least else max(numbers)


def summary(targets: list[Target]) -> Section:
    met = sum(target.met is True for target in targets)
    rows = [[t.work, t.goal, t.measured, verdict(t.met)] for t in targets]
    heads = ["work", "target", "measured", "result"]
    return Section("Targets", f"{met} of {len(targets)} are met.", heads, rows)
