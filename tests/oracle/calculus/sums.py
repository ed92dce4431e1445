"""Finite sums and products, and series."""

import math
from fractions import Fraction
from random import Random

from mpmath import fprod, fsum

from questions import Question, ask_value, closed_forms, draw_point, without_value, written
from truth import Number, evaluate, real

TERMS = [
    "1/(k^2 + a)", "(k + c)/(k^2 + a)", "(-1)^k/(k^2 + a)", "q^k", "(k + c)^m", "abs(k - c) + p",
    "floor(k*a)/(k^2 + 1) + p", "max(k, c)/(a + k^2)", "binomial(M, abs(k)) + p", "sqrt(k^2 + a)",
    "ln(k^2 + s)", "sin(k*a + 1)", "(-1)^k*exp(-k^2/M)", "atan(k + p)", "1 + p/factorial(abs(k))",
    "harmonic(abs(k) + 1)/(k^2 + a)", "erf(k/M + p/1000)",
]  # fmt: skip


def one_by_one(random: Random) -> Question:
    """Short ranges, which may be empty or cross zero."""
    term, is_sum = random.choice(TERMS), random.random() < 0.65
    first = random.choice([0, 1, 1, random.randint(-20, 20)])
    last = first + random.randint(-2, random.choice([5, 30, 150]))
    template = f"{'sum' if is_sum else 'product'}({term}, k={first}..{last})"
    point = draw_point(random, term)

    def truth() -> Number:
        terms = [evaluate(term, **point, k=Fraction(k)) for k in range(first, last + 1)]
        if all(isinstance(x, Fraction) for x in terms):
            return Fraction((sum if is_sum else math.prod)(terms))
        return (fsum if is_sum else fprod)(map(real, terms))

    return ask_value(random, written(random, template, point), truth)


long = closed_forms("""
    sum(1/(k + a), k=1..N)                   | psi(0, N + a + 1) - psi(0, a + 1)
    sum(1/(k + a), k=L..N + L)               | psi(0, N + L + a + 1) - psi(0, L + a)
    sum(1/(k - L - p), k=1..3*L)             | psi(0, 2*L - p + 1) - psi(0, 1 - L - p)
    sum(1/(k - L - p)^2, k=1..N)             | psi(1, 1 - L - p) - psi(1, N + 1 - L - p)
    sum(1/k^s, k=1..N)                       | zeta(s) - zeta(s, N + 1)
    sum(1/(k + a)^p, k=0..N)                 | zeta(p, a) - zeta(p, N + a + 1)
    sum(k^m, k=1..N)                         | (bernpoly(m + 1, N + 1) - bernpoly(m + 1, 1))/(m + 1)
    sum((k + c)^2, k=-N..N)                  | N*(N + 1)*(2*N + 1)/3 + (2*N + 1)*c^2
    sum(1/(sqrt(k) + sqrt(k + 1)), k=1..N)   | sqrt(N + 1) - 1
    sum(ln(k + a), k=1..N)                   | loggamma(N + a + 1) - loggamma(a + 1)
    sum(1/(k^2 + a^2), k=0..N)               | im(psi(0, mpc(0, a)) - psi(0, mpc(N + 1, a)))/a
    sum(1/((k - L)^2 + a^2), k=0..N)         | im(psi(0, mpc(-L, a)) - psi(0, mpc(N + 1 - L, a)))/a
    sum(1/((k + a)*(k + a + 1)), k=0..N)     | 1/a - 1/(N + a + 1)
    sum((-1)^k/(k + a), k=0..2*N - 1)
        | (psi(0, N + a/2) - psi(0, a/2) - psi(0, N + (a + 1)/2) + psi(0, (a + 1)/2))/2
    sum((-1)^k*k, k=1..2*N + 1)              | -N - 1
    sum((1 - 1/N)^k, k=0..N)                 | N*(1 - (1 - 1/N)^(N + 1))
    sum(exp(-a*k/N), k=0..N - 1)             | expm1(-a)/expm1(-a/N)
    sum(k*q^k, k=1..L)                       | q*(1 - (L + 1)*q^L + L*q^(L + 1))/(1 - q)^2
    sum(sin(k*a), k=1..L)                    | sin(L*a/2)*sin((L + 1)*a/2)/sin(a/2)
    sum(cos(k/N), k=1..N)                    | sin(1/2)*cos((N + 1)/(2*N))/sin(1/(2*N))
    sum(cos(2*pi*k)/k, k=1..L)               | harmonic(L)
    sum(abs(k - L - p), k=1..2*L)            | L^2
    sum(min(k, L), k=1..N + L)               | L*(L + 1)/2 + N*L
    sum(floor(k/m), k=0..m*L - 1)            | m*L*(L - 1)/2
    sum(if(k = L, 1, 0) + 1/k^2, k=1..9*L)   | 1 + zeta(2) - psi(1, 9*L + 1)
    sum(harmonic(k), k=1..N)                 | (N + 1)*harmonic(N) - N
    sum(binomial(L, k)*p^k, k=0..L)          | (1 + p)^L
    sum(sum(1/(k*i), i=1..k), k=1..M)        | (harmonic(M)^2 + zeta(2) - psi(1, M + 1))/2
    product(1 + a/k, k=1..N)
        | exp(loggamma(N + a + 1) - loggamma(N + 1))/factorial(a)
    product(1 - 1/k^2, k=2..N)               | (N + 1)/(2*N)
    product(k - M - p, k=1..L)               | Gamma(L + 1 - M - p)/Gamma(1 - M - p)
    product(k - L, k=1..N + L)               | 0
    product(-1 - 1/k, k=1..2*N + 1)          | -2*N - 2
""")

