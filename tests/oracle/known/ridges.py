"""Optima that are taken along a curve or again and again, and inequalities that are tight so."""

from random import Random

from questions import GAPS, Claim, Question, Supremum, ask

SQUARE = "x in [0, 2], y in [0, 2]"

# A function of u and its height. For |u| < 6, it has that at 0 alone.
CRESTS = [
    ("-{0}^2", "0"),
    ("-abs{0}", "0"),
    ("cos{0}", "1"),
    ("1/(1 + {0}^2)", "1"),
    ("{0} - exp{0}", "-1"),
]

# Each maps [0, 2] into itself.
CURVES = ["{0}", "2 - {0}/3", "{0}^2/2", "1/(1 + {0})", "sin({0})", "ln(1 + {0})"]


def curves(random: Random) -> Question:
    """A slight bend leaves one point of the ridge as the only maximizer."""
    (crest, height), curve = random.choice(CRESTS), random.choice(CURVES)
    u = f"(y - ({curve.format('x')}))"
    if random.random() < 0.6:
        return ask(random, Supremum(crest.format(u), SQUARE, height, ridge=u))
    x = f"({random.randint(1, 13)}/7)"
    bent = f"{crest.format(u)} - {random.choice(GAPS)}*(x - {x})^2"
    return ask(random, Supremum(bent, SQUARE, height, [{"x": x, "y": curve.format(x)}]))


def waves(random: Random) -> Question:
    """A slight slope or damping leaves one crest as the only maximizer."""
    k, g = random.randint(2, 9), random.choice(GAPS)
    endless = random.choice(["x in [0, inf)", "x in (-inf, inf)", "x in [0, 10^9]"])
    first, last = f"acos({g})", f"(30*pi + acos(-{g}))"
    return ask(random, random.choice([
        Supremum(f"cos({k}*x + 1)", endless, "1", ridge=f"sin(({k}*x + 1)/2)"),
        Supremum(f"exp(sin(x/{k}))", endless, "e", ridge=f"sin(x/{2 * k} - pi/4)"),
        Supremum(f"sin(x) + {k}*cos(x)", endless, f"sqrt(1 + {k}^2)",
                 ridge=f"sin((x - atan(1/{k}))/2)"),
        Supremum(f"sin(x) - {g}*x", "x in [0, inf)", f"sin({first}) - {g}*{first}", [{"x": first}]),
        Supremum(f"sin(x) + {g}*x", "x in [0, 100]", f"sin({last}) + {g}*{last}", [{"x": last}]),
        Supremum(f"cos(x)/(1 + {g}*(x - {2 * k}*pi)^2)", endless, "1", [{"x": f"{2 * k}*pi"}]),
    ]))  # fmt: skip


def tight(random: Random) -> Question:
    """Each inequality is an equality somewhere for every x, so no term in x can be added to it."""
    top, g = random.randint(2, 3), random.choice(GAPS)
    domain = f"x in [1, {top}], y in [1, {top}]"
    if random.random() < 0.2:  # the best constant is e/2, at the corner (1, 1)
        sign = random.choice("+-")
        text = f"exp(x) - exp(y)*(1 + x - y) >= (e/2 {sign} {g})*(x - y)^2"
        return Claim(text, domain, sign == "-")
    text = random.choice([
        "(exp(x) + exp(y))/2 >= exp((x + y)/2)",
        "ln((x + y)/2) >= (ln(x) + ln(y))/2",
        "sin((x + y)/2) >= (sin(x) + sin(y))/2",
        "x*ln(x/y) >= x - y",
        "(x - y)*(atan(x) - atan(y)) >= 0",
        "x^y >= 1 + y*(x - 1)",
        "ln(x) + ln(y) >= ln(x + y - 1)",
    ])  # fmt: skip
    term = random.choice(["", "", "", f" + {g}", f" + max(0, {g} - (x - 10/7)^2)"])
    return Claim(text + term, domain, not term)
