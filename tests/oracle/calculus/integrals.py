"""Integrals, by closed forms and by two rules of quadrature that must agree."""

from fractions import Fraction
from random import Random

from mpmath import linspace, mp, mpf, quad

from questions import Question, ask_value, closed_forms, draw_point, without_value, written
from truth import agreed, approximate, real

# Each is analytic near the real line, so that both rules converge quickly.
FACTORS = [
    "exp(q*x)", "exp(-p*x^2)", "sin(c*x/4 + 1)", "cos(p*x^2)", "1/(x^2 + s)", "sqrt(x^2 + s)",
    "ln(x^2 + s)", "atan(q*x + 1)", "(x + c)^m", "tanh(q*x + 1)", "(x^2 + s)^q", "asinh(x + q)",
]  # fmt: skip
QUADRATURE_DIGITS = 60  # one precision for all cases, since the nodes cost more than a sum


def by_quadrature(random: Random) -> Question:
    integrand = "*".join(f"({factor})" for factor in random.sample(FACTORS, 2))
    ends = [Fraction(n, 6) for n in random.sample(range(-12, 13), 2)]
    point = draw_point(random, integrand)
    with mp.workdps(QUADRATURE_DIGITS):
        numbers = {name: real(x) for name, x in point.items()}

        def f(x: mpf) -> mpf:
            return approximate(integrand, **numbers, x=x)

        path = linspace(*map(real, ends), 3)
        value = agreed(quad(f, path, method="tanh-sinh"), quad(f, path, method="gauss-legendre"))
    words = written(random, f"integral({integrand}, x={ends[0]}..{ends[1]})", point)
    return ask_value(random, words, lambda: value, is_numerical=True)


proper = closed_forms("""
    integral(exp(-a*x^2), x=q..c)            | sqrt(pi/a)*(erfc(sqrt(a)*q) - erfc(sqrt(a)*c))/2
    integral(x^m, x=c..j)                    | (j^(m + 1) - c^(m + 1))/(m + 1)
    integral(1/x, x=h..N)                    | ln(N/h)
    integral(1/x, x=-a..-h)                  | ln(h/a)
    integral(1/(x^2 + h), x=-a..b)           | (atan(b/sqrt(h)) + atan(a/sqrt(h)))/sqrt(h)
    integral(exp(-L^2*(x - p)^2), x=0..1)    | sqrt(pi)*(erf(L*p) + erf(L - L*p))/(2*L)
    integral(sin(x)/x, x=a..M)               | si(M) - si(a)
    integral(x*sin(M*x), x=0..c)             | sin(M*c)/M^2 - c*cos(M*c)/M
    integral(1/ln(x), x=s..L)                | li(L) - li(s)
    integral(exp(a*cos(x)), x=0..pi)         | pi*besseli(0, a)
    integral(1/sqrt(1 - p*sin(x)^2), x=0..c) | ellipf(c, p)
    integral(cbrt(x), x=-a..-h)              | 3*(h^(4/3) - a^(4/3))/4
    integral(erf(x), x=0..c)                 | c*erf(c) + (exp(-c^2) - 1)/sqrt(pi)
    integral(harmonic(x), x=0..a)            | euler*a + loggamma(a + 1)
    integral(lambertw(x), x=0..a)            | a*(lambertw(a) - 1 + 1/lambertw(a)) - 1
    integral(ln(Gamma(x)), x=a..a + 1)       | a*ln(a) - a + ln(2*pi)/2
    integral(integral(exp(c*y), y=0..x), x=0..p) | (exp(c*p) - 1 - c*p)/c^2
""")

rough = closed_forms("""
    integral(abs(x - p)*exp(x), x=0..1)      | 2*exp(p) - p - 1 - e*p
    integral(abs(x - p)*exp(x), x=1..0)      | 1 + p + e*p - 2*exp(p)
    integral(abs(x^2 - p), x=-1..1)          | 8*p^(3/2)/3 + 2/3 - 2*p
    integral(abs(sin(x)), x=0..a)            | 2*floor(a/pi) + 1 - cos(a - pi*floor(a/pi))
    integral(max(exp(-x), p), x=0..M)        | 1 - p + p*(M + ln(p))
    integral(min(x, a/x), x=h..M)            | (a - h^2)/2 + a*ln(M/sqrt(a))
    integral(max(0, 1 - abs(x - p)/h)/h, x=-1..2) + pi | 1 + pi
    integral(floor(x)*exp(-x), x=0..m + 1)   | (1 - exp(-m))/(e - 1) - m*exp(-m - 1)
    integral(floor(x^2), x=0..sqrt(3))*c     | c*(2*sqrt(3) - sqrt(2) - 1)
    integral((x - floor(x))/x^2, x=1..M)     | ln(M) + 1 - harmonic(M)
    integral(ceil(x)*pi, x=-m..p)            | pi*(p - m*(m - 1)/2)
    integral(if(x < p, sin(x), exp(x)), x=0..s) | 1 - cos(p) + exp(s) - exp(p)
    integral(if(p < x < p + h, 1/h, 0) + exp(x), x=0..2) | exp(2)
    integral(if(x = p, 5, exp(x)), x=0..1)   | e - 1
    integral(atan(1/(x - p)), x=p - a..p + b)
        | b*atan(1/b) - a*atan(1/a) + ln((1 + b^2)/(1 + a^2))/2
    integral(sqrt(x^2)*cos(x), x=-a..b)      | a*sin(a) + cos(a) + b*sin(b) + cos(b) - 2
    integral(asin(sin(x)), x=0..2)*c         | c*(2*pi - pi^2/4 - 2)
""")

