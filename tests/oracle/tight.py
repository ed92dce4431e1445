"""Draws tight claims.

Each starts from a law that holds with equality somewhere. Random formulas are put in for its
letters, and shifted so that equality holds at an anchor: a point of the domain or of its edge. A
last twist keeps the claim just true, or makes it barely false. Which of the two is not recorded.
"""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product
from random import Random

from algebraic import Claim, Domain, Formula, Irrational, Operand, Point, Undefined
from algebraic import cbrt, ceil, choice, floor, greatest, least, nearest, sqrt
from algebraic import lift, variable, written

Sides = tuple[Operand, Operand]
Law = tuple[Callable[[Formula, Formula], Sides], Operand | None, Operand | None]

HALF = Fraction(1, 2)
BOX = range(-4, 7)  # holds every value of an integer variable with two constant ends

# left <= right, at least for a, b >= 0; with the values of a and b at which the sides meet.
INEQUALITIES: list[Law] = [
    (lambda a, b: (2 * a * b, a**2 + b**2), 1, 1),
    (lambda a, b: (a * (2 - a), 1 + b**2), 1, 0),
    (lambda a, b: (3 * a - 2, a**3), 1, None),
    (lambda a, b: (3 * a**2 * b, 2 * a**3 + b**3), 2, 2),
    (lambda a, b: (a / (1 + a**2), HALF + b**2), 1, 0),
    (lambda a, b: ((1 + a) / (1 + a**2), (1 + sqrt(2)) / 2), HALF, None),
    (lambda a, b: (2, a + a**-1), 1, None),
    (lambda a, b: (4 / (a + b), 1 / a + 1 / b), 3, 3),
    (lambda a, b: (sqrt(a * b), (a + b) / 2), 3, 3),
    (lambda a, b: (a + b, sqrt(2 * (a**2 + b**2))), 1, 1),
    (lambda a, b: (sqrt(a + b), sqrt(a) + sqrt(b)), 4, 0),
    (lambda a, b: (a + sqrt(1 - a**2), sqrt(2)), HALF, None),
    (lambda a, b: (sqrt(1 + a), 1 + a / 2), 0, None),
    (lambda a, b: (3 * cbrt(a), a + 2), 1, None),
    (lambda a, b: (3 * a - 1, 2 * abs(a) ** Fraction(3, 2)), 1, None),
    (lambda a, b: (abs(a + b), abs(a) + abs(b)), 0, 0),
    (lambda a, b: (least(a, b), (a + b) / 2), 1, 1),
    (lambda a, b: (least(a**2, 4 - a**2), greatest(2, b)), 1, 2),
    (lambda a, b: (choice(a, "<", b, a, 2 * b - a), b), 1, 1),
    (lambda a, b: (choice(a, "!=", 0, b * a / abs(a), b), abs(b)), 0, 1),
    (lambda a, b: (floor(a), a + b**2), 1, 0),
    (lambda a, b: (a * b**2, ceil(a) * b**2), 2, 1),
    (lambda a, b: (abs(nearest(a) - a), HALF), HALF, None),
    (lambda a, b: (floor(a) + floor(b), floor(a + b)), 1, 1),
    # These meet only in the limit.
    (lambda a, b: (a**2 / (1 + a**2), 1), None, None),
    (lambda a, b: (a, sqrt(a**2 + 1)), None, None),
    (lambda a, b: (0, (a * b - 1) ** 2 + b**2), None, None),
    (lambda a, b: (a - 1, floor(a)), 1, None),
]

# These hold for integers, and not between them.
INTEGER_INEQUALITIES: list[Law] = [
    (lambda a, b: (a, a**2), 1, None),
    (lambda a, b: (a - b, (a - b) ** 2), 2, 1),
    (lambda a, b: (1, abs(a**2 - 2 * b**2)), 3, 2),
    (lambda a, b: (1, abs(2 * a - 2 * b + 1)), 1, 1),
    (lambda a, b: (a * (2 * b + 1 - a), b * (b + 1)), 2, 2),
    (lambda a, b: (a - 2, 3 * floor(a / 3)), 2, None),
    (lambda a, b: (ceil(a / 2), (a + 1) / 2), 1, None),
]

