"""Formulas that are decided far out, at an open end or at a pole. Each answer is a closed form.

A tiny g changes the answer in a way that a search would miss if it stopped early.
"""

from dataclasses import replace
from random import Random

from numeric import value
from questions import GAPS, Claim, Question, Roots, Supremum, ask, signed_gap

LINE, FROM_0, FROM_1 = "x in (-inf, inf)", "x in [0, inf)", "x in [1, inf)"
QUADRANT = "x in [1, inf), y in [1, inf)"


def peak(formula: str, domain: str, height: str, x: str, y: str = "") -> Supremum:
    return Supremum(formula, domain, height, [{"x": x, "y": y} if y else {"x": x}])


def unbounded(formula: str, domain: str) -> Supremum:
    return Supremum(formula, domain, "inf")


def exponentials(random: Random) -> Question:
    b, k, g = random.randint(2, 9), random.randint(2, 5), random.choice(GAPS)
    return ask(random, random.choice([
        peak(f"exp(-x) - exp(-{k}*x)", FROM_0,
             f"(1 - 1/{k})*{k}^(1/(1 - {k}))", f"ln({k})/({k} - 1)"),
        peak(f"{b}*exp(x) - exp(2*x)", LINE, f"{b}^2/4", f"ln({b}/2)"),
        peak(f"-{b}^x - {k}*{b}^(-x)", LINE, f"-2*sqrt({k})", f"log({k}, {b})/2"),
        peak(f"x^{k}/{b}^x", FROM_0, f"({k}/(e*ln({b})))^{k}", f"{k}/ln({b})"),
        peak(f"({k}*{b}^x - 1)/({b}^x + {b}^(-x))", FROM_1, f"{k}", "inf"),
        peak(f"x - ln({b} + exp(x))", LINE, "0", "inf"),
        peak(f"sqrt(exp(2*x) + {b}*exp(x)) - exp(x)", FROM_0, f"{b}/2", "inf"),
        peak(f"exp((1 - {g})*x)/(1 + exp(x))", FROM_0,
             f"{g}^{g}*(1 - {g})^(1 - {g})", f"ln(1/{g} - 1)"),
        unbounded(f"exp((1 + {g})*x)/(1 + exp(x))", FROM_0),
        unbounded(f"{g}*{b + 1}^x - {b}^x - x^{k}", FROM_0),
        unbounded(f"exp(x + 1/x^{k}) - exp(x)", FROM_1),
    ]))  # fmt: skip


def logarithms(random: Random) -> Question:
    b, k, g = random.choice([2, 3, 7, 10]), random.randint(2, 9), random.choice(GAPS)
    return ask(random, random.choice([
        peak(f"log(x, {b})/x^(1/{k})", FROM_1, f"{k}/(e*ln({b}))", f"exp({k})"),
        peak(f"log(x, {b}) - {g}*x", FROM_1, f"log(1/(e*{g}*ln({b})), {b})", f"1/({g}*ln({b}))"),
        peak(f"log({k}*x + 1, {b}) - log(x + 1, {b})", FROM_0, f"log({k}, {b})", "inf"),
        peak(f"log(x, {b})/ln(x + {k})", FROM_1, f"1/ln({b})", "inf"),
        peak(f"x^{k}*log(x, 1/{b})", "x in (0, 1]", f"1/({k}*e*ln({b}))", f"exp(-1/{k})"),
        peak(f"(1 - {g})*log(x, {b}) - ln(x)/ln({b})", FROM_1, "0", "1"),
        unbounded(f"(1 + {g})*log(x, {b}) - ln(x)/ln({b})", FROM_1),
        unbounded(f"log(ln(x), {b})", f"x in [{k}, inf)"),
        unbounded(f"-log(x - 1/{k}, {b})", f"x in (1/{k}, 1]"),
    ]))  # fmt: skip


def steps(random: Random) -> Question:
    k, g = random.randint(2, 9), random.choice(GAPS)
    step = random.choice(["floor", "ceil"])
    return ask(random, random.choice([
        peak("floor(x)/x^2", f"x in [{k} + 1/2, inf)", f"1/({k} + 1)", f"{k} + 1"),
        peak("ceil(x)/x", f"x in [{k}, inf)", f"1 + 1/{k}", f"{k}"),
        peak(f"floor(x)*exp(-x/{k})", FROM_0, f"{k}/e", f"{k}"),
        peak(f"{step}(x)/(x + {k})", FROM_0, "1", "inf"),
        peak(f"floor(x) - (1 + {g})*x", "x in [1/2, inf)", f"-{g}", "1"),
        Supremum("floor(x)", f"x in (-inf, {k})", f"{k} - 1", ridge=f"min(x + 1 - {k}, 0)"),
        unbounded(f"{step}(x) - (1 - {g})*x", FROM_0),
        unbounded(f"{step}(ln(x)/{k})", FROM_1),
        unbounded(f"{step}(1/x)", f"x in (0, {k}]"),
    ]))  # fmt: skip


