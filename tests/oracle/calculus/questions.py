"""The questions that are put to kkbound, their random parameters, and what a reply is worth."""

import csv
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from subprocess import CompletedProcess
from typing import Protocol

from mpmath import mp

from truth import SPARE_DIGITS, Digits, Truth, decimal_exponent, draw_style, evaluate

Point = dict[str, Fraction]
Reply = CompletedProcess[str]
REFUSED, UNDECIDED = 2, 3  # exit statuses
LIMIT = re.compile(r"too (large|many|long|small)|limit (of|for)|more than|at most|diff cannot")


class Wrong(Exception):
    """The reply is false, or is a crash."""


class Question(Protocol):
    arguments: list[str]

    def is_decided(self, reply: Reply) -> bool:
        """Raises Wrong."""

    def answer(self) -> str: ...


def has_no_answer(reply: Reply) -> bool:
    """Status 2 is a limit, or else says that there is no value."""
    is_limit = reply.returncode == REFUSED and bool(LIMIT.search(reply.stderr))
    return is_limit or reply.returncode == UNDECIDED


def describe(reply: Reply) -> str:
    return f"status {reply.returncode}: {reply.stdout.strip():.300}{reply.stderr.strip():.300}"


@dataclass
class Value:
    arguments: list[str]
    digits: Digits

    def is_decided(self, reply: Reply) -> bool:
        if has_no_answer(reply):
            return self.digits.is_on_boundary
        if reply.returncode or not self.digits.admit(reply.stdout.strip()):
            raise Wrong(describe(reply))
        return True

    def answer(self) -> str:
        return str(self.digits)


@dataclass
class NoValue:
    arguments: list[str]

    def is_decided(self, reply: Reply) -> bool:
        if reply.stdout or reply.returncode not in (REFUSED, UNDECIDED):
            raise Wrong(describe(reply))
        return not has_no_answer(reply)

    def answer(self) -> str:
        return "no value"


@dataclass
class Claim:
    arguments: list[str]
    is_true: bool

    def is_decided(self, reply: Reply) -> bool:
        if has_no_answer(reply):
            return False
        is_undefined = reply.returncode == REFUSED and re.search(r"\bat \w+ = ", reply.stderr)
        if is_undefined and not self.is_true:
            return True
        verdicts = [row["verdict"] for row in csv.DictReader(reply.stdout.splitlines())]
        if (verdicts, reply.returncode) == (["agrees"], 0):
            return False
        if (verdicts, reply.returncode) != ([self.answer()], int(not self.is_true)):
            raise Wrong(describe(reply))
        return True

    def answer(self) -> str:
        return "proved" if self.is_true else "refuted"


def positive(random: Random) -> Fraction:
    return Fraction(random.randint(1, 24), random.choice([1, 2, 3, 5, 7, 8]) + random.randint(0, 3))


def proper(random: Random) -> Fraction:
    below = random.choice([2, 3, 4, 5, 7, 10, 16, 29])
    return Fraction(random.randrange(1, below), below)


def signed(random: Random, x: Fraction) -> Fraction:
    return random.choice([x, -x])


# What each letter of a template stands for. The letters k, i, n, x, y and t are variables.
PARAMETERS: dict[str, Callable[[Random], Fraction | int]] = {
    "a": positive,
    "b": positive,
    "c": lambda random: signed(random, positive(random)),
    "p": proper,
    "q": lambda random: signed(random, proper(random)),
    "s": lambda random: 1 + random.choice([positive, proper])(random),
    "m": lambda random: random.randint(1, 6),
    "j": lambda random: random.randint(-9, 9),
    "M": lambda random: random.randint(7, random.choice([12, 60, 300])),
    "L": lambda random: random.randint(1000, 30000),
    "N": lambda random: 10 ** random.randint(4, 30) + random.randint(-2, 2),
    "h": lambda random: Fraction(1, 10 ** random.randint(2, 40)),
}


def letters(formula: str) -> list[str]:
    return sorted(set(re.findall(r"\b[a-zA-Z]\b", formula)) & set(PARAMETERS))


def draw_point(random: Random, *templates: str) -> Point:
    return {name: Fraction(PARAMETERS[name](random)) for name in letters(" ".join(templates))}


def substitute(template: str, point: Point) -> str:
    def text(match: re.Match[str]) -> str:
        word = str(point.get(match[0], match[0]))
        return word if word.isalnum() else f"({word})"

    return re.sub(r"\b[a-zA-Z]\b", text, template)


def written(random: Random, template: str, point: Point) -> list[str]:
    """A number in the formula is folded as it is read, and a binding is not."""
    if random.random() < 0.6:
        return [substitute(template, point)]
    return [template, *(f"{name}={point[name]}" for name in letters(template))]


def ask_value(random: Random, words: list[str], truth: Truth, is_numerical: bool = False) -> Value:
    """A numerical method gives a fixed number of digits, and a closed form any number."""
    with mp.workdps(100):
        size = decimal_exponent(truth())
    style = draw_style(random, size, 20 if is_numerical else 120)
    digits = style.expected(truth, size, (24,) if is_numerical else SPARE_DIGITS)
    return Value(["eval", *words, *style.options()], digits)


def rows(table: str) -> list[list[str]]:
    """The cells of each row. A line that starts with the separator continues a row."""
    lines = re.sub(r"\n *\|", "|", table).strip().splitlines()
    return [list(map(str.strip, line.split("|"))) for line in lines]


Family = Callable[[Random], Question]


def closed_forms(table: str) -> Family:
    """Each row has a formula and its closed form. A third cell is the value of t."""

    def draw(random: Random) -> Question:
        formula, closed, *place = random.choice(rows(table))
        point = draw_point(random, formula, closed, *place)
        words = written(random, formula, point) + [f"t={substitute(t, point)}" for t in place]
        return ask_value(random, words, lambda: evaluate(closed, **point))

    return draw


def without_value(table: str) -> Family:
    def draw(random: Random) -> Question:
        (template,) = random.choice(rows(table))
        words = written(random, template, draw_point(random, template))
        return NoValue(["eval", *words, *draw_style(random, 0, 30).options()])

    return draw
