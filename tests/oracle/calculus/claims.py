"""Claims for all n and laws: true ones, and ones with a planted slip."""

from random import Random

from questions import Claim, Family, Question, draw_point, rows, substitute

NATURALS = "n in integers [1, inf)"

# Each row has the two sides of an identity for all n >= 1.
IDENTITIES = """
    sum(a*k + c, k=1..n)                     | a*n*(n + 1)/2 + c*n
    sum((k + c)^2, k=1..n)                   | n*(n + 1)*(2*n + 1)/6 + c*n*(n + 1) + c^2*n
    sum(k^3, k=1..n)                         | sum(k, k=1..n)^2
    sum(k, k=n..m*n)                         | (m + 1)*n*(m*n - n + 1)/2
    sum(1/((k + a)*(k + a + 1)), k=0..n - 1) | n/(a*(n + a))
    sum(q^k, k=0..n)                         | (1 - q^(n + 1))/(1 - q)
    sum(k*s^k, k=1..n)                       | s*(1 - (n + 1)*s^n + n*s^(n + 1))/(1 - s)^2
    sum((-1)^k*k^2, k=1..n)                  | (-1)^n*n*(n + 1)/2
    sum(k*k!, k=1..n)                        | (n + 1)! - 1
    sum(1/(k + m), k=1..n)                   | harmonic(n + m) - harmonic(m)
    sum(harmonic(k), k=1..n)                 | (n + 1)*harmonic(n) - n
    sum((-1)^(k + 1)/k, k=1..2*n)            | sum(1/k, k=n + 1..2*n)
    sum(binomial(k + m, m), k=0..n)          | binomial(n + m + 1, m + 1)
    sum(binomial(n, k)*a^k, k=0..n)          | (1 + a)^n
    sum(ln(1 + 1/k), k=1..n)                 | ln(n + 1)
    sum(sum(i, i=1..k), k=1..n)              | n*(n + 1)*(n + 2)/6
    sum(p^k, k=n..inf)                       | p^n/(1 - p)
    product(1 + 1/(k + a), k=1..n)           | (n + a + 1)/(a + 1)
    product(2*k - 1, k=1..n)                 | (2*n)!/(2^n*n!)
    integral(x^m, x=0..n)                    | n^(m + 1)/(m + 1)
    integral(x^n, x=0..1)                    | 1/(n + 1)
    integral(1/(x + a), x=0..n)              | ln(1 + n/a)
    integral(exp(-a*x), x=n..inf)            | exp(-a*n)/a
"""

# Each is somewhere not zero, but hides from the base case, from the step, or from samples.
SLIPS = [
    "h", "h*(n - 1)", "(n - 1)*(n - 2)*(n - 3)*h", "floor(n/L)", "floor(n/N)", "if(n = M, h, 0)",
    "if(n = N, 1, 0)", "if(n = 1, h, 0)", "max(0, n - N)", "h^n", "sin(pi*n/2)*(n - 1)*h",
]  # fmt: skip

# Each row has a true claim, its domain, and a false claim or a domain where it is false.
BOUNDS = f"""
    harmonic(n) <= 1 + ln(n)                 | {NATURALS} | harmonic(n) < 1 + ln(n)
    harmonic(n) > ln(n + 1)                  | {NATURALS} | harmonic(n) > (1 + h)*ln(n + 1)
    harmonic(n) > ln(n) + 577/1000           | {NATURALS} | harmonic(n) > ln(n) + 57722/100000
    sum(1/k, k=n + 1..2*n) < ln(2)           | {NATURALS} | sum(1/k, k=n + 1..2*n) < ln(2) - h
    sum(1/k^2, k=1..n) <= 2 - 1/n            | {NATURALS} | sum(1/k^2, k=1..n) <= pi^2/6 - h
    sum(1/sqrt(k), k=1..n) < 2*sqrt(n)       | {NATURALS} | sum(1/sqrt(k), k=1..n) < (2 - h)*sqrt(n)
    sum(p^k, k=0..n) < 1/(1 - p)             | {NATURALS} | sum(p^k, k=0..n) < 1/(1 - p) - h
    sum(k^m, k=1..n) > n^(m + 1)/(m + 1)     | {NATURALS} | sum(k^m, k=1..n) > n^(m + 1)/(m + 1 - h)
    n! >= (n/e)^n                            | {NATURALS} | n! >= ((1 + h)*n/e)^n
    n! >= 2^(n - 1)                          | {NATURALS} | n! > 2^(n - 1)
    (1 + 1/n)^n < e                          | {NATURALS} | (1 + 1/n)^n < e - h
    sum(k, k=1..n) = n*(n + 1)/2             | n in integers [0, inf) | n in integers [-1 - m, inf)
    sum(1, k=m..n) = n - m + 1               | n in integers [m - 1, inf)
        | n in integers [m - 2, inf)
    sum(abs(k - M), k=1..n) = M*n - n*(n + 1)/2 | n in integers [1, M] | {NATURALS}
    sum(1/((k - L)*(k - L - 1)), k=1..n) = 1/(L - n) - 1/L | n in integers [1, L - 1]
        | n in integers [L + 2, inf)
"""

