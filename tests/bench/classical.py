"""Minimizes each function of classical.kkb, with this program and with the released one."""

import csv
import os
import re
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from measuring import peak_mb, timed

SHEET = os.path.relpath(Path(__file__).with_suffix(".kkb"))
SLOW = 0.3  # seconds; the target is for the functions on which the release takes longer
MEMORY_LIMIT_MB = 200
DONE_OR_UNDECIDED = (0, 3)


@dataclass(frozen=True)
class Result:
    name: str
    ours: float
    released: float
    our_peak: float
    released_peak: float
    fault: str | None
    released_fault: str | None


def published_minima() -> dict[str, str]:
    """From the `about` among each definition's indented lines."""
    pattern = r'^(\w+)\(.*\n(?: .*\n)*? +about "minimum (\S+)"'
    return dict(re.findall(pattern, Path(SHEET).read_text(), re.MULTILINE))


def fault_in(output: Path, minimum: str) -> str | None:
    """A published integer is exact, and any other figure is good to a unit of its last place."""
    places = len(minimum.partition(".")[2])
    slack = Fraction(1, 10**places) if places else 0
    rows = list(csv.DictReader(output.read_text().splitlines()))
    for row in rows:
        if row["status"] != "certified":
            return row["status"]
        if not Fraction(row["lower"]) - slack <= Fraction(minimum) <= Fraction(row["upper"]) + slack:
            return f"{row['value']} instead of {minimum}"
    return None if rows else "no answer"


def measure(program: str, released: str, repeats: int, scratch: Path) -> list[Result]:
    """Where the release gives up, the time until then counts as its time."""
    results = []
    outputs = (scratch / "ours", scratch / "theirs")
    for name, minimum in published_minima().items():
        work = ["minimize", name, "--sheet", SHEET, "-f", "csv"]
        commands = ([program, *work], [released, *work])
        times = [
            [timed(command, out, DONE_OR_UNDECIDED) for command, out in zip(commands, outputs)]
            for _ in range(repeats)
        ]
        ours, theirs = map(min, zip(*times))
        our_peak, their_peak = (peak_mb(c, scratch, DONE_OR_UNDECIDED) for c in commands)
        our_fault, their_fault = (fault_in(output, minimum) for output in outputs)
        results.append(Result(name, ours, theirs, our_peak, their_peak, our_fault, their_fault))
    return results


def print_results(results: list[Result]) -> None:
    def cell(seconds: float, fault: str | None) -> str:
        return f"{seconds:.3f} s" + (f", {fault}" if fault else "")

    if not results:
        return
    print(f"\nThe row classical is the geometric mean where the release takes over {SLOW} s (*).\n")
    print("| function | kkbound | the release | ratio |\n|---|--:|--:|--:|")
    for r in results:
        name = r.name + (" *" if r.released > SLOW else "")
        ours, theirs = cell(r.ours, r.fault), cell(r.released, r.released_fault)
        print(f"| {name} | {ours} | {theirs} | {r.ours / r.released:.2f} |")
