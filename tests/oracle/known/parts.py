"""Sums and products of parts that share no variable, and sums that only look like one."""

from itertools import product
from math import prod
from random import Random

from mpmath import mpf

from numeric import TIE, maxima, value
from questions import GAPS, Place, Question, Supremum, ask

# Of a variable in [0, 3] and a small integer. Each is positive somewhere, and most change sign.
PARTS = [
    "(sin({1}*{0}) + {0}/7)",
    "({0}*cos({1}*{0}))",
    "({0}*exp(-{0}) - 1/({1} + 2))",
    "(ln(1 + {1}*{0}) - {0} - 1/9)",
    "(2 + cos({1}*{0} + 1))",
    "(1 - ({0} - {1}/3)^2)",
]

Extreme = tuple[mpf, list[Place]]


def extreme(formula: str, name: str, sign: int) -> Extreme:
    height, places = maxima(f"{sign}*{formula}", name, "0", "3")
    return sign * height, [{name: x} for x in places]


def coupled(random: Random) -> Supremum:
    """A part in u and v, which a tiny term or the domain ties together."""
    k, g = random.randint(2, 4), random.choice(GAPS)
    formula, domain, height, u = random.choice([
        (f"({g}*u*v - (u - 1)^2 - (v - 1)^2)", "v in [0, 3]", f"2*{g}/(2 - {g})", f"2/(2 - {g})"),
        (f"(sin(v) - u/{k})", "v in [0, u]",
         f"sqrt(1 - 1/{k}^2) - acos(1/{k})/{k}", f"acos(1/{k})"),
    ])  # fmt: skip
    return Supremum(formula, f"u in [0, 3], {domain}", height, [{"u": u, "v": u}])


def combined(random: Random) -> Question:
    """A product is greatest where each factor is greatest or least."""
    is_sum = random.random() < 0.5
    names = "xyzw"[: random.randint(2, 4)]
    formulas = [random.choice(PARTS).format(name, random.randint(2, 4)) for name in names]
    domains = [f"{name} in [0, 3]" for name in names]
    signs = [1] if is_sum else [1, -1]
    choices = [[extreme(f, name, sign) for sign in signs] for f, name in zip(formulas, names)]
    if is_sum and random.random() < 0.5:
        part = coupled(random)
        formulas[-1], domains[-1] = part.formula, part.domain
        choices[-1] = [(value(part.height), part.places)]
    combine = sum if is_sum else prod
    corners = [(combine(h for h, _ in choice), choice) for choice in product(*choices)]
    top = max(height for height, _ in corners)
    places = [
        {name: x for place in point for name, x in place.items()}
        for height, choice in corners
        if height > top - TIE
        for point in product(*(places for _, places in choice))
    ]
    formula = (" + " if is_sum else "*").join(formulas)
    return ask(random, Supremum(formula, ", ".join(domains), top, places))