def poles(random: Random) -> Question:
    p, g = random.choice([3, 5, 6, 7]), random.choice(GAPS)
    u, around, place = f"(x^2 - {p})", f"x in [0, {p}]", f"sqrt({p})"
    known = random.choice([
        peak(f"1/{u}", f"x in [0, {place})", f"-1/{p}", "0"),
        peak(f"-1/{u}^2", around, f"-1/({p}^2 - {p})^2", f"{p}"),
        peak(f"1/({u}^2 + {g})", around, f"1/{g}", place),
        peak(f"sin{u}/{u}", around, "1", place),
        peak(f"{u}/(x - {place})", around, f"{p} + {place}", f"{p}"),
        peak(f"{p}*cos(x)*tan(x)", "x in [0, 2]", f"{p}", "pi/2"),
        peak("tan(x)", f"x in [0, pi/2 - {g}]", f"1/tan({g})", f"pi/2 - {g}"),
        unbounded("tan(x)", f"x in [0, pi/2 + {g}]"),
        unbounded(f"1/{u}^{random.randint(1, 3)}", around),
        unbounded(f"(sin{u} + {g})/{u}", around),
        unbounded(f"-ln(abs{u})", around),
        unbounded(f"1/(exp(x) - {p})", around),
        unbounded(f"x/(cos(x) - x/{p})", "x in [0, 2]"),
    ])  # fmt: skip
    return ask(random, replace(known, has_holes=True))


def corners(random: Random) -> Question:
    k, g = random.randint(2, 5), random.choice(GAPS)
    return ask(random, random.choice([
        Supremum(f"-{k}*x/y", QUADRANT, "0", [{"y": "inf"}]),
        peak(f"x*y/((x + 1)*(y + {k}))", QUADRANT, "1", "inf", "inf"),
        peak(f"atan(x*y) - {k}/min(x, y)", QUADRANT, "pi/2", "inf", "inf"),
        peak(f"ln(x*y)/(x + y)*{k}", QUADRANT, f"{k}/e", "e", "e"),
        peak(f"x*y*exp(-(x + y)/{k})", QUADRANT, f"({k}/e)^2", f"{k}", f"{k}"),
        peak(f"ln(x + {k}*y) - ln(x) - ln(y)", QUADRANT, f"ln(1 + {k})", "1", "1"),
        peak(f"-{g}*x - ({k}*x - y)^2", QUADRANT, f"-{g}", "1", f"{k}"),
        unbounded(f"{g}*x - ({k}*x - y)^2", QUADRANT),
        unbounded(f"min(x, y/{k})", QUADRANT),
        unbounded(f"x*y/(x + {k}*y)", QUADRANT),
        unbounded(f"ln(x) + ln(y) - ln(x + {k}*y)", QUADRANT),
    ]))  # fmt: skip


def roots(random: Random) -> Question:
    b, k, g = random.randint(2, 9), random.randint(10, 30), signed_gap(random)
    count = int(value(g) > 0)
    return random.choice([
        Roots(f"exp(2*x) + {b * k} = {b + k}*exp(x)", LINE, [f"ln({b})", f"ln({k})"]),
        Roots(f"{b + 1}^x = 10^{k}*{b}^x", LINE, [f"log(10^{k}, 1 + 1/{b})"]),
        Roots(f"log(x, {b}) = {k}", "x in (0, inf)", [f"{b}^{k}"]),
        Roots(f"ln(x) = x/10^{b}", "x in (0, inf)",
              [f"-10^{b}*lambertw(-1/10^{b}, {n})" for n in (0, -1)]),
        Roots(f"exp(x)/({b} + exp(x)) = 1 - {g}", LINE, count * [f"ln({b}/{g} - {b})"]),
        Roots(f"1/(x^2 - {k} - 1/2) = {g}", FROM_0, count * [f"sqrt({k} + 1/2 + 1/{g})"]),
        Roots(f"tan(x) = 10^{b}", "x in [0, 5]", [f"atan(10^{b})", f"pi + atan(10^{b})"]),
        Roots(f"2*floor(x) = x + {k} + 1/2", FROM_0, [f"{k} + 3/2"]),
    ])  # fmt: skip


def claims(random: Random) -> Question:
    """Each holds just if g is not positive. Most fail only far out."""
    b, g = random.randint(2, 9), random.choice(["0", signed_gap(random), signed_gap(random)])
    text, domain = random.choice([
        (f"exp((1 + {g})*x) <= {b}*(1 + exp(x))", LINE),
        (f"ln({b} + exp(x)) >= (1 + {g})*x", LINE),
        (f"{b}^x + {b + 1}^x <= {2 * b + 1}^x", f"x in [1 - {g}, inf)"),
        (f"(1 + 1/x)^(x + 1/2 - {g}) >= e", FROM_1),
        (f"{g}*sqrt(x) <= {b} + log(x, {b})", FROM_1),
        (f"floor(x) >= (1 + {g})*x - {b}", FROM_0),
        (f"(1 + {g})*ln(x + y) <= ln(x) + ln(y) + {b}", QUADRANT),
    ])  # fmt: skip
    return Claim(text, domain, value(g) <= 0)
