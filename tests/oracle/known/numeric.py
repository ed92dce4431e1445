"""Evaluates formulas in mpmath, and finds the maxima of a function of one variable."""

import re
from collections.abc import Callable
from decimal import MAX_EMAX, Context
from functools import cache

import mpmath
from mpmath import mp, mpf

mp.dps = 100

CELLS = 80
STEPS = 190  # of the golden section, which narrow a cell by 10^-39
TIE = mpf(10) ** -35


def number(text: str) -> mpf:
    """Rounds first, since mpmath takes minutes to read the million digits of a loose bound."""
    rounded = Context(mp.dps, Emax=MAX_EMAX).create_decimal(text.strip())
    return mpf(str(rounded) if rounded.is_finite() else text)


NAMES = {**vars(mpmath), "number": cache(number)}


@cache
def function(formula: str) -> Callable[..., mpf]:
    """Takes the variables by name. Every product must have its `*`."""
    source = re.sub(r"(?<![\w.])\d+\.?\d*", r"number('\g<0>')", formula).replace("^", "**")
    code = compile(source, formula, "eval")
    return lambda **point: +eval(code, NAMES, point)


def value(formula: str | mpf) -> mpf:
    return function(formula)() if isinstance(formula, str) else formula


def polish(f: Callable[[mpf], mpf], lo: mpf, hi: mpf) -> tuple[mpf, mpf]:
    """Returns the height and place of the one maximum, which may be a kink or an end."""
    ratio = 1 / mp.phi
    best = lo + ratio * (hi - lo)
    height = f(best)
    for _ in range(STEPS):
        trial = hi + ratio * (lo - hi)
        if (other := f(trial)) > height:
            hi, best, height = best, trial, other
        else:
            lo, hi = hi, trial
    return height, best


def brackets(f: Callable[[mpf], mpf], lo: mpf, hi: mpf, reach: int) -> list[tuple[mpf, mpf]]:
    """Returns `reach` cells on either side of each sample that is higher than its neighbours."""
    grid = mpmath.linspace(lo, hi, CELLS + 1)
    heights = list(map(f, grid))
    return [
        (grid[max(i - reach, 0)], grid[min(i + reach, CELLS)])
        for i, height in enumerate(heights)
        if (i == 0 or heights[i - 1] < height) and (i == CELLS or heights[i + 1] <= height)
    ]


def maxima(formula: str, name: str, lo: str, hi: str) -> tuple[mpf, list[mpf]]:
    """Returns the greatest value on [lo, hi], and each place that has it.

    A kink can stand between two maxima in one cell, so each peak is sampled a second time.
    """

    def f(x: mpf) -> mpf:
        return function(formula)(**{name: x})

    coarse = brackets(f, value(lo), value(hi), 3)
    peaks = [polish(f, *fine) for stretch in coarse for fine in brackets(f, *stretch, 1)]
    top = max(peaks)[0]
    places = {mpmath.nstr(x, 25): x for height, x in peaks if height > top - TIE}
    return mpmath.chop(top, TIE), list(places.values())