series = closed_forms("""
    sum(1/(k + a)^(m + 1), k=0..inf)         | zeta(m + 1, a)
    sum(1/(k + a)^s, k=0..inf)               | zeta(s, a)
    sum(1/k^s, k=N..inf)                     | zeta(s, N)
    sum(1/k^(1 + h), k=1..inf)               | zeta(1 + h)
    sum(1/(k - L - p)^2, k=0..inf)           | psi(1, -L - p)
    sum(1/k - 1/(k + a), k=1..inf)           | harmonic(a)
    sum(1/((k + a)*(k + a + b)), k=0..inf)   | (psi(0, a + b) - psi(0, a))/b
    sum(1/(k^2 + a^2), k=1..inf)             | (pi*a*coth(pi*a) - 1)/(2*a^2)
    sum(1/(k^2 + L^2), k=1..inf)             | (pi*L*coth(pi*L) - 1)/(2*L^2)
    sum(1/(k^2 - (M + p)^2), k=1..inf)       | 1/(2*(M + p)^2) - pi*cot(pi*p)/(2*(M + p))
    sum(1/(k + p)^2, k=-inf..inf)            | (pi/sin(pi*p))^2
    sum((-1)^k/(k + a), k=0..inf)            | (psi(0, (a + 1)/2) - psi(0, a/2))/2
    sum((-1)^(k + 1)/k^a, k=1..inf)          | altzeta(a)
    sum((-1)^k*ln(k)/k, k=m..inf) + sum((-1)^k*ln(k)/k, k=1..m - 1) | euler*ln(2) - ln(2)^2/2
    sum(c*q^k, k=j..inf)                     | c*q^j/(1 - q)
    sum((1 - h)^k, k=0..inf)                 | 1/h
    sum(k^2*q^k, k=1..inf)                   | q*(1 + q)/(1 - q)^3
    sum(q^k/k, k=1..inf)                     | -ln(1 - q)
    sum(q^k/k^2, k=1..inf)                   | q*hyper([1, 1, 1], [2, 2], q)
    sum(p^k*cos(k*a), k=0..inf)              | (1 - p*cos(a))/(1 - 2*p*cos(a) + p^2)
    sum(harmonic(k)*q^k, k=1..inf)           | -ln(1 - q)/(1 - q)
    sum(binomial(2*k, k)*(q/4)^k, k=0..inf)  | 1/sqrt(1 - q)
    sum(binomial(c, k)*q^k, k=0..inf)        | (1 + q)^c
    sum(c^k/k!, k=0..inf)                    | exp(c)
    sum((-M)^k/k!, k=0..inf)                 | exp(-M)
    sum(k^2*a^k/k!, k=0..inf)                | a*(a + 1)*exp(a)
    sum((-1)^k*c^(2*k + 1)/(2*k + 1)!, k=0..inf) | sin(c)
    sum(a^k/k!^2, k=0..inf)                  | besseli(0, 2*sqrt(a))
    sum(a^k/k!, k=M..inf)                    | a^M*hyp1f1(1, M + 1, a)/factorial(M)
    sum(k^(k - 1)*(p/3)^k/k!, k=1..inf)      | -lambertw(-p/3)
    sum(exp(-a*k^2), k=1..inf)               | (jtheta(3, 0, exp(-a)) - 1)/2
    sum(exp(-(k - M)^2), k=-inf..inf)        | jtheta(3, 0, exp(-1))
    sum(2^(-abs(k - M)), k=0..inf)           | 3 - 2^-M
    sum(if(k = L, 1, 0) + p^k, k=0..inf)     | 1 + 1/(1 - p)
    sum(ln(k)/k^s, k=1..inf)                 | -zeta(s, 1, 1)
    sum(ln(k)^2/k^s, k=1..inf)               | zeta(s, 1, 2)
    sum(a/k - ln(1 + a/k), k=1..inf)         | euler*a + loggamma(a + 1)
    sum(ln(1 + a^2/k^2), k=1..inf)           | ln(sinh(pi*a)/(pi*a))
    sum(a*harmonic(k)/k^2, k=1..inf)         | 2*a*zeta(3)
    sum(atan(1/(k^2 + k + 1)), k=m..inf)     | atan(1/m)
    product(1 + a^2/k^2, k=1..inf)           | sinh(pi*a)/(pi*a)
    product(1 - (m + p)^2/k^2, k=1..inf)     | sin(pi*(m + p))/(pi*(m + p))
    product(cos(c/2^k), k=1..inf)            | sin(c)/c
    product(1 - (q/2)^k, k=1..inf)           | qp(q/2)
""")