# left = right, except perhaps at these values, where a side may be undefined or change its form.
IDENTITIES: list[Law] = [
    (lambda a, b: ((a + b) ** 2, a**2 + 2 * a * b + b**2), None, None),
    (lambda a, b: ((a**2 - b**2) / (a - b), a + b), 1, 2),
    (lambda a, b: (greatest(a, b), (a + b + abs(a - b)) / 2), 1, 1),
    (lambda a, b: (greatest(a, b) * least(a, b), a * b), 1, 1),
    (lambda a, b: (sqrt(a**2), abs(a)), 0, None),
    (lambda a, b: (sqrt(a**2 + 2 * a + 1), a + 1), -1, None),
    (lambda a, b: (sqrt(a) * sqrt(b), sqrt(a * b)), 4, 1),
    (lambda a, b: (1 / (sqrt(a**2 + 1) + a), sqrt(a**2 + 1) - a), None, None),
    (lambda a, b: (cbrt(a**3), a), 0, None),
    (lambda a, b: (choice(a, ">=", 0, sqrt(a) ** 2, -a), abs(a)), 0, None),
    (lambda a, b: (floor(a) + floor(a + HALF), floor(2 * a)), 1, None),
    (lambda a, b: (ceil(a), floor(a) + 1), 1, None),
    (lambda a, b: (nearest(a), floor(a + HALF)), HALF, None),
    (lambda a, b: (nearest(a), -nearest(-a)), 3 * HALF, None),
]


def clamp(a: Formula, lo: int, hi: int) -> Formula:
    return least(greatest(a, lo), hi)


# Each search with its closed form, which is undefined at the same values of a.
SEARCHES: list[tuple[str, Callable[[Formula], Formula]]] = [
    ("maximum(t*(2*{} - t), t in [0, 1])", lambda a: clamp(a, 0, 1) * (2 * a - clamp(a, 0, 1))),
    ("minimum(t^2 - 2*{}*t, t in (-inf, inf))", lambda a: -(a**2)),
    ("minimum(t + {}/t, t in (0, inf))", lambda a: 2 * sqrt(a)),
    ("maximum({}*t, t in (0, 1))", lambda a: greatest(a, 0)),
    ("maximum({}*t + sqrt(1 - t^2), t in [-2, 2])", lambda a: sqrt(1 + a**2)),
    ("maximum((t + {})/(1 + t^2), t in (-inf, inf))", lambda a: (a + sqrt(1 + a**2)) / 2),
    ("maximum(t^2, t in [0, {}])", lambda a: a * sqrt(a) ** 2),
    ("minimum(abs(t - {}), t in integers [-2, 2])", lambda a: abs(a - nearest(clamp(a, -2, 2)))),
    ("maximum({}*t + u, t in [0, 1], u in [0, 1 - t])", lambda a: greatest(a, 1)),
    ("minimum(maximum(t*u + {}, u in [-1, 1]), t in [1, 2])", lambda a: a + 1),
    ("argmax(t*(2*{} - t), t in [0, 1])", lambda a: clamp(a, 0, 1)),
    ("argmin({}*t, t in [-1, 1])", lambda a: -a / abs(a)),
    ("root(t^2 = {}, t in [0, inf))", sqrt),
]


def value_at(formula: Formula, point: Point) -> Fraction | None:
    try:
        return formula.value(point)
    except (Undefined, Irrational):
        return None


def box_points(domains: list[Domain]) -> Iterator[Point]:
    names = [domain.name for domain in domains]
    return (dict(zip(names, map(Fraction, xs))) for xs in product(BOX, repeat=len(names)))


