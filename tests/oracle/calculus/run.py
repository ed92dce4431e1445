"""Compares special functions, sums, integrals, limits and claims on them with known answers.

The references are exact fractions and mpmath, and never Arb, on which kkbound computes these.
A wrong reply, a crash or a hang fails the test. So does a family of which too little is decided.
"""

import argparse
import shlex
import subprocess
import sys
import time
from collections import Counter
from dataclasses import dataclass
from random import Random

import claims
import functions
import integrals
import limits
import sums
from questions import Family, Question, Wrong
from truth import Unreliable

PATIENCE = 60  # seconds past its limit after which kkbound counts as hung
GRACE = 2  # undecided cases beyond a family's share, since a small sample varies


@dataclass(frozen=True)
class Plan:
    draw: Family
    weight: int  # among the cases
    min_decided: float  # share of the family's cases


FAMILIES = {
    "functions": Plan(functions.values, 10, 0.9),
    "function-slopes": Plan(functions.slopes, 1, 0.9),
    "function-poles": Plan(functions.poles, 2, 0.8),
    "short-sums": Plan(sums.one_by_one, 4, 0.9),
    "long-sums": Plan(sums.long, 4, 0.8),
    "series": Plan(sums.series, 5, 0.8),
    "divergent-sums": Plan(sums.divergent, 3, 0.55),
    "quadrature": Plan(integrals.by_quadrature, 1, 0.9),
    "proper-integrals": Plan(integrals.proper, 2, 0.8),
    "rough-integrals": Plan(integrals.rough, 2, 0.7),
    "improper-integrals": Plan(integrals.improper, 4, 0.8),
    "divergent-integrals": Plan(integrals.divergent, 3, 0.5),
    "limits": Plan(limits.values, 5, 0.85),
    "missing-limits": Plan(limits.missing, 2, 0.45),
    "slopes": Plan(limits.slopes, 2, 0.5),
    "searches": Plan(limits.searches, 1, 0.5),
    "failed-searches": Plan(limits.without_result, 1, 0),
    "identities": Plan(claims.identities, 2, 0.85),
    "slipped-identities": Plan(claims.slipped_identities, 2, 0.7),
    "bounds": Plan(claims.as_stated(claims.BOUNDS), 1, 0.7),
    "slipped-bounds": Plan(claims.slipped(claims.BOUNDS), 1, 0.5),
    "laws": Plan(claims.as_stated(claims.LAWS), 2, 0.65),
    "slipped-laws": Plan(claims.slipped(claims.LAWS), 2, 0.8),
}


def draw(family: Family, random: Random) -> Question:
    while True:
        try:
            return family(random)
        except Unreliable:
            continue


def outcome(question: Question, args: argparse.Namespace) -> str:
    command = [args.program, *question.arguments, "--time-limit", str(args.time_limit)]
    try:
        start = time.perf_counter()
        reply = subprocess.run(
            command, capture_output=True, text=True, timeout=args.time_limit + PATIENCE
        )
        if time.perf_counter() - start > args.slow:
            print(f"SLOW {shlex.join(command)}  # {time.perf_counter() - start:.1f} s", flush=True)
        if question.is_decided(reply):
            return "right"
    except (Wrong, subprocess.TimeoutExpired) as fault:
        print(f"FAIL {shlex.join(command)}  # {question.answer()}\n  {fault}", flush=True)
        return "failed"
    print(f"UNDECIDED {shlex.join(command)}  # {question.answer()}", flush=True)
    return "undecided"


def passes(name: str, cases: int, args: argparse.Namespace) -> bool:
    plan = FAMILIES[name]
    questions = (draw(plan.draw, Random(f"{args.seed}/{name}/{i}")) for i in range(cases))
    counts = Counter(outcome(question, args) for question in questions)
    print(f"{name}: {counts['right']} of {cases} decided and right,"
          f" {counts['undecided']} undecided, {counts['failed']} failed", flush=True)  # fmt: skip
    if too_few := cases - counts["undecided"] + GRACE < plan.min_decided * cases:
        print(f"FAIL less than {plan.min_decided:.0%} of {name} is decided")
    return not too_few and not counts["failed"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cases", type=int, default=400, help="shared among the families")
    parser.add_argument("--family", action="append", choices=FAMILIES, help="run only these")
    parser.add_argument("--time-limit", type=float, default=1, help="seconds for each case")
    parser.add_argument("--slow", type=float, default=PATIENCE, help="print what takes longer")
    args = parser.parse_args()
    sys.set_int_max_str_digits(0)

    weights = {name: FAMILIES[name].weight for name in args.family or FAMILIES}
    total = sum(weights.values())
    results = [passes(name, max(1, args.cases * w // total), args) for name, w in weights.items()]
    return int(not all(results))


if __name__ == "__main__":
    sys.exit(main())
