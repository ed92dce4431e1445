"""The special functions, at ordinary, negative, tiny and huge arguments, and beside their poles."""

from random import Random

from questions import Question, ask_value, closed_forms, draw_point, without_value, written
from truth import evaluate

ANYWHERE = ["c", "c", "q", "c*h", "c*M", "c*pi", "-a*sqrt(2)"]
FAR = ["c*L", "c*N"]
OFF_POLES = ["a", "a*M", "a*L", "M", "m", "a*h", "p - M", "-m + q*h", "p - L", "-a*sqrt(2)"]
ARGUMENTS = {
    "sinh({})": [*ANYWHERE, "c*L"],
    "cosh({})": [*ANYWHERE, "c*L"],
    "tanh({})": ANYWHERE,
    "asinh({})": ANYWHERE + FAR,
    "acosh({})": ["s", "1 + a*h", "s*N"],
    "atanh({})": ["q", "q*h", "1 - p*h", "p*h - 1"],
    "sec({})": [*ANYWHERE[:-2], *FAR, "pi*(j + 1/2) + c*h"],
    "csc({})": [*ANYWHERE[:-2], *FAR, "pi*j + c*h"],
    "cot({})": [*ANYWHERE[:-2], *FAR, "pi*j + c*h"],
    "Gamma({})": OFF_POLES,
    "factorial({})": OFF_POLES,
    "harmonic({})": [*OFF_POLES, "L", "N", "a*N"],
    "zeta({})": ["s", "p", "-a", "-m", "1 + c*h", "c*h", "-2*m + c*h", "p - M", "m + 1", "M"],
    "erf({})": ANYWHERE,
    "erfc({})": [*ANYWHERE, "L/11"],
    "lambertw({})": ["a", "a*N", "q*h", "-p/e", "p*h - 1/e", "a*M"],
    "lambertw({}, -1)": ["-p/e", "-p*h", "p*h - 1/e"],
    "binomial({})": ["M, m", "m, M", "c, m", "-m, M", "a, b", "a, c", "2*L, L", "N, m", "N, p",
                     "L, M", "p - M, 1/11"],
}  # fmt: skip


def values(random: Random) -> Question:
    call, arguments = random.choice(list(ARGUMENTS.items()))
    template = call.format(random.choice(arguments))
    point = draw_point(random, template)
    return ask_value(random, written(random, template, point), lambda: evaluate(template, **point))


slopes = closed_forms("""
    diff(Gamma(t), t)          | Gamma(p - m)*psi(0, p - m)                              | p - m
    diff(factorial(t), t)      | factorial(a)*psi(0, a + 1)                              | a
    diff(harmonic(t), t)       | psi(1, a + 1)                                           | a
    diff(zeta(t), t)           | zeta(s, 1, 1)                                           | s
    diff(erfc(t), t)           | -2*exp(-c^2)/sqrt(pi)                                   | c
    diff(lambertw(t), t)       | lambertw(a)/(a + a*lambertw(a))                         | a
    diff(acosh(t), t)          | 1/sqrt(s^2 - 1)                                         | s
    diff(sec(t) + cot(t), t)   | sec(c)*tan(c) - csc(c)^2                                | c
    diff(binomial(t, p), t)    | binomial(s, p)*(psi(0, s + 1) - psi(0, s - p + 1))      | s
""")

poles = without_value("""
    Gamma(1 - m)
    Gamma(-N)
    Gamma(sqrt(2)^2 - 2 - m)
    factorial(-M)
    harmonic(-m)
    zeta(1)
    zeta(a/a)
    acosh(1 - h)
    acosh(-s)
    atanh(1)
    atanh(-1 - h)
    sec(pi*(j + 1/2))
    csc(pi*j)
    cot(pi*j)
    lambertw(-1/e - h)
    lambertw(a, -1)
    lambertw(0, -1)
    lambertw(a, m)
    binomial(-m, p)
    0*Gamma(-m)
    1/Gamma(-m)
""")