class Drawing:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.domains: list[Domain] = []
        self.anchor: Point = {}
        self.is_box = random.random() < 0.15  # then BOX holds the whole domain
        is_line = not self.is_box and random.random() < 0.06
        integers = 1 if self.is_box else random.choice([0, 0, 0, 0, 0.5, 1])
        for i in range(random.choice([1, 1, 2, 2, 2, 3])):
            is_integer = not is_line and random.random() < integers
            name = "mnk"[i] if is_integer else "xyz"[i]
            domain = Domain(name) if is_line else self.domain(name, is_integer)
            while self.is_crossed(domain):
                domain = self.domain(name, is_integer)
            self.domains.append(domain)
            self.anchor[name] = self.coordinate(domain)
        self.is_declared = not is_line
        self.unused: list[Formula] = []

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def number(self) -> Fraction:
        return Fraction(self.random.choice([-2, -1, 1, 1, 2, 3]), self.random.choice([1, 1, 2, 3]))

    def domain(self, name: str, is_integer: bool) -> Domain:
        pick = self.random.choice
        lo = Fraction(pick([-4, -2, -1, 0, 0, 0, 1]), 1 if is_integer else pick([1, 1, 2, 3]))
        ends = [lift(lo), lift(lo + pick([3, 4, 5] if is_integer else [1, 1, 2, 3]))]
        is_open = (self.chance(0.25), self.chance(0.25))
        earlier = variable(pick(self.domains).name) if self.domains else None
        shape = self.random.random()
        if shape < 0.06:  # a point or a curve
            end = pick([earlier, earlier**2]) if earlier and not self.is_box else ends[0]
            end = sqrt(2) if not is_integer and self.chance(0.3) else end
            ends, is_open = [end, end], (False, False)
        elif shape < 0.35 and earlier:
            bent = [] if self.is_box else [earlier**2, 1 - earlier, 1 / earlier, sqrt(earlier)]
            ends[pick([0, 1])] = pick([earlier, earlier, *bent])
        elif shape < 0.4 and not is_integer:
            ends[1] = sqrt(pick([2, 3, 5]))
        if shape >= 0.06 and not self.is_box:
            ends = [None if self.chance(share) else end for end, share in zip(ends, (0.12, 0.3))]
        return Domain(name, *ends, is_open, is_integer)

    def is_crossed(self, domain: Domain) -> bool:
        """Ends may cross or be undefined elsewhere, but not at the anchor."""
        try:
            lo, hi = (end and end.value(self.anchor) for end in (domain.lo, domain.hi))
        except (Undefined, Irrational) as error:
            return isinstance(error, Undefined)
        return lo is not None and hi is not None and lo > hi

    def coordinate(self, domain: Domain) -> Fraction:
        lo, hi = (end and value_at(end, self.anchor) for end in (domain.lo, domain.hi))
        if lo is None:
            lo = Fraction(-1) if hi is None else hi - 2
        hi = lo + 1 if hi is None else hi
        x = lo + (hi - lo) * self.random.choice([0, 0, 1, 1, HALF, HALF, Fraction(1, 3)])
        return Fraction(math.ceil(x)) if domain.is_integer else x

    def letter(self) -> Formula:
        """Each variable gets its turn."""
        if not self.unused:
            self.unused = [variable(domain.name) for domain in self.domains]
            self.random.shuffle(self.unused)
        return self.unused.pop()

    def polynomial(self) -> Formula:
        x, y = self.letter, self.letter
        return self.random.choice(
            [x, x, x, lambda: 2 * x(), lambda: x() + y(), lambda: x() - 2 * y(),
             lambda: x() ** 2, lambda: x() * y()]
        )()  # fmt: skip

    def guarded(self) -> Formula:
        """Roots and steps inside one another, which have no value where they are not taken."""
        x = self.letter()
        inner = self.random.choice([sqrt(x) * (sqrt(x) + 1), 1 / ((sqrt(x) + 1) * (sqrt(x) + 2))])
        outer = self.random.choice([sqrt, cbrt, cbrt, floor])
        return choice(x, ">=", 0, outer(inner), self.polynomial())

    def operand(self) -> Formula:
        if self.chance(0.65):
            return self.polynomial()
        p, x, c = self.polynomial, self.letter, self.number()
        relation = self.random.choice(["<", "<=", "=", ">"])
        return self.random.choice(
            [lambda: c * p(), lambda: abs(p() - c), lambda: least(p(), x() * c),
             lambda: greatest(p(), c), lambda: p() / (1 + x() ** 2), lambda: 1 / (x() + c),
             lambda: sqrt(x() + abs(c)), lambda: sqrt(1 + x() ** 2), lambda: floor(x() * c),
             lambda: ceil(x() / 2), lambda: nearest(x() / 2), self.guarded,
             lambda: choice(x(), relation, c, p(), x())]
        )()  # fmt: skip

    def shifted(self, formula: Formula, target: Operand | None) -> Formula:
        """So that it has the target value at the anchor."""
        value = value_at(formula, self.anchor)
        if target is None or value is None or value == target:
            return formula
        return formula + (target - value) if target > value else formula - (value - target)

    def instance(self, laws: list[Law], operand: Callable[[], Formula]) -> Sides:
        law, a, b = self.random.choice(laws)
        return law(self.shifted(operand(), a), self.shifted(operand(), b))

    def touching(self) -> Sides:
        """A sum of squares that vanishes at one point near the anchor, mostly an irrational one."""
        first, *others = (variable(domain.name) for domain in self.domains)
        power = first ** self.random.choice([2, 2, 3])
        gap = self.shifted(power, self.random.choice([-1, 1]) * Fraction(1, 7))
        square = self.random.choice([abs, lambda a: a**2])
        total = sum((square(self.shifted(x - first, 0)) for x in others), start=square(gap))
        base = self.polynomial()
        return self.random.choice([(0, total), (base, base + total), (1 / (1 + total), 1)])

    def sampled(self) -> Sides:
        """A random formula and its largest value at some points, which on a box is its maximum."""
        a, b = self.operand(), self.operand()
        formula = self.random.choice([a + b, a - b, a * b, a / (1 + b**2), least(a, b)])
        points = list(box_points(self.domains)) if self.is_box else [self.anchor]
        for _ in range(0 if self.is_box else 20):
            self.anchor = dict(self.anchor)
            for domain in self.domains:
                self.anchor[domain.name] = self.coordinate(domain)
            points.append(self.anchor)
        closure = [d if self.is_box else replace(d, is_open=(False, False)) for d in self.domains]
        values = (value_at(formula, point) for point in points if is_within(closure, point))
        return formula, max((value for value in values if value is not None), default=0)

    def searched(self) -> Sides:
        text, closed = self.random.choice(SEARCHES)
        a = self.shifted(self.polynomial(), self.random.choice([0, 1, None]))
        sides = [written(text.format(a.text), closed(a)), closed(a)]
        self.random.shuffle(sides)
        return sides[0], sides[1]

    def twist(self, left: Formula, right: Formula, is_identity: bool) -> tuple[list, list[str]]:
        digits = self.random.choice([1, 3, 6, 9, 15, 30])
        tiny = written(f"(10^(-{digits}))", lift(Fraction(1, 10**digits)))
        curve = self.shifted(self.polynomial(), self.random.choice([0, 0, Fraction(1, 5)]))
        twists = [
            (6, [left, right], ["=" if is_identity else "<="]),
            (1 if is_identity else 4, [left, right], ["<"]),
            (1, [left, right], ["<=" if is_identity else "!="]),
            (2, [left, right - tiny], ["<="]),
            (3, [left, right + tiny], ["<"]),
            (1, [left, right + self.random.choice([tiny, -tiny])], ["!="]),
            (1, [left + tiny * curve, right], ["=" if is_identity else "<="]),
            (1, [left, choice(curve, "=", 0, right - tiny, right)], ["=" if is_identity else "<="]),
            (1, [left, right * curve / curve], ["=" if is_identity else "<="]),
            (1, [left, right, right + curve**2], ["<=", self.random.choice(["<", "<="])]),
        ]
        _, sides, relations = self.random.choices(twists, [weight for weight, *_ in twists])[0]
        if self.chance(0.3):
            return sides[::-1], [relation.replace("<", ">") for relation in relations[::-1]]
        return sides, relations

    def claim(self) -> tuple[str, Claim]:
        is_whole = all(domain.is_integer for domain in self.domains)
        families = {
            "inequality": (8, lambda: self.instance(INEQUALITIES, self.operand)),
            "integer": (6 * is_whole, lambda: self.instance(INTEGER_INEQUALITIES, self.polynomial)),
            "identity": (3, lambda: self.instance(IDENTITIES, self.operand)),
            "point": (2, self.touching),
            "sampled": (8 if self.is_box else 2, self.sampled),
            "search": (1.5, self.searched),
        }
        family = self.random.choices(list(families), [w for w, _ in families.values()])[0]
        left, right = map(lift, families[family][1]())
        claim = Claim(*self.twist(left, right, family in ("identity", "search")), self.domains)
        words = re.findall("[a-z]+", claim.arguments()[0])
        if any(domain.name not in words for domain in self.domains):
            if not self.is_declared or self.chance(0.8):
                return self.claim()
        return family, replace(claim, is_declared=self.is_declared)


def is_within(domains: list[Domain], point: Point) -> bool:
    try:
        return all(domain.contains(point) for domain in domains)
    except Irrational:
        return False


def draw(random: Random) -> tuple[str, Claim, list[Point], bool]:
    """A claim's family, the claim, some points, and whether these cover its domain."""
    drawing = Drawing(random)
    family, claim = drawing.claim()
    points = list(box_points(claim.domains)) if drawing.is_box else [drawing.anchor]
    return family, claim, points, drawing.is_box
