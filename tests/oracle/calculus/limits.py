"""Limits, and derivatives, roots and optima of sums and integrals with a parameter."""

from questions import closed_forms, without_value

values = closed_forms("""
    limit(sin(c*x)/sin(pi*x), x -> 0)                    | c/pi
    limit((1 - cos(c*x))/x^2, x -> 0)                    | c^2/2
    limit((tan(c*x) - sin(c*x))/x^3, x -> 0)             | c^3/2
    limit((s^x - 1)/x, x -> 0)                           | ln(s)
    limit((x^c - a^c)/(x - a), x -> a)                   | c*a^(c - 1)
    limit(1/x - c/(exp(c*x) - 1), x -> 0)                | c/2
    limit(cos(c*x)^(1/x^2), x -> 0)                      | exp(-c^2/2)
    limit(((a^x + b^x)/2)^(1/x), x -> 0)                 | sqrt(a*b)
    limit(x^h*ln(x) + c, x -> 0+)                        | c
    limit(x^(c/ln(x)), x -> 0+)                          | exp(c)
    limit(atan(c/x), x -> 0-)                            | -sign(c)*pi/2
    limit(abs(x - c)/(x - c)*a, x -> c-)                 | -a
    limit(floor(x) + p, x -> j-)                         | j - 1 + p
    limit(ceil(x) + p, x -> j+)                          | j + 1 + p
    limit(floor(cos(c*x)) + p, x -> 0)                   | p
    limit(if(x = c, 0, exp(x)), x -> c)                  | exp(c)
    limit(x*sin(1/x) + c, x -> 0)                        | c
    limit(1/(1 + exp(a/x)) + c, x -> 0-)                 | 1 + c
    limit(acos(x)/sqrt(a - a*x), x -> 1-)                | sqrt(2/a)
    limit((x - pi/2)*tan(x)*c, x -> pi/2)                | -c
    limit((x + m)*Gamma(x), x -> -m)                     | (-1)^m/factorial(m)
    limit(c*Gamma(x) - c/x, x -> 0)                      | -c*euler
    limit(zeta(x) - 1/(x - 1) + c, x -> 1)               | euler + c
    limit(erf(c*x)/x, x -> 0)                            | 2*c/sqrt(pi)
    limit((1 + c/n)^(a*n), n -> inf)                     | exp(a*c)
    limit(n*((1 + c/n)^n - exp(c)), n -> inf)            | -c^2*exp(c)/2
    limit(sqrt(x^2 + c*x) - x, x -> inf)                 | c/2
    limit(sqrt(x^2 + c*x) + x, x -> -inf)                | -c/2
    limit((a*x^m + N)/(b*x^m + x^(m - 1)), x -> -inf)    | a/b
    limit(x^M/(1 + h)^x + c, x -> inf)                   | c
    limit(ln(x)^M/x^h + c, x -> inf)                     | c
    limit((a^x + b^x)^(1/x), x -> inf)                   | max(a, b)
    limit(exp(x + c*exp(-x)) - exp(x), x -> inf)         | c
    limit(ln(ln(x^s)) - ln(ln(x)), x -> inf)             | ln(s)
    limit((c*x + sin(x))/(x + cos(x)), x -> inf)         | c
    limit(floor(a*x)/x, x -> inf)                        | a
    limit(tanh(h*x - N)*c, x -> inf)                     | c
    limit(harmonic(m*n) - ln(n), n -> inf)               | euler + ln(m)
    limit(n*(harmonic(n + a) - harmonic(n)), n -> inf)   | a
    limit(factorial(m*n)^(1/n)/n^m, n -> inf)            | (m/e)^m
    limit(Gamma(x + c)/(Gamma(x)*x^c)*pi, x -> inf)      | pi
    limit(binomial(2*n, n + j)*sqrt(n)/4^n, n -> inf)    | 1/sqrt(pi)
    limit(x*exp(a^2*x^2)*erfc(a*x), x -> inf)            | 1/(a*sqrt(pi))
    limit(lambertw(x^a)/ln(x), x -> inf)                 | a
    limit(sum(1/k, k=n..(m + 1)*n), n -> inf)            | ln(m + 1)
    limit(sum(k^m, k=1..n)/n^(m + 1), n -> inf)          | 1/(m + 1)
""")

missing = without_value("""
    limit(c/x, x -> 0)
    limit(1/(x - c)^2, x -> c)
    limit(abs(x - c)/(x - c), x -> c)
    limit(1 + h*abs(x)/x, x -> 0)
    limit(floor(x), x -> j)
    limit(atan(c/x), x -> 0)
    limit(exp(-a/x), x -> 0)
    limit(if(x < c, 1, 1 + h), x -> c)
    limit(sin(c/x), x -> 0+)
    limit(1 + h*sin(x), x -> inf)
    limit(sin(ln(ln(x))), x -> inf)
    limit(x - floor(x), x -> inf)
    limit(x*sin(x)/(x + a), x -> inf)
    limit(tan(x)/x^m, x -> inf)
    limit(1/(x^m*sin(x)), x -> inf)
    limit((-1)^n*(1 + a/n), n -> inf)
    limit(h*ln(ln(x)), x -> inf)
    limit((1 + h)^x/x^M, x -> inf)
    limit((sin(x) - x + h*x^2)/x^3, x -> 0)
    limit(harmonic(n) - (1 - h)*ln(n), n -> inf)
    limit(sqrt(x - c), x -> c-)
    limit(ln(N - x)/x, x -> inf)
    limit(Gamma(x), x -> -m)
    limit(Gamma(x), x -> -inf)
    limit(zeta(x), x -> 1+)
""")

