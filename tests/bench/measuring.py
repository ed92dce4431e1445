"""Running a program, measuring it and reading its table."""

import os
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

Command = list[str]


class Failure(Exception):
    """A program failed, or two programs disagree."""


def records(path: Path) -> Iterator[list[str]]:
    """The cells of a CSV or text table, without the note below it."""
    with path.open() as lines:
        for line in lines:
            if line == "\n":
                return
            yield line.replace(",", " ").split()


def timed(command: Command, output: Path, statuses: tuple[int, ...] = (0,)) -> float:
    with output.open("wb") as sink:
        start = time.perf_counter()
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, stdout=sink, stderr=subprocess.PIPE, text=True
        )
        seconds = time.perf_counter() - start
    if done.returncode not in statuses:
        raise Failure(f"{' '.join(command)} ended with status {done.returncode}: {done.stderr}")
    return seconds


def peak_mb(command: Command, scratch: Path, statuses: tuple[int, ...] = (0,)) -> float:
    """Asks GNU time, since a child of this process would inherit its peak."""
    timed(["time", "-f", "%M", "-o", str(scratch / "peak"), *command], Path(os.devnull), statuses)
    return int((scratch / "peak").read_text().split()[-1]) * 1024 / 1e6


def verdict(met: bool) -> str:
    return "met" if met else "missed"
