"""The questions that are put to kkbound, and what is wrong with a reply to each."""

import csv
import re
from dataclasses import dataclass, field
from itertools import product
from random import Random
from typing import Literal, Protocol

from mpmath import inf, mpf, nstr

from numeric import function, number, value

DIGITS = 20
UNIT = mpf(10) ** -DIGITS
SLACK = mpf(10) ** -32  # above the error of the oracle's own numbers
GAPS = ["(10^(-3))", "(10^(-15))"]  # by which a near miss misses

Row = dict[str, str]
Place = dict[str, str | mpf]  # a variable that is left out may be anywhere


@dataclass
class Reply:
    status: int
    output: str
    errors: str

    def rows(self) -> list[Row]:
        return list(csv.DictReader(self.output.splitlines()))


class Question(Protocol):
    def arguments(self) -> list[str]: ...

    def fault(self, reply: Reply) -> str | None: ...


def options(domain: str) -> list[str]:
    return ["--over", domain, "-d", str(DIGITS), "-f", "csv"]


def is_near(text: str, truth: mpf, distance: mpf = UNIT) -> bool:
    return number(text) == truth or abs(number(text) - truth) <= distance + SLACK


def encloses(row: Row, truth: mpf) -> bool:
    return number(row["lower"]) - SLACK <= truth <= number(row["upper"]) + SLACK


@dataclass
class Supremum:
    formula: str
    domain: str
    height: str | mpf
    places: list[Place] = field(default_factory=list)
    ridge: str = ""  # in place of a list: a formula whose zeros are the places
    has_holes: bool = False

    def is_place(self, row: Row) -> bool:
        """An empty cell says that the coordinate is not known, which is never wrong."""
        if not self.ridge:
            return any(
                all(not row[name] or is_near(row[name], value(x)) for name, x in place.items())
                for place in self.places
            )
        axes = re.findall(r"(\w) in .(.*?), (.*?).(?:, |$)", self.domain)
        if not all(row[name] for name, _, _ in axes):
            return True
        if not all(value(lo) - UNIT <= number(row[x]) <= value(hi) + UNIT for x, lo, hi in axes):
            return False
        sides = [[(x, number(row[x]) + step) for step in (-UNIT, UNIT)] for x, _, _ in axes]
        around = [function(self.ridge)(**dict(corner)) for corner in product(*sides)]
        return min(around) <= 0 <= max(around)


@dataclass
class Search:
    """Maximizes the formula, or minimizes its negative."""

    known: Supremum
    sign: Literal[1, -1]

    def arguments(self) -> list[str]:
        verb, pattern = ("maximize", "({})") if self.sign > 0 else ("minimize", "(-({}))")
        return [verb, pattern.format(self.known.formula), *options(self.known.domain)]

    def row_fault(self, row: Row) -> str | None:
        truth = self.sign * value(self.known.height)
        if not encloses(row, truth):
            return f"the optimum {nstr(truth, 30)} is not enclosed"
        if row["status"] == "undecided":
            return None
        if (row["status"] == "unbounded") != (abs(truth) == inf):
            return f"the status is {row['status']}, but the optimum is {nstr(truth, 30)}"
        is_narrow = is_near(row["lower"], number(row["upper"]), 2 * UNIT)
        if not is_narrow or not is_near(row["value"], truth):
            return f"the digits are not those of {nstr(truth, 30)}"
        if abs(truth) < inf and not self.known.is_place(row):
            return f"the optimum is not at {row}"
        return None

    def fault(self, reply: Reply) -> str | None:
        rows = reply.rows()
        if reply.status not in (0, 3) or (reply.status == 0 and not rows):
            return f"status {reply.status}"
        if rows and any(row["status"] == "undecided" for row in rows) != (reply.status == 3):
            return f"status {reply.status} does not match the rows"
        leaves_some_out = self.known.ridge or len(rows) < len(self.known.places)
        if reply.status == 0 and leaves_some_out and "note:" not in reply.errors:
            return "no note tells of the other places"
        return next(filter(None, map(self.row_fault, rows)), None)


@dataclass
class Value:
    formula: str
    truth: mpf

    def arguments(self) -> list[str]:
        return ["eval", self.formula, "-d", str(DIGITS)]

    def fault(self, reply: Reply) -> str | None:
        if reply.status == 3 or (reply.status == 0 and is_near(reply.output, self.truth, UNIT / 2)):
            return None
        return f"status {reply.status}, but the value is {nstr(self.truth, 30)}"


@dataclass
class Claim:
    """A false one must fail by more than 10^-100 somewhere, so that `agrees` is wrong too."""

    text: str
    domain: str
    holds: bool | None  # None if a side is undefined somewhere

    def arguments(self) -> list[str]:
        return ["check", self.text, "--over", self.domain, "--strict", "-f", "csv"]

    def fault(self, reply: Reply) -> str | None:
        verdicts = [row["verdict"] for row in reply.rows()]
        status, right = {True: (0, ["proved"]), False: (1, ["refuted"]), None: (2, [])}[self.holds]
        if (reply.status, verdicts) == (status, right):
            return None
        if reply.status == 3 and set(verdicts) <= {"undecided", "agrees" if self.holds else ""}:
            return None
        return f"status {reply.status} with {verdicts}, not {status} with {right}"


@dataclass
class Roots:
    equation: str
    domain: str
    roots: list[str]

    def arguments(self) -> list[str]:
        return ["root", self.equation, *options(self.domain)]

    def fault(self, reply: Reply) -> str | None:
        if reply.status not in (0, 3):
            return f"status {reply.status}"
        rows, roots = reply.rows(), list(map(value, self.roots))
        certified = [row for row in rows if row["status"] == "certified"]
        for row in certified:
            if not any(encloses(row, x) and is_near(row["x"], x) for x in roots):
                return f"there is no root at {row['x']}"
        for x in roots:
            if rows and not any(encloses(row, x) for row in rows):
                return f"the root {nstr(x, 30)} is missing"
        if reply.status == 0 and not len(rows) == len(certified) == len(roots):
            return f"{len(certified)} roots instead of {len(roots)}"
        return None


def signed_gap(random: Random) -> str:
    return random.choice(["{}", "(-{})"]).format(random.choice(GAPS))


def bound(random: Random, known: Supremum) -> Claim:
    """A bound just above or below the supremum, or a large one where there is none."""
    height, gap = value(known.height), value(signed_gap(random))
    if height == inf:
        return Claim(f"({known.formula}) <= 10^{random.randint(1, 12)}", known.domain, False)
    limit = nstr(height + gap * (abs(height) or 1), 20, min_fixed=-inf, max_fixed=inf)
    return Claim(f"({known.formula}) <= {limit}", known.domain, gap > 0)


def ask(random: Random, known: Supremum) -> Question:
    """Draws one of the questions that a known supremum answers."""
    form = random.choice(["search", "search", "bound", "value"])
    if form == "bound" and not known.has_holes:
        return bound(random, known)
    if form == "value" and value(known.height) < inf:
        return Value(f"maximum({known.formula}, {known.domain})", value(known.height))
    return Search(known, random.choice([1, -1]))
