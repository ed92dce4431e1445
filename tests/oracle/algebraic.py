"""Algebraic formulas and claims, each with three meanings that share no code with kkbound: its
text, its exact value at a rational point, and an SMT-LIB term.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

Point = dict[str, Fraction]

RELATIONS = {"<": operator.lt, "<=": operator.le, "=": operator.eq,
             "!=": operator.ne, ">=": operator.ge, ">": operator.gt}  # fmt: skip


class Undefined(Exception):
    """The formula has no value at the point."""


class Irrational(Exception):
    """A part of the formula has no rational value at the point."""


@dataclass
class Script:
    lines: list[str] = field(default_factory=list)
    terms: dict[str, tuple[str, str]] = field(default_factory=dict)
    has_integers: bool = False

    def declare(self, is_integer: bool) -> str:
        """A real term for a new constant."""
        name = f"c{len(self.lines)}"
        self.lines.append(f"(declare-const {name} {'Int' if is_integer else 'Real'})")
        self.has_integers |= is_integer
        return f"(to_real {name})" if is_integer else name

    def require(self, fact: str) -> None:
        self.lines.append(f"(assert {fact})")

    def term(self, formula: Formula) -> tuple[str, str]:
        """The value, and the condition under which there is one."""
        if formula.text not in self.terms:
            self.terms[formula.text] = formula.encode(self)
        return self.terms[formula.text]

    def text(self) -> str:
        logic = "QF_NIRA" if self.has_integers else "QF_NRA"
        return "\n".join([f"(set-logic {logic})", *self.lines, "(check-sat)\n"])


@dataclass(frozen=True)
class Formula:
    text: str  # safe as an operand
    value: Callable[[Point], Fraction]
    encode: Callable[[Script], tuple[str, str]]

    def __add__(self, other: Operand) -> Formula:
        return apply("({} + {})", operator.add, "(+ {} {})", self, other)

    def __sub__(self, other: Operand) -> Formula:
        return apply("({} - {})", operator.sub, "(- {} {})", self, other)

    def __mul__(self, other: Operand) -> Formula:
        return apply("({}*{})", operator.mul, "(* {} {})", self, other)

    def __truediv__(self, other: Operand) -> Formula:
        return apply("({}/{})", divide, "(/ {} {})", self, other, need="(distinct {1} 0.0)")

    def __radd__(self, other: Operand) -> Formula:
        return lift(other) + self

    def __rsub__(self, other: Operand) -> Formula:
        return lift(other) - self

    def __rmul__(self, other: Operand) -> Formula:
        return lift(other) * self

    def __rtruediv__(self, other: Operand) -> Formula:
        return lift(other) / self

    def __neg__(self) -> Formula:
        return apply("(-{})", operator.neg, "(- {})", self)

    def __abs__(self) -> Formula:
        return apply("abs({})", abs, "(ite (>= {0} 0.0) {0} (- {0}))", self)

    def __pow__(self, exponent: int | Fraction) -> Formula:
        """For a whole or half exponent other than 0."""
        base = self if exponent.denominator == 1 else sqrt(self)
        power = math.prod([base] * (abs(exponent.numerator) - 1), start=base)
        return written(f"({self.text}^{lift(exponent).text})", power if exponent > 0 else 1 / power)


Operand = Formula | Fraction | int


def lift(x: Operand) -> Formula:
    if isinstance(x, Formula):
        return x
    size = f"(/ {abs(x.numerator)}.0 {x.denominator}.0)"
    text = str(x) if x >= 0 and x.denominator == 1 else f"({x})"
    term = size if x >= 0 else f"(- {size})"
    return Formula(text, lambda _: Fraction(x), lambda _: (term, "true"))


def variable(name: str) -> Formula:
    return Formula(name, lambda point: point[name], lambda script: script.terms[name])


def written(text: str, meaning: Formula) -> Formula:
    return Formula(text, meaning.value, lambda script: script.term(meaning))


def apply(text: str, function: Callable, term: str, *xs: Operand, need: str = "true") -> Formula:
    operands = [lift(x) for x in xs]

    def encode(script: Script) -> tuple[str, str]:
        values, needs = zip(*map(script.term, operands))
        return term.format(*values), both(*needs, need.format(*values))

    return Formula(
        text.format(*(x.text for x in operands)),
        lambda point: Fraction(function(*(x.value(point) for x in operands))),
        encode,
    )


def both(*facts: str) -> str:
    kept = [fact for fact in dict.fromkeys(facts) if fact != "true"]
    return f"(and {' '.join(kept)})" if len(kept) > 1 else kept[0] if kept else "true"


def compare(a: str, relation: str, b: str) -> str:
    return f"({'distinct' if relation == '!=' else relation} {a} {b})"


def divide(a: Fraction, b: Fraction) -> Fraction:
    if not b:
        raise Undefined
    return a / b


def integer_root(n: int, index: int) -> int:
    root = 0
    for bit in reversed(range(n.bit_length() // index + 1)):
        root |= ((root | 1 << bit) ** index <= n) << bit
    if root**index != n:
        raise Irrational
    return root


def radical(name: str, index: int, x: Operand) -> Formula:
    x = lift(x)

    def value(point: Point) -> Fraction:
        a = x.value(point)
        if a < 0 and index % 2 == 0:
            raise Undefined
        root = Fraction(integer_root(abs(a.numerator), index), integer_root(a.denominator, index))
        return -root if a < 0 else root

    def encode(script: Script) -> tuple[str, str]:
        (a, need), root = script.term(x), script.declare(False)
        power = f"(* {' '.join([root] * index)})"
        if index % 2:
            script.require(f"(= {power} {a})")
            return root, need
        script.require(f"(ite (< {a} 0.0) (= {root} 0.0) (and (>= {root} 0.0) (= {power} {a})))")
        return root, both(need, f"(>= {a} 0.0)")

    return Formula(f"{name}({x.text})", value, encode)


def sqrt(x: Operand) -> Formula:
    return radical("sqrt", 2, x)


def cbrt(x: Operand) -> Formula:
    return radical("cbrt", 3, x)


def least(a: Operand, b: Operand) -> Formula:
    return apply("min({}, {})", min, "(ite (<= {0} {1}) {0} {1})", a, b)


def greatest(a: Operand, b: Operand) -> Formula:
    return apply("max({}, {})", max, "(ite (>= {0} {1}) {0} {1})", a, b)


def floor(x: Formula) -> Formula:
    def encode(script: Script) -> tuple[str, str]:
        (a, need), n = script.term(x), script.declare(True)
        script.require(f"(and (< (- {a} 1.0) {n}) (<= {n} {a}))")
        return n, need

    return Formula(f"floor({x.text})", lambda point: Fraction(math.floor(x.value(point))), encode)


def ceil(x: Formula) -> Formula:
    return written(f"ceil({x.text})", -floor(-x))


def nearest(x: Formula) -> Formula:
    """A tie goes up, unless that gives an odd number."""
    up = x + Fraction(1, 2)
    term = floor(up) - choice(up, "=", 2 * floor(up / 2) + 1, 1, 0)
    return Formula(f"round({x.text})", lambda point: Fraction(round(x.value(point))), term.encode)


def choice(left: Operand, relation: str, right: Operand, then: Operand, other: Operand) -> Formula:
    a, b, x, y = map(lift, (left, right, then, other))

    def value(point: Point) -> Fraction:
        return (x if RELATIONS[relation](a.value(point), b.value(point)) else y).value(point)

    def encode(script: Script) -> tuple[str, str]:
        values, needs = zip(*map(script.term, (a, b, x, y)))
        holds = compare(values[0], relation, values[1])
        return (f"(ite {holds} {values[2]} {values[3]})",
                both(*needs[:2], f"(ite {holds} {needs[2]} {needs[3]})"))  # fmt: skip

    return Formula(f"if({a.text} {relation} {b.text}, {x.text}, {y.text})", value, encode)


@dataclass(frozen=True)
class Domain:
    name: str
    lo: Formula | None = None  # None is infinite
    hi: Formula | None = None
    is_open: tuple[bool, bool] = (False, False)
    is_integer: bool = False

    def text(self) -> str:
        lo = "(["[not self.is_open[0]] + self.lo.text if self.lo else "(-inf"
        hi = self.hi.text + ")]"[not self.is_open[1]] if self.hi else "inf)"
        return f"{self.name} in {'integers ' * self.is_integer}{lo}, {hi}"

    def conditions(self) -> list[tuple[Formula, str, Formula]]:
        x = variable(self.name)
        pairs = zip(((self.lo, x), (x, self.hi)), self.is_open)
        return [(a, "<" if is_open else "<=", b) for (a, b), is_open in pairs if a and b]

    def contains(self, point: Point) -> bool:
        """Where an end is undefined, the variable has no value."""
        if self.is_integer and point[self.name].denominator != 1:
            return False
        try:
            links = self.conditions()
            return all(RELATIONS[r](a.value(point), b.value(point)) for a, r, b in links)
        except Undefined:
            return False


@dataclass(frozen=True)
class Claim:
    sides: list[Formula]
    relations: list[str]
    domains: list[Domain]  # each depends only on earlier ones
    is_declared: bool = True  # else each domain is the whole line, and is not given

    def arguments(self) -> list[str]:
        text = self.sides[0].text
        text += "".join(f" {r} {side.text}" for r, side in zip(self.relations, self.sides[1:]))
        over = ["--over", ", ".join(domain.text() for domain in self.domains)]
        return [text, *over] if self.is_declared else [text]

    def links(self) -> list[tuple[Formula, str, Formula]]:
        return list(zip(self.sides, self.relations, self.sides[1:]))

    def holds_where_defined(self) -> bool:
        return not self.is_declared and set(self.relations) == {"="}

    def contains(self, point: Point) -> bool:
        return all(domain.contains(point) for domain in self.domains)

    def faults(self, point: Point) -> set[str]:
        """Which of "false" and "undefined" its relations are there."""
        found = set()
        for a, relation, b in self.links() if self.contains(point) else []:
            try:
                if not RELATIONS[relation](a.value(point), b.value(point)):
                    found.add("false")
            except Undefined:
                found.add("undefined")
        return found - {"undefined"} if self.holds_where_defined() else found

    def negation(self, point: Point | None = None) -> str:
        """As a script, on the whole domain or at one point."""
        script = Script()

        def condition(a: Formula, relation: str, b: Formula, connective: str = "and") -> str:
            values, needs = zip(script.term(a), script.term(b))
            return f"({connective} {both(*needs)} {compare(values[0], relation, values[1])})"

        for domain in self.domains:
            script.terms[domain.name] = script.declare(domain.is_integer), "true"
            at = [(variable(domain.name), "=", lift(point[domain.name]))] if point else []
            for link in domain.conditions() + at:
                script.require(condition(*link))
        connective = "=>" if self.holds_where_defined() else "and"
        script.require(f"(not {both(*(condition(*link, connective) for link in self.links()))})")
        return script.text()
