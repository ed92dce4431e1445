"""Usage: mpmath_peer.py wspt ROWS | lambda_L PLACES | integral PLACES.

Nothing here is certified.
"""

import sys

from mpmath import exp, findroot, mp, mpf, nint, nstr, quad, sin, sqrt


def fixed(x: mpf, places: int) -> str:
    """Formats a value from 0.1 to 10."""
    return str(nstr(x, places + (x >= 1), strip_zeros=False))


def wspt(rows: int) -> None:
    mp.dps = 38
    slope = 1 - sqrt(2) / 2
    print("m,wspt")
    for m in range(1, rows + 1):
        k = int(nint(slope * m))
        sys.stdout.write(f"{m},{fixed(1 + (sqrt((2 * m - k) * k) - k) / (2 * m), 30)}\n")


def lambda_l(places: int) -> None:
    """Finds the zero of the gradient, derived by hand, from a guess that is right to 15 digits."""
    mp.dps = places + 10
    alpha = mpf(3) / 4

    def fraction(s: mpf, x: mpf) -> tuple[mpf, mpf]:
        return (1 - s) * (2 * s * x * (alpha * x + 1) + 1), 2 * alpha * s * (1 - s) * x * x + 1

    def gradient(s: mpf, x: mpf) -> tuple[mpf, mpf]:
        top, bottom = fraction(s, x)
        by_s = (2 * (1 - 2 * s) * x * (alpha * x + 1) - 1) * bottom
        by_x = (2 * alpha * x + 1) * bottom  # without the factor 2s(1 - s)
        return by_s - top * 2 * alpha * (1 - 2 * s) * x * x, by_x - top * 2 * alpha * x

    s, x = findroot(gradient, (0.310102051443364, 2.632993161855452), maxsteps=50)
    top, bottom = fraction(s, x)
    print("value,s,x")
    print(",".join(fixed(number, places) for number in (top / bottom, s, x)))


def integral(places: int) -> None:
    mp.dps = places + 10
    print(fixed(quad(lambda x: exp(sin(x)) / (1 + x * x), [0, 2]), places))


if __name__ == "__main__":
    {"wspt": wspt, "lambda_L": lambda_l, "integral": integral}[sys.argv[1]](int(sys.argv[2]))
