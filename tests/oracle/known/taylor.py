"""The errors of Taylor polynomials, in which nearly all digits cancel."""

from collections.abc import Callable
from fractions import Fraction
from math import factorial
from random import Random

from numeric import maxima
from questions import Question, Supremum, ask

# A function and its n-th coefficient.
SERIES: list[tuple[str, Callable[[int], Fraction]]] = [
    ("exp(x)", lambda n: Fraction(1, factorial(n))),
    ("sin(x)", lambda n: Fraction(n % 2 * (-1) ** (n // 2), factorial(n))),
    ("cos(x)", lambda n: Fraction((1 - n % 2) * (-1) ** (n // 2), factorial(n))),
    ("atan(x)", lambda n: Fraction(n % 2 * (-1) ** (n // 2), n or 1)),
    ("ln(1 + x)", lambda n: Fraction(-((-1) ** n), n) if n else Fraction(0)),
]


def errors(random: Random) -> Question:
    """Half of the polynomials have a term that moves the worst error off the ends."""
    f, coefficient = random.choice(SERIES)
    degree, radius = random.randint(3, 8), Fraction(1, random.choice([2, 3, 8, 20]))
    terms = {n: coefficient(n) for n in range(degree + 1) if coefficient(n)}
    order = degree + 1 if coefficient(degree + 1) else degree + 2
    if random.random() < 0.5:
        terms[order - 2] += coefficient(order) * radius**2
    error = f"{f} - ({' + '.join(f'({c})*x^{n}' for n, c in terms.items())})"
    # An error of even order can peak at 0, where it is too flat for `maxima` to place the peak.
    patterns = ["abs({0})"] + ["{0}"] * (order % 2) + ["abs(({0})/{1})"] * (0 in terms)
    formula, lo, hi = random.choice(patterns).format(error, f), f"-{radius}", f"{radius}"
    height, places = maxima(formula, "x", lo, hi)
    return ask(random, Supremum(formula, f"x in [{lo}, {hi}]", height, [{"x": x} for x in places]))
