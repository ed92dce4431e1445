"""Compares the verdicts of `check` on random tight claims with Z3, and with exact enumeration.

Z3 gets each claim from `show -f smtlib`. It gets a share of them from the generator too, so that a
fault in kkbound's parser cannot hide on both sides. "True" includes being defined throughout.
"""

import argparse
import csv
import os
import re
import shlex
import subprocess
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from random import Random

from algebraic import Claim, Irrational, Point, lift
from tight import draw

MIN_DECIDED = 0.95  # share of the claims that Z3 decides
OWN_SHARE = 0.25  # of the claims that Z3 also gets from the generator
PATIENCE = 30  # seconds past its limit after which a program counts as hung

RATIONAL = r"-?\d+(?:/\d+|\.\d+)?(?:e-?\d+)?"
POINT = re.compile(rf"\bat (\w+ = {RATIONAL}(?:, \w+ = {RATIONAL})*): ")


class Failure(Exception):
    """A crash, a refusal, or a false counterexample."""


@dataclass
class Result:
    family: str
    command: list[str]
    answers: dict[str, bool] = field(default_factory=dict)  # by who gave one
    has_checked_point: bool = False
    failure: str | None = None

    def is_decided_by_z3(self) -> bool:
        return any(who.startswith("z3") for who in self.answers)


def run(command: list[str], seconds: float, text: str = "") -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(
            command, input=text, capture_output=True, text=True, timeout=seconds + PATIENCE
        )
    except subprocess.TimeoutExpired:
        raise Failure(f"{command[0]} hangs") from None


def ask_z3(script: str, seconds: float, *options: str) -> bool | None:
    """Whether the claim is true. Z3 can overlook its soft limit, so it gets a hard one too."""
    limits = [f"-t:{round(1000 * seconds)}", f"-T:{int(seconds) + 1}"]
    output = run(["z3", "-in", *limits, *options], seconds, script).stdout.strip()
    if "(error" in output:
        raise Failure(f"z3 cannot read the script: {output}")
    return {"unsat": True, "sat": False}.get(output)


def has_overlooked(script: str) -> bool:
    """Z3 4.8 can miss a lone irrational solution, as of 1/(1 + (x^2 - 184/63)^2 + (y - x - 7/6)^2)
    = 1. A model that it finds in another way, and validates, shows that its `unsat` was wrong."""
    return ask_z3(script, 5, "nlsat.factor=false", "model_validate=true") is False


def may_be_empty(claim: Claim) -> bool:
    """kkbound may refuse a domain without a point, on which any claim is true."""
    return ask_z3(Claim([lift(0), lift(1)], ["="], claim.domains).negation(), 1) is not False


def export(program: str, claim: Claim) -> str | None:
    """None if kkbound refuses the domain as empty."""
    done = run([program, "show", *claim.arguments(), "-f", "smtlib"], 0)
    if done.returncode == 2 and "is empty" in done.stderr and may_be_empty(claim):
        return None
    if done.returncode:
        raise Failure(f"show ends with status {done.returncode}: {done.stderr.strip()}")
    return done.stdout


def ask_kkbound(command: list[str], seconds: float) -> tuple[str | None, str]:
    """The outcome, "true", "false", "undefined" or None, and the reason that it gives."""
    done = run([*command, "--time-limit", str(seconds), "-f", "csv", "-j", "1"], seconds)
    if done.returncode == 2:  # no fault of the input, since `show` has taken it
        return None if "limit" in done.stderr else "undefined", done.stderr
    rows = list(csv.DictReader(done.stdout.splitlines()))
    outcomes = {("proved", 0): "true", ("refuted", 1): "false", ("agrees", 0): None,
                ("undecided", 3): None}  # fmt: skip
    if len(rows) != 1 or (rows[0]["verdict"], done.returncode) not in outcomes:
        raise Failure(f"status {done.returncode}: {done.stdout}{done.stderr}".strip())
    return outcomes[rows[0]["verdict"], done.returncode], rows[0]["detail"]


def enumerate_points(claim: Claim, points: list[Point], is_complete: bool) -> bool | None:
    for point in points:
        try:
            if claim.faults(point):
                return False
        except Irrational:
            is_complete = False
    return True if is_complete else None