improper = closed_forms("""
    integral(x^(-p), x=0..a)                 | a^(1 - p)/(1 - p)
    integral(x^(h - 1)*exp(x), x=0..1)       | hyp1f1(h, h + 1, 1)/h
    integral(x^(a - 1)*(1 - x)^(b - 1), x=0..1) | beta(a, b)
    integral(x^(a - 1)*ln(x)^m, x=0..1)      | (-1)^m*factorial(m)/a^(m + 1)
    integral(ln(x), x=a..0)                  | a - a*ln(a)
    integral(sqrt(a^2 - x^2), x=-a..a)       | pi*a^2/2
    integral(1/sqrt(a - x^2), x=0..sqrt(a))  | pi/2
    integral(c*ln(sin(x)), x=0..pi)          | -c*pi*ln(2)
    integral(tan(x)^q, x=0..pi/2)            | pi/(2*cos(pi*q/2))
    integral(sin(x)/x, x=0..c)               | si(c)
    integral(ln(1 - x)/x, x=0..1)*c          | -c*zeta(2)
    integral((x^a - 1)/ln(x), x=0..1)        | ln(a + 1)
    integral(exp(-a/x), x=0..1)              | exp(-a) - a*e1(a)
    integral(abs(x - q)^(-p), x=-1..1)       | ((1 + q)^(1 - p) + (1 - q)^(1 - p))/(1 - p)
    integral(ln(abs(x - p)), x=0..1)         | p*ln(p) + (1 - p)*ln(1 - p) - 1
    integral(1/cbrt(x), x=-a..a + b)         | 3*((a + b)^(2/3) - a^(2/3))/2
    integral(sin(x)/x, x=-a..b)              | si(a) + si(b)
    integral(x^(a - 1)*exp(-b*x), x=0..inf)  | Gamma(a)/b^a
    integral(exp(-a*x^2 + c*x), x=-inf..inf) | sqrt(pi/a)*exp(c^2/(4*a))
    integral(exp(-(x - L)^2), x=0..inf)      | sqrt(pi)*erfc(-L)/2
    integral(exp(-x^2), x=inf..c)            | -sqrt(pi)*erfc(c)/2
    integral(exp(a*x), x=-inf..c)            | exp(a*c)/a
    integral(exp(-h*x)*pi, x=0..inf)         | pi/h
    integral(exp(-a*x)*cos(x)*pi, x=0..inf)  | pi*a/(a^2 + 1)
    integral(1/(x^2 + a), x=c..inf)          | (pi/2 - atan(c/sqrt(a)))/sqrt(a)
    integral(1/((x - N)^2 + 1), x=0..inf)    | pi/2 + atan(N)
    integral(1/(1 + x^s), x=0..inf)          | pi/(s*sin(pi/s))
    integral(x^(p - 1)/(1 + x), x=0..inf)    | pi/sin(pi*p)
    integral(ln(x)/x^s, x=a..inf)            | a^(1 - s)*(ln(a)/(s - 1) + 1/(s - 1)^2)
    integral(1/(x*ln(x)^s), x=3..inf)        | ln(3)^(1 - s)/(s - 1)
    integral(x^a/(exp(x) - 1), x=0..inf)     | factorial(a)*zeta(a + 1)
    integral(ln(x)*exp(-a*x), x=0..inf)      | -(euler + ln(a))/a
    integral(1/cosh(a*x), x=-inf..inf)       | pi/a
    integral(erfc(a*x), x=0..inf)            | 1/(a*sqrt(pi))
    integral(min(1, a/x^2), x=0..inf)        | 2*sqrt(a)
    integral(exp(-abs(x - c))*pi, x=-inf..inf) | 2*pi
""")

divergent = without_value("""
    integral(1/x, x=-a..a)
    integral(1/(x - p), x=0..1)
    integral(1/(x - p)^2, x=1..0)
    integral(exp(x) + h/(x - p), x=0..1)
    integral(exp(-x^2) + h/(x - L)^2, x=0..inf)
    integral(exp(-x)/(x - N), x=0..inf)
    integral(1/(x^2 - p), x=0..1)
    integral(1/(exp(x) - s), x=0..M)
    integral(1/abs(x - q), x=-1..1)
    integral(tan(x), x=0..pi)
    integral(sec(x)^2, x=0..2 + a)
    integral(Gamma(x), x=-m - p..p - m)
    integral(zeta(x), x=p..s)
    integral(1/ln(x), x=p..s)
    integral(1/x^s, x=0..a)
    integral(1/x^(1 + h), x=0..a)
    integral(1/sqrt(x) + h/x, x=0..a)
    integral(1/(x*ln(x)), x=0..p)
    integral(exp(h/x), x=0..1)
    integral(1/x^p, x=a..inf)
    integral(1/(x*ln(x)), x=s..inf)
    integral(1/(1 + x^2) + h/x, x=1..inf)
    integral(exp(-x) + h, x=0..inf)
    integral(exp(h*x^2 - x), x=0..inf)
    integral(x/(x^2 + a), x=-inf..inf)
    integral(sin(a*x), x=0..inf)
    integral(sin(x)^2/x, x=a..inf)
    integral(sqrt(x), x=-h..1)
    integral(ln(x), x=-h..a)
    integral(sqrt((x - p)^2 - h^2), x=0..1)
    integral(asin(x), x=0..1 + h)
    integral(exp(-x)*sqrt(N - x), x=0..inf)
""")