LAWS = """
    sqrt(a*x^2) = sqrt(a)*x                  | x in [0, inf)   | x in [-h, inf)
    (x^2)^p = x^(2*p)                        | x in (0, inf)   | (x^2)^p = x^(2*p + h)
    (x^(2*m))^(1/(2*m)) = x                  | x in [0, inf)   | x in [-h, inf)
    (x^a)^c = x^(a*c)                        | x in (0, inf)   | (x^a)^c = x^(a*c)*(1 + h)
    (x*y)^c = x^c*y^c                        | x in (0, inf), y in (0, inf) | (x + y)^s = x^s + y^s
    s^(x + y) = s^x*s^y                      | x in (-inf, inf), y in (-inf, inf)
        | s^(x*y) = s^x*s^y
    x^ln(y) = y^ln(x)                        | x in (0, inf), y in (0, inf) | x^ln(y) = y^ln(x + h)
    ln(x*y^c) = ln(x) + c*ln(y)              | x in (0, inf), y in (0, inf)
        | x in (-inf, 0), y in (0, inf)
    ln(x*y) = ln(-x) + ln(-y)                | x in (-inf, 0), y in (-inf, 0)
        | ln(x*y) = ln(x) + ln(y)
    ln(x^2) = 2*ln(abs(x))                   | x in (-inf, 0)  | ln(x^2) = 2*ln(x)
    exp(c*ln(x)) = x^c                       | x in (0, inf)   | exp(c*ln(x)) = x^c + max(0, x - N)
    log(x, s) = ln(x)/ln(s)                  | x in (0, inf)   | log(x, s) = ln(x)/ln(s + h)
    sin(x + c) = sin(x)*cos(c) + cos(x)*sin(c) | x in (-inf, inf)
        | sin(x + c) = sin(x)*cos(c) - cos(x)*sin(c)
    cos(2*m*x) = 1 - 2*sin(m*x)^2            | x in (-inf, inf) | cos(2*m*x) = 1 - 2*sin(m*x + h)^2
    sqrt(1 - cos(x)^2) = sin(x)              | x in [0, pi]    | x in [0, pi + h]
    sqrt((1 + cos(x))/2) = cos(x/2)          | x in [-pi, pi]  | x in [-pi - h, pi]
    asin(sin(x)) = x                         | x in [-pi/2, pi/2] | x in [0, pi/2 + h]
    acos(cos(x)) = x                         | x in [0, pi]    | x in [-h, pi]
    atan(tan(x)) = x                         | x in [-1, 1]    | x in [2, 4]
    atan(a*x) + atan(1/(a*x)) = pi/2         | x in (0, inf)   | x in (-inf, 0)
    atan(x) + atan(a) = atan((x + a)/(1 - a*x)) | x in (-inf, 1/a) | x in (1/a, inf)
    cosh(c*x)^2 - sinh(c*x)^2 = 1            | x in (-inf, inf)
        | cosh(c*x)^2 - sinh(c*x)^2 = 1 + h*x
    acosh(cosh(x)) = x                       | x in [0, inf)   | x in [-h, inf)
    Gamma(x + 1) = x*Gamma(x)                | x in (0, inf)   | Gamma(x + 1) = (x + h)*Gamma(x)
    erf(x) + erfc(x) = 1                     | x in (-inf, inf) | erf(x) + erfc(abs(x)) = 1
    lambertw(x*exp(x)) = x                   | x in [0, inf)   | x in [-2 - a, inf)
    integral(1/t^2, t=x..1) = 1/x - 1        | x in (0, inf)   | x in (-inf, 0)
    integral(abs(t), t=0..x) = x^2/2         | x in [0, inf)   | x in [-h, inf)
    integral(exp(-x*t), t=0..inf) = 1/x      | x in (0, inf)   | x in (-inf, 0)
    sum(x^k, k=0..inf) = 1/(1 - x)           | x in (-1, 1)    | x in [-1 - h, 1)
    limit(x^n, n -> inf) = 0                 | x in (0, 1)     | x in (0, 1]
"""


def ask(random: Random, claim: str, domain: str, is_true: bool) -> Question:
    point = draw_point(random, claim, domain)
    claim, domain = substitute(claim, point), substitute(domain, point)
    return Claim(["check", claim, "--over", domain, "-f", "csv"], is_true)


def identities(random: Random) -> Question:
    left, right = random.choice(rows(IDENTITIES))
    return ask(random, f"{left} = {right}", NATURALS, True)


def slipped_identities(random: Random) -> Question:
    left, right = random.choice(rows(IDENTITIES))
    return ask(random, f"{left} = {right} + {random.choice(SLIPS)}", NATURALS, False)


def as_stated(table: str) -> Family:
    def draw(random: Random) -> Question:
        claim, domain, _ = random.choice(rows(table))
        return ask(random, claim, domain, True)

    return draw


def slipped(table: str) -> Family:
    def draw(random: Random) -> Question:
        claim, domain, slip = random.choice(rows(table))
        return ask(random, *((claim, slip) if " in " in slip else (slip, domain)), False)

    return draw
