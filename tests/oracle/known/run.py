"""Compares searches and claims with answers that are known in closed form, or found by mpmath.

A wrong reply fails the test. So does a family of which too little is decided.
"""

import argparse
import csv
import shlex
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from random import Random

import nested
import parts
import ridges
import tails
import taylor
from questions import Question, Reply

MIN_DECIDED = 0.5  # share of the cases of each family

# How a case is drawn, and the family's weight among the cases.
FAMILIES: dict[str, tuple[Callable[[Random], Question], int]] = {
    "nested-optima": (nested.of_optima, 3),
    "nested-places": (nested.of_places, 2),
    "nested-claims": (nested.claims, 1),
    "exponentials": (tails.exponentials, 2),
    "logarithms": (tails.logarithms, 1),
    "steps": (tails.steps, 1),
    "poles": (tails.poles, 2),
    "corners": (tails.corners, 1),
    "far-roots": (tails.roots, 1),
    "far-claims": (tails.claims, 1),
    "ridges": (ridges.curves, 1),
    "waves": (ridges.waves, 1),
    "tight": (ridges.tight, 1),
    "taylor": (taylor.errors, 1),
    "parts": (parts.combined, 1),
}


def outcome(question: Question, args: argparse.Namespace) -> str:
    command = [args.program, *question.arguments(), "--time-limit", str(args.time_limit)]
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=60 + args.time_limit)
    except subprocess.TimeoutExpired:
        print(f"FAIL {shlex.join(command)}\n  no answer a minute after the time limit")
        return "failed"
    if problem := question.fault(Reply(done.returncode, done.stdout, done.stderr)):
        print(f"FAIL {shlex.join(command)}", problem, *done.stderr.splitlines()[:1], sep="\n  ")
        return "failed"
    if done.returncode == 3 and args.verbose:
        print(f"undecided {shlex.join(command)}")
    return "undecided" if done.returncode == 3 else "right"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cases", type=int, default=260, help="shared among the families")
    parser.add_argument("--family", action="append", choices=FAMILIES, help="run only these")
    parser.add_argument("--time-limit", type=float, default=1, help="seconds for each case")
    parser.add_argument("--verbose", action="store_true", help="print the undecided cases")
    args = parser.parse_args()
    csv.field_size_limit(sys.maxsize)  # an undecided row can have a huge bound

    families = {name: FAMILIES[name] for name in args.family or FAMILIES}
    total = sum(weight for _, weight in families.values())
    failed = False
    for name, (draw, weight) in families.items():
        cases = max(1, args.cases * weight // total)
        questions = (draw(Random(f"{args.seed}/{name}/{i}")) for i in range(cases))
        counts = Counter(outcome(question, args) for question in questions)
        print(f"{name}: {counts['right']} of {cases} decided and right,"
              f" {counts['undecided']} undecided, {counts['failed']} failed", flush=True)  # fmt: skip
        if too_few := cases - counts["undecided"] < MIN_DECIDED * cases:
            print(f"FAIL less than {MIN_DECIDED:.0%} of {name} is decided; see --verbose")
        failed |= too_few or counts["failed"] > 0
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