divergent = without_value("""
    sum(1/(k + a), k=1..inf)
    sum(1/k^p, k=1..inf)
    sum(1/k^(1 - h), k=1..inf)
    sum(1/k^2 + h/k, k=1..inf)
    sum(p^k + h, k=1..inf)
    sum(1/(k*ln(k)), k=m + 1..inf)
    sum(1/(k*ln(k)^p), k=2..inf)
    sum((k + a)/(k^2 + b), k=1..inf)
    sum((-1)^k, k=j..inf)
    sum((-1)^k*k/(k + a), k=1..inf)
    sum((-1)^k*(1/k + h), k=1..inf)
    sum((-1)^k/(sqrt(k) + (-1)^k), k=2..inf)
    sum((1 + h)^k/k^m, k=1..inf)
    sum((-s)^k/k^m, k=1..inf)
    sum(k!*h^k, k=0..inf)
    sum(k!/(-L)^k, k=0..inf)
    sum(binomial(2*k, k)/4^k, k=m..inf)
    sum(sin(k*a), k=1..inf)
    sum(cos(2*pi*k)/k, k=m..inf)
    sum(ln(1 + a/k), k=1..inf)
    sum(k/(k^2 + a), k=-inf..inf)
    sum(1/(k - M)^2, k=1..inf)
    sum(1/(k - N)^2, k=1..inf)
    sum(1/(k - L), k=1..N + L)
    sum(p^k/(k - N), k=1..inf)
    sum((k - L)/((k - L)*k^2), k=1..inf)
    sum(sqrt(N - k)/k!, k=1..inf)
    sum(ln(abs(k - L))/k^2, k=1..inf)
    sum(Gamma(L - k), k=1..L)
    product(1 + a/k, k=1..inf)
    product(-1 - 1/k^2, k=m..inf)
    product((k - m)/(k - L), k=1..2*L)
""")