slopes = closed_forms("""
    diff(sum(t^k/k, k=1..M), t)                          | (1 - q^M)/(1 - q)        | q
    diff(sum(ln(k + t), k=1..L), t)                      | psi(0, L + a + 1) - psi(0, a + 1) | a
    diff(sum(1/(k + t)^2, k=0..inf), t)                  | psi(2, a)                | a
    diff(sum(1/k^t, k=1..inf), t)                        | zeta(s, 1, 1)            | s
    diff(sum(t^k/k!, k=0..inf), t)                       | exp(c)                   | c
    diff(sum(t^k, k=0..inf), t)                          | 1/(1 - q)^2              | q
    diff(product(k + t, k=1..M), t) | rf(a + 1, M)*(psi(0, M + a + 1) - psi(0, a + 1)) | a
    diff(product(t - k, k=0..m), t)                      | factorial(m)             | m
    diff(integral(exp(-x^2), x=-t..t^2), t)              | 2*q*exp(-q^4) + exp(-q^2) | q
    diff(integral(sin(t*x)/x, x=1..t), t)                | (2*sin(a^2) - sin(a))/a  | a
    diff(integral(exp(t*cos(x)), x=0..pi), t)            | pi*besseli(1, c)         | c
    diff(diff(integral(exp(t*x), x=0..1), t), t)         | (exp(c)*(c^2 - 2*c + 2) - 2)/c^3 | c
    diff(integral(x^(t - 1)*exp(-x), x=0..inf), t)       | Gamma(a)*psi(0, a)       | a
    diff(integral(abs(x - t)*exp(x), x=0..1), t)         | 2*exp(p) - 1 - e         | p
    diff(integral(if(x < t, exp(x), 0), x=0..1), t)      | exp(p)                   | p
    diff(integral(floor(x + t)*exp(x), x=0..1), t)       | exp(1 - p)               | p
    diff(integral(1/sqrt(t - x), x=0..t), t)             | 1/sqrt(a)                | a
    diff(integral(exp(-x^2), x=t..inf), t)               | -exp(-q^2)               | q
    diff(limit((1 + t/n)^n, n -> inf), t)                | exp(c)                   | c
""")

searches = closed_forms("""
    root(integral(exp(x), x=0..t) = a, t in [0, 4])                  | ln(1 + a)
    root(integral(exp(-x^2), x=0..t) = p*sqrt(pi)/2, t in [0, 3])    | erfinv(p)
    root(integral(x^t, x=0..1) = p/pi, t in [0, 100])                | pi/p - 1
    root(integral(1/(x + t), x=0..1) = p, t in [1/2, 30])            | 1/(exp(p) - 1)
    root(integral(exp(-t*x^2), x=0..inf) = p, t in [1/2, 700])       | pi/(4*p^2)
    root(sum(t^k/k!, k=0..inf) = s, t in [0, 4])                     | ln(s)
    root(sum(t^k/k, k=1..inf) = p, t in [0, 3/4])                    | 1 - exp(-p)
    root(sum(exp(t)/k, k=1..M) = a, t in [-6, 4])                    | ln(a/harmonic(M))
    root(sum(1/k^t, k=1..inf) = zeta(2 + p*e), t in [2, 5])          | 2 + p*e
    maximum(integral(exp(-x^2), x=t..t + a), t in [-13, 1])          | sqrt(pi)*erf(a/2)
    maximum(integral(sin(x)/x, x=p..t), t in [1, 12])                | si(pi) - si(p)
    maximum(integral(t*exp(-t*x), x=1..s), t in [0, 2])              | (s - 1)*s^(s/(1 - s))
    minimum(integral((exp(x) - t)^2, x=0..p), t in [0, 3])
        | (exp(2*p) - 1)/2 - (exp(p) - 1)^2/p
    minimum(integral(abs(exp(x) - t), x=0..p), t in [0, 3])          | (exp(p/2) - 1)^2
    maximum(sum(exp(-t)*t^k/k!, k=m..m + 1), t in [0, 9])
        | exp(-sqrt(m^2 + m))*(m^2 + m)^(m/2)*(1 + sqrt(m/(m + 1)))/factorial(m)
    maximum(sum(t^k*(1 - t), k=1..M), t in [0, 1])                   | M*(M + 1)^(-1 - 1/M)
    maximum(a*t - sum(t^k/k!, k=0..inf), t in [-3, 4])               | a*ln(a) - a
    minimum(sum(pi/(k + t)^2 + pi/(k + 1 - t)^2, k=0..inf), t in [p/2, 3/4]) | pi^3
""")

without_result = without_value("""
    root(integral(exp(-x^2), x=0..t) = 1 + a, t in [0, M])
    root(integral(sin(x), x=0..t) = p, t in [0, M])
    maximum(integral(1/(x - t)^2, x=0..1), t in [p, 2])
    maximum(sum(t^k, k=0..inf), t in [p, s])
    maximum(sum(1/k^t, k=1..inf), t in [p, s])
""")
