"""Searches over a, of a search over x whose result has a closed form in a."""

import re
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from numeric import maxima, value
from questions import Claim, Question, Supremum, ask, signed_gap

LO, HI = "1/2", "4"
DOMAIN = f"a in [{LO}, {HI}]"


@dataclass
class Inner:
    search: str
    closed: str


@dataclass
class Hill:
    body: str
    domain: str
    candidates: list[str]  # for each a, the maximizer is one of them


def clamp(x: str, lo: str, hi: str) -> str:
    return f"min(max({x}, {lo}), {hi})"


def constant(random: Random) -> str:
    return f"({Fraction(random.randint(12, 25), 10)})"


def moving_hill(random: Random) -> Hill:
    """The one maximizer is continuous in a. Most run onto an end of their domain."""
    c = constant(random)
    body, domain, place = random.choice([
        (f"a*x - exp({c}*x)", "[0, 1/4]", clamp(f"ln(a/{c})/{c}", "0", "1/4")),
        (f"a*x - exp({c}*x)", "(-inf, inf)", f"ln(a/{c})/{c}"),
        (f"a*x - {c}*x*ln(x)", "[3/4, 3/2]", clamp(f"exp(a/{c} - 1)", "3/4", "3/2")),
        (f"a*sin(x) + {c}*cos(x)", "[1/2, 1]", clamp(f"atan(a/{c})", "1/2", "1")),
        (f"ln(1 + a*x) - {c}*x", "[0, 5]", f"max(1/{c} - 1/a, 0)"),
        (f"x^a*exp(-{c}*x)", "[1/10, 2]", f"min(a/{c}, 2)"),
        (f"a*x/(1 + x) - x/{c}", "[0, 1]", clamp(f"sqrt(a*{c}) - 1", "0", "1")),
    ])  # fmt: skip
    return Hill(body, f"x in {domain}", [place])


def jumping_hill(random: Random) -> Hill:
    """The maximizer jumps from one peak or end to another. One peak is very narrow."""
    c = constant(random)
    slope = f"(a - {c})/6"
    return random.choice([
        Hill(f"cos(x) + {slope}*x", "x in [-1, 7]", [f"asin({slope})", f"2*pi + asin({slope})"]),
        Hill(f"exp(x) - a*x/{c}", "x in [0, 1/2]", ["0", "1/2"]),
        Hill(f"abs(exp(x) - a/2 - {c}*x)", "x in [0, 1]", ["0", f"ln({c})", "1"]),
        Hill("abs(sin(x) - a*x/5)", f"x in [0, 1 + {c}/2]", ["acos(a/5)", f"1 + {c}/2"]),
        Hill(f"max({c}*cos(x), a/(1 + 10^12*(x - {c})^2))", "x in [-1, 3]", ["0", c]),
    ])  # fmt: skip


def height(random: Random, term: str) -> Inner:
    hill = random.choice([moving_hill, jumping_hill])(random)
    heights = [re.sub(r"\bx\b", f"({x})", hill.body) for x in hill.candidates]
    closed = f"max(-inf, {', '.join(heights)})"
    if random.random() < 0.5:
        return Inner(f"maximum({hill.body} + {term}, {hill.domain})", f"{closed} + {term}")
    return Inner(f"minimum({term} - ({hill.body}), {hill.domain})", f"{term} - {closed}")


def maximizer(random: Random, term: str) -> Inner:
    hill = moving_hill(random)
    pattern = random.choice(["argmax({}, {})", "argmin(-({}), {})"]) + f" + {term}"
    return Inner(pattern.format(hill.body, hill.domain), f"{hill.candidates[0]} + {term}")


def root(random: Random, term: str) -> Inner:
    c = constant(random)
    equation, closed = random.choice([
        (f"x*exp({c}*x) = a, x in [0, 2]", f"lambertw({c}*a)/{c}"),
        (f"exp(2*x) + a*exp(x) = {c}, x in [-3, 1]", f"ln((sqrt(a^2 + 4*{c}) - a)/2)"),
        (f"a*cos(x) = {c}*sin(x), x in [0, 2]", f"atan(a/{c})"),
        (f"x^a = {c}, x in [1, 7]", f"{c}^(1/a)"),
        (f"ln(x) + ln(x + a) = {c}, x in (0, inf)", f"(sqrt(a^2 + 4*exp({c})) - a)/2"),
    ])  # fmt: skip
    return Inner(f"root({equation}) + {term}", f"{closed} + {term}")


def cap(random: Random) -> str:
    """A term in a that tends to keep the outer maximum off the ends."""
    return f"(-{random.choice(['1/9', '1', '5'])}*(a - {constant(random)})^2)"


def outer(random: Random, inner: Inner) -> Question:
    top, places = maxima(inner.closed, "a", LO, HI)
    return ask(random, Supremum(inner.search, DOMAIN, top, [{"a": a} for a in places]))


def of_optima(random: Random) -> Question:
    return outer(random, height(random, cap(random)))


def of_places(random: Random) -> Question:
    return outer(random, random.choice([maximizer, root])(random, cap(random)))


def claims(random: Random) -> Question:
    """Each holds, or is defined, just if g is negative."""
    c, g = constant(random), signed_gap(random)
    holds = value(g) < 0
    defined, end = holds or None, f"(1 + {c}/2)"
    return random.choice([
        Claim(f"maximum(sin(x) - a*x, x in [0, {c}]) <= 0", f"a in [1 - {g}, 3]", holds),
        Claim(f"minimum(exp(x) - a*x, x in [0, {c}]) > 0", f"a in [0, e + {g}]", holds),
        Claim("maximum(cos(x) + a*x, x in [1, 7]) < 1", f"a in [-1/{c}, {g}]", holds),
        Claim(f"argmax(a*x - exp(x), x in [0, {c}]) < {c}", f"a in [0, exp({c}) + {g}]", holds),
        Claim(f"root(x*exp(x) = a, x in [0, 3]) <= {c}", f"a in [1, {c}*exp({c}) + {g}]", holds),
        Claim(f"root(exp(x) = a, x in [0, {c}]) < 3", f"a in [2, exp({c}) + {g}]", defined),
        Claim(f"root(sin(x) = a, x in [0, {end}]) < 3", f"a in [1/9, sin{end} + {g}]", defined),
    ])  # fmt: skip
