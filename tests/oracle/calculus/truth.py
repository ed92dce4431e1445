"""Closed forms as exact fractions or in mpmath, and how their digits must be rounded."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from random import Random
from types import CodeType

import mpmath
from mpmath import mp, mpf

Number = Fraction | mpf
# Gives a value at mpmath's current precision, or exactly.
Truth = Callable[[], Number]

SPARE_DIGITS = (60, 400)  # beyond those printed; the second is for a value next to a boundary
MAX_WHOLE_DIGITS = 300  # of a value that is printed in full
MAX_EXACT = 3000  # an exponent, or the argument of a factorial
ROUNDINGS: dict[str, Callable[[Fraction], int]] = {
    "down": math.floor, "up": math.ceil, "nearest": round,
}  # fmt: skip


class Inexact(Exception):
    """The value may be irrational, or is too long as a fraction."""


class Unreliable(Exception):
    """Two methods or two precisions disagree, so there is no reference."""


def small_integer(x: Fraction, least: int = 0) -> int:
    if x.denominator != 1 or not least <= x <= MAX_EXACT:
        raise Inexact
    return int(x)


class Exact(Fraction):
    """A fraction that is closed under arithmetic, and never falls back on floats."""

    def __pow__(self, y: Fraction) -> "Exact":  # type: ignore[override]
        return Exact(Fraction(self) ** small_integer(y, -MAX_EXACT))


def keep_exact(name: str) -> None:
    setattr(Exact, name, lambda *operands: Exact(getattr(Fraction, name)(*operands)))


for operation in "add sub mul truediv neg abs".split():
    keep_exact(f"__{operation}__")


def exact_binomial(x: Fraction, k: Fraction) -> Exact:
    return Exact(math.prod(Fraction(x - i, i + 1) for i in range(small_integer(k))))


EXACT_NAMES = {
    "number": Exact,
    "floor": lambda x: Exact(math.floor(x)),
    "ceil": lambda x: Exact(math.ceil(x)),
    "factorial": lambda n: Exact(math.factorial(small_integer(n))),
    "Gamma": lambda n: Exact(math.factorial(small_integer(n, 1) - 1)),
    "harmonic": lambda n: Exact(sum(Fraction(1, k + 1) for k in range(small_integer(n)))),
    "binomial": exact_binomial,
}
MPMATH_NAMES = {
    **vars(mpmath),
    "number": mpf,
    "Gamma": mpmath.gamma,
    "lambertw": lambda x, branch=0: mpmath.lambertw(x, int(branch)),
}


@cache
def compiled(formula: str) -> CodeType:
    """Every product must have its `*`, and every number must be an integer."""
    source = re.sub(r"\b\d+", r"number(\g<0>)", formula).replace("^", "**")
    return compile(source, formula, "eval")


def real(x: Number) -> mpf:
    return mpf(x.numerator) / x.denominator if isinstance(x, Fraction) else x


def approximate(formula: str, **point: Number) -> mpf:
    value = +eval(compiled(formula), MPMATH_NAMES, {name: real(x) for name, x in point.items()})
    if abs(value.imag) > abs(value) * mp.eps * 10**9:
        raise Unreliable
    return value.real


def evaluate(formula: str, **point: Fraction) -> Number:
    try:
        exact = {name: Exact(x) for name, x in point.items()}
        return Fraction(eval(compiled(formula), EXACT_NAMES, exact))
    except (Inexact, NameError):
        return approximate(formula, **point)


def agreed(first: mpf, second: mpf) -> mpf:
    """The value of two numerical methods, which may lose a quarter of the working digits."""
    if abs(first - second) > abs(first) * mpf(10) ** (-mp.dps * 3 // 4):
        raise Unreliable
    return first


def fraction(x: mpf) -> Fraction:
    """A tiny number rounds like any other of its sign, and its denominator would not fit."""
    negative, mantissa, exponent, bits = x._mpf_
    exponent = max(exponent, -bits - 4 * mp.prec)
    return (-1) ** negative * int(mantissa) * Fraction(2) ** exponent


def decimal_exponent(x: Number) -> int:
    if not x:
        return 0
    with mp.workdps(mp.dps + 40):
        guess = int(mpmath.floor(mpmath.log10(abs(real(x)))))
    if isinstance(x, Fraction):
        return guess + (abs(x) >= Fraction(10) ** (guess + 1)) - (abs(x) < Fraction(10) ** guess)
    return guess


@dataclass(frozen=True)
class Digits:
    """The right text is an integer from `least` to `most`, times 10^`unit`."""

    least: int
    most: int
    unit: int
    is_on_boundary: bool  # where no enclosure can settle the rounding

    def admit(self, text: str) -> bool:
        match = re.fullmatch(r"(-?\d+(?:\.\d+)?)(?:e(-?\d+))?", text)
        if not match:
            return False
        mantissa, shift = Fraction(match[1]), int(match[2] or 0) - self.unit
        if mantissa and abs(shift) > MAX_EXACT:
            return False
        return self.least <= (mantissa and mantissa * Fraction(10) ** shift) <= self.most

    def __str__(self) -> str:
        return " or ".join(f"{n}e{self.unit}" for n in sorted({self.least, self.most}))


@dataclass(frozen=True)
class Style:
    digits: int
    is_significant: bool
    rounding: str

    def options(self) -> list[str]:
        flag = "--sig" if self.is_significant else "-d"
        return [flag, str(self.digits), "--round", self.rounding]

    def rounded(self, value: Number, error: mpf) -> Digits:
        unit = decimal_exponent(value) + 1 - self.digits if self.is_significant else -self.digits
        to_integer = ROUNDINGS[self.rounding]
        if isinstance(value, Fraction):
            scaled = value / Fraction(10) ** unit
            is_on_boundary = scaled.denominator == (2 if self.rounding == "nearest" else 1)
            is_on_boundary |= self.is_significant and not value
            return Digits(to_integer(scaled), to_integer(scaled), unit, is_on_boundary)
        ends = value - error, value + error
        least, most = (to_integer(fraction(x / mpf(10) ** unit)) for x in ends)
        return Digits(least, most, unit, least != most or not value)

    def expected(self, truth: Truth, size: int, spares: tuple[int, ...]) -> Digits:
        """The error is taken from a second, lower precision, so that cancellation shows."""
        for spare in spares:
            digits = self.digits + spare + (0 if self.is_significant else max(size, 0))
            with mp.workdps(digits):
                value, error = truth(), mpf(0)
                if not isinstance(value, Fraction):
                    with mp.workdps(digits - spare // 4):
                        rough = real(truth())
                    error = abs(value - rough) + abs(value) * mpf(10) ** (spare // 2 - digits)
                result = self.rounded(value, error)
            if result.least == result.most:
                break
        if result.most - result.least > 1:
            raise Unreliable
        return result


def draw_style(random: Random, size: int, most_digits: int) -> Style:
    is_significant = size > MAX_WHOLE_DIGITS or random.random() < 0.35
    digits = random.randint(1, min(most_digits, random.choice([6, 20, 20, 40, 40, 120])))
    return Style(digits, is_significant, random.choice(list(ROUNDINGS)))