def check_point(claim: Claim, fault: str, reason: str, seconds: float) -> bool:
    """Returns whether there was a rational counterexample that could be checked."""
    match = POINT.search(reason)
    pairs = re.findall(r"(\w+) = ([^,]+)", match[1]) if match else []
    point = {name: Fraction(x) for name, x in pairs}
    if any(domain.name not in point for domain in claim.domains):
        return False
    try:
        is_real = fault in claim.faults(point)
    except Irrational:
        holds = ask_z3(claim.negation(point), seconds)
        is_real = None if holds is None else not holds
    if is_real is False:
        raise Failure(f"the claim is not {fault} {match[0]}".rstrip(": "))
    return is_real is not None


def try_case(args: argparse.Namespace, index: int | str) -> Result:
    random = Random(f"{args.seed}/{index}")
    family, claim, points, is_complete = draw(random)
    result = Result(family, [args.program, "check", *claim.arguments()])
    answers = {"enumeration": enumerate_points(claim, points, is_complete)}
    try:
        script = export(args.program, claim)
        if not script:
            return try_case(args, f"{index}/again")
        answers["z3 on the export"] = ask_z3(script, args.z3_seconds)
        # The generator writes a search as its closed form, which needs no quantifier.
        if family == "search" or random.random() < OWN_SHARE:
            answers["z3 on the generator's text"] = ask_z3(claim.negation(), args.z3_seconds)
        outcome, reason = ask_kkbound(result.command, args.seconds)
        if outcome == "undefined" and not POINT.search(reason) and may_be_empty(claim):
            return try_case(args, f"{index}/again")
        answers["kkbound"] = outcome and outcome == "true"
        if outcome in ("false", "undefined"):
            for who, text in ("the export", script), ("the generator's text", claim.negation()):
                if answers.get(f"z3 on {who}") and has_overlooked(text):
                    answers[f"z3 on {who}"] = answers["z3 on second thoughts"] = False
            result.has_checked_point = check_point(claim, outcome, reason, args.z3_seconds)
    except Failure as failure:
        result.failure = str(failure)
    result.answers = {who: answer for who, answer in answers.items() if answer is not None}
    if len(set(result.answers.values())) > 1:
        result.failure = "; ".join(f"{who}: {answer}" for who, answer in result.answers.items())
    return result


def summarize(results: list[Result]) -> bool:
    """Returns whether the run passes."""
    by_z3 = [result for result in results if result.is_decided_by_z3()]
    by_both = [result for result in by_z3 if "kkbound" in result.answers]
    families = Counter(result.family for result in by_z3)
    shares = (f"{name} {sum(result.family == name for result in by_both)}/{count}"
              for name, count in sorted(families.items()))  # fmt: skip
    answers = Counter(who for result in results for who in result.answers)
    failed = sum(result.failure is not None for result in results)
    print(f"claims: of {len(results)}, decided by "
          f"{', '.join(f'{who} {count}' for who, count in sorted(answers.items()))}")  # fmt: skip
    print(f"claims: Z3 decides {len(by_z3)}, of which "
          f"{sum(all(result.answers.values()) for result in by_z3)} are true; kkbound decides "
          f"{len(by_both) / max(len(by_z3), 1):.1%} of them ({', '.join(shares)})")  # fmt: skip
    print(f"claims: {sum(result.has_checked_point for result in results)} counterexamples checked, "
          f"{failed} failed")  # fmt: skip
    return not failed and bool(by_z3) and len(by_both) >= MIN_DECIDED * len(by_z3)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cases", type=int, default=1000)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--seconds", type=float, default=2, help="kkbound's limit for one claim")
    parser.add_argument("--z3-seconds", type=float, default=0.3, help="Z3's")
    args = parser.parse_args()

    results = []
    with ProcessPoolExecutor(args.jobs) as pool:
        for result in pool.map(partial(try_case, args), range(args.cases), chunksize=5):
            results.append(result)
            if result.failure:
                print(f"FAIL {shlex.join(result.command)}\n  {result.failure}", flush=True)
            elif "kkbound" not in result.answers:
                known = "".join(f"  # {answer}" for answer in set(result.answers.values()))
                print(f"UNDECIDED {shlex.join(result.command)}{known.lower()}", flush=True)
    return int(not summarize(results))


if __name__ == "__main__":
    sys.exit(main())
