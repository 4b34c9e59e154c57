#!/usr/bin/env python3
"""Check a nearcube certificate in exact arithmetic: check_certificate.py FILE

Exits 0 only if the squared distance from the input to the file's symmetry class lies between its two bounds,
and so does each extreme that the file lists under `properties`, and the distance under `comparison`.
It reads versions 1 to 4, needs Python 3.9 and nothing else, and rebuilds every formula from the tensor definitions.

Lower bound. In a given frame the nearest tensor of a class is a projection, at the squared distance
(distance to isotropy)^2 - gain. The gain is a polynomial in unknowns that stand for the frame: a unit vector n for a
class with one axis, and else the nine parameters of a turned copy U of one cubic tensor. Fifteen quadrics vanish at
every U, which is checked too. So if t - gain, plus multiples of the quadrics, is a sum of squares and a small
remainder, then no gain exceeds t and the size of that remainder.

Upper bound. The file gives one tensor of the class, whose distance is computed outright.

Metrics. The bounds may be of the compliance, which is checked exactly, or of a rounded logarithm L. Its error is at
most |exp L - C| over the least eigenvalue of either, and the distance is 1-Lipschitz, so the bounds widen by that.

Held axes. The distance is that to a projection, and is computed outright.

Comparison. A turn changes only the overlap of the two anisotropic parts, which is a form of degree 8 in the quaternion.
A sum of squares bounds it, and one rotation gives the other bound.

Properties. Each is a ratio f/g of two forms in the unit vectors n and m, where g has a positive floor. A given
direction attains one bound of an extreme. For the other, a sum of squares shows that f - t*g never passes a small
excess, so that f/g never passes t by more than the excess over the floor.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from fractions import Fraction
from itertools import combinations_with_replacement, permutations, product
from math import ceil, factorial, isqrt, lcm, prod
from typing import Any, Union

Monomial = tuple[int, ...]  # Its variables in order, each as often as its exponent says.
Matrix = list[list[Fraction]]

AXES = range(3)
INDICES = list(product(AXES, repeat=4))
VOIGT = [[0, 5, 4], [5, 1, 3], [4, 3, 2]]
MULTIPLICITY = [1, 1, 1, 2, 2, 2]

# The upper triangle of each normal form, by rows. A name may be negated, and h is (c11 - c12)/2.
NORMAL_FORMS = {
    "isotropic": "11 12 12 0 0 0  11 12 0 0 0  11 0 0 0  h 0 0  h 0  h",
    "cubic": "11 12 12 0 0 0  11 12 0 0 0  11 0 0 0  44 0 0  44 0  44",
    "hexagonal": "11 12 13 0 0 0  11 13 0 0 0  33 0 0 0  44 0 0  44 0  h",
    "tetragonal": "11 12 13 0 0 0  11 13 0 0 0  33 0 0 0  44 0 0  44 0  66",
    "trigonal": "11 12 13 14 0 0  11 13 -14 0 0  33 0 0 0  44 0 0  44 14  h",
    "orthotropic": "11 12 13 0 0 0  22 23 0 0 0  33 0 0 0  44 0 0  55 0  66",
    "monoclinic": "11 12 13 0 15 0  22 23 0 25 0  33 0 35 0  44 0 46  55 0  66",
    "triclinic": "11 12 13 14 15 16  22 23 24 25 26  33 34 35 36  44 45 46  55 56  66",
}

# As a tensor turns about n, its part of order m turns m times as fast. A class with one axis keeps these.
ORDERS = {"hexagonal": [0], "trigonal": [0, 3], "tetragonal": [0, 4], "monoclinic": [0, 2, 4]}

# Each parameter of a harmonic tensor is minus one of these components. None of U's exceeds 10 in size.
PARAMETERS = [tuple(int(d) - 1 for d in str(name)) for name in (1123, 2223, 2213, 3313, 3312, 1112, 2233, 1133, 1122)]
LARGEST_PARAMETER = 10

# Each property's title, half the degrees of its forms in n and in m, and whether m is normal to n.
PROPERTIES = {
    "young": ("Young's modulus", 2, 0, False),
    "compressibility": ("linear compressibility", 1, 0, False),
    "shear": ("shear modulus", 1, 1, True),
    "poisson": ("Poisson's ratio", 2, 1, True),
    "wave_modulus": ("rho v^2 of a wave", 1, 1, False),
}


class Rejected(Exception):
    """The certificate does not prove its claim."""


class Polynomial:
    def __init__(self, terms: Iterable[tuple[Monomial, Fraction]] = ()) -> None:
        totals: dict[Monomial, Fraction] = {}
        for monomial, coefficient in terms:
            totals[monomial] = totals[monomial] + coefficient if monomial in totals else coefficient
        self.terms = {monomial: coefficient for monomial, coefficient in totals.items() if coefficient}

    def __add__(self, other: Operand) -> Polynomial:
        return total([self, other])

    def __neg__(self) -> Polynomial:
        return self * -1

    def __sub__(self, other: Operand) -> Polynomial:
        return self + -polynomial(other)

    def __mul__(self, other: Operand) -> Polynomial:
        pairs = product(self.terms.items(), polynomial(other).terms.items())
        return Polynomial((tuple(sorted(m + n)), a * b) for (m, a), (n, b) in pairs)

    def __pow__(self, exponent: int) -> Polynomial:
        return self ** (exponent - 1) * self if exponent else polynomial(1)

    def __getitem__(self, monomial: Monomial) -> Fraction:
        return self.terms.get(monomial, Fraction())

    def derivative(self, v: int) -> Polynomial:
        return Polynomial((m[:k] + m[k + 1:], c) for m, c in self.terms.items() for k in range(len(m)) if m[k] == v)

    def at(self, point: Sequence[Operand]) -> Polynomial:
        return total(prod((point[v] for v in m), start=polynomial(c)) for m, c in self.terms.items())


Operand = Union[Polynomial, Fraction, int]
Tensor = dict[tuple[int, ...], Polynomial]


def polynomial(value: Operand) -> Polynomial:
    return value if isinstance(value, Polynomial) else Polynomial([((), Fraction(value))])


def total(values: Iterable[Operand]) -> Polynomial:
    return Polynomial(term for value in values for term in polynomial(value).terms.items())


def variables(first: int, count: int) -> list[Polynomial]:
    return [Polynomial([((v,), Fraction(1))]) for v in range(first, first + count)]


def numbers(texts: list[str], count: int) -> list[Fraction]:
    if not isinstance(texts, list) or len(texts) != count or not all(isinstance(text, str) for text in texts):
        raise Rejected(f"expected {count} numbers, each as a string")
    return [Fraction(text) for text in texts]


# Tensors


def tensor(voigt: Sequence[Sequence[Operand]]) -> Tensor:
    return {(i, j, k, m): polynomial(voigt[VOIGT[i][j]][VOIGT[k][m]]) for i, j, k, m in INDICES}


def inner(a: Tensor, b: Tensor) -> Polynomial:
    return total(a[n] * b[n] for n in INDICES)


def constant_names(name: str) -> list[str]:
    return sorted({entry for entry in NORMAL_FORMS[name].split() if entry.isdigit()} - {"0"})


def normal_form(name: str, texts: list[str]) -> Tensor:
    entries, names = NORMAL_FORMS[name].split(), constant_names(name)
    values = dict(zip(names, numbers(texts, len(names))))
    values.update({f"-{key}": -value for key, value in values.items()})
    values.update({"0": Fraction(), "h": (values["11"] - values["12"]) / 2})
    upper = dict(zip(combinations_with_replacement(range(6), 2), entries))
    return tensor([[values[upper[min(i, j), max(i, j)]] for j in range(6)] for i in range(6)])


def anisotropic_part(e: Tensor) -> Tensor:
    """The tensor less its spherical and its deviatoric projection."""
    bulk = sum((e[i, i, k, k][()] for i in AXES for k in AXES), Fraction()) / 3
    shear = (sum(e[i, k, i, k][()] for i in AXES for k in AXES) - bulk) / 5
    return {
        (i, j, k, m): e[i, j, k, m]
        - (bulk - shear) / 3 * (i == j and k == m)
        - shear / 2 * ((i == k and j == m) + (i == m and j == k))
        for i, j, k, m in INDICES
    }


def on_index(a: Sequence[Sequence[Operand]], e: Tensor, slot: int) -> Tensor:
    """The matrix applied to one index."""
    return {n: total(e[(*n[:slot], p, *n[slot + 1:])] * a[n[slot]][p] for p in AXES) for n in INDICES}


def spin(axis: Sequence[Operand], e: Tensor) -> Tensor:
    """The derivative of the tensor as it turns about an axis."""
    x, y, z = map(polynomial, axis)
    skew: list[list[Operand]] = [[0, -z, y], [z, 0, -x], [-y, x, 0]]
    slots = [on_index(skew, e, slot) for slot in range(4)]
    return {n: total(moved[n] for moved in slots) for n in INDICES}


def scaled_rotation(quaternion: Sequence[Operand]) -> list[list[Polynomial]]:
    """The rotation, times the squared length of its quaternion."""
    w, x, y, z = map(polynomial, quaternion)
    return [
        [w * w + x * x - y * y - z * z, (x * y - w * z) * 2, (x * z + w * y) * 2],
        [(x * y + w * z) * 2, w * w - x * x + y * y - z * z, (y * z - w * x) * 2],
        [(x * z - w * y) * 2, (y * z + w * x) * 2, w * w - x * x - y * y + z * z],
    ]


def turned(quaternion: list[Fraction], e: Tensor) -> Tensor:
    length_squared = sum((x * x for x in quaternion), Fraction())
    axes = [[entry[()] / length_squared for entry in row] for row in scaled_rotation(quaternion)]
    for slot in range(4):
        e = on_index(axes, e, slot)
    return e


def squared_distance(a: Tensor, b: Tensor) -> Fraction:
    difference = {n: a[n] - b[n] for n in INDICES}
    return inner(difference, difference)[()]


# The orbit of the cubic tensor U


def harmonic(parameters: list[Polynomial]) -> Tensor:
    x1, x2, y1, y2, z1, z2, l1, l2, l3 = parameters
    return tensor([
        [l2 + l3, -l3, -l2, -x1, y1 + y2, -z2],
        [-l3, l3 + l1, -l1, -x2, -y1, z1 + z2],
        [-l2, -l1, l1 + l2, x1 + x2, -y2, -z1],
        [-x1, -x2, x1 + x2, -l1, -z1, -y1],
        [y1 + y2, -y1, -y2, -z1, -l2, -x1],
        [-z2, z1 + z2, -z1, -y1, -x1, -l3],
    ])


def harmonic_parameters(e: Tensor) -> list[Polynomial]:
    """The nine parameters of the totally symmetric, traceless part of e."""
    s: Tensor = {
        (i, j, k, m): (e[i, j, k, m] + e[i, k, j, m] + e[i, m, j, k]) * Fraction(1, 3) for i, j, k, m in INDICES
    }
    trace = [[total(s[i, j, k, k] for k in AXES) for j in AXES] for i in AXES]
    double_trace = total(trace[i][i] for i in AXES)

    def component(index: tuple[int, ...]) -> Polynomial:
        terms = (trace[k][m] * 30 - double_trace * 3 * (k == m) for i, j, k, m in permutations(index) if i == j)
        return s[index] - total(terms) * Fraction(1, 35 * 24)

    return [-component(index) for index in PARAMETERS]


U = harmonic(variables(0, 9))
UNTURNED = harmonic_parameters(normal_form("cubic", ["8", "-4", "-4"]))


def quadrics() -> list[Polynomial]:
    """Five components of the deviator of U:.U, then harmonic(U:U) - 4U, then U::U - 480."""
    square = {n: total(U[n[:2] + pq] * U[pq + n[2:]] for pq in product(AXES, AXES)) for n in INDICES}
    deviator = [
        total(square[i, k, k, j] for k in AXES) - inner(U, U) * Fraction(i == j, 3)
        for i, j in [(0, 0), (1, 1), (0, 1), (0, 2), (1, 2)]
    ]
    middle = [h - x * 4 for h, x in zip(harmonic_parameters(square), variables(0, 9))]
    return [*deviator, *middle, inner(U, U) - 480]


def vanish_on_orbit(polynomials: list[Polynomial]) -> bool:
    """They do if they vanish at one point with all their derivatives along the rotations, which span a finite space."""
    spins = [spin([int(i == axis) for i in AXES], U) for axis in AXES]
    velocities = [[-moved[index] for index in PARAMETERS] for moved in spins]
    pending, basis = list(polynomials), list[tuple[Monomial, Polynomial]]()
    while pending:
        rest = pending.pop()
        for pivot, earlier in basis:
            rest -= earlier * (rest[pivot] / earlier[pivot])
        if rest.terms:
            if rest.at(UNTURNED).terms:
                return False
            basis.append((max(rest.terms), rest))
            pending += [total(rest.derivative(p) * velocity[p] for p in range(9)) for velocity in velocities]
    return True


# The gain of one anisotropic tensor


def radius_squared() -> Polynomial:
    return total(n * n for n in variables(0, 3))


def gain_about_axis(orders: list[int], e: Tensor) -> Polynomial:
    """The squared norm of the j-th derivative about n sums m^2j times that of each order m. Lagrange inverts this."""
    m_squared = variables(0, 1)[0]
    selector = total(
        prod(((m_squared - k * k) * Fraction(1, m * m - k * k) for k in range(5) if k != m), start=polynomial(1))
        for m in orders
    )
    terms = []
    for j in range(5):
        e = spin(variables(0, 3), e) if j else e
        terms.append(inner(e, e) * selector[(0,) * j] * radius_squared() ** (4 - j))
    return total(terms)


def sum_over_axes(form: Polynomial) -> Polynomial:
    """The sum of a form of degree 8 over the three axes a of U, from p_k = sum of (a.x)^2k by Newton's identities."""
    x = variables(9, 3)
    p1 = total(coordinate * coordinate for coordinate in x)
    p2 = total(U[i, j, k, m] * x[i] * x[j] * x[k] * x[m] for i, j, k, m in INDICES) * Fraction(1, 20)
    p2 += p1**2 * Fraction(3, 5)
    p3 = total(p2.derivative(9 + i) ** 2 for i in AXES) * Fraction(1, 16)
    p4 = (p1**4 - p1**2 * p2 * 6 + p2**2 * 3 + p1 * p3 * 8) * Fraction(1, 6)
    # Each step turns with U, so it is enough to be right for one U.
    if (p4.at(UNTURNED + x) - total(coordinate**8 for coordinate in x)).terms:
        raise Rejected("the sum over the axes is wrong")

    terms = []
    for monomial, coefficient in p4.terms.items():
        in_x = tuple(v - 9 for v in monomial if v >= 9)
        share = Fraction(prod(factorial(in_x.count(i)) for i in AXES), factorial(8))
        terms.append((monomial[:-8], coefficient * share * form[in_x]))
    return Polynomial(terms)


def gain(name: str, e: Tensor) -> Polynomial:
    if name in ORDERS:
        return gain_about_axis(ORDERS[name], e)
    if name == "triclinic":
        return inner(e, e)
    if name == "orthotropic":
        return (sum_over_axes(gain_about_axis(ORDERS["monoclinic"], e)) - inner(e, e)) * Fraction(1, 2)
    return inner(e, U) ** 2 * Fraction(name == "cubic", 480)


# The two bounds


def is_semidefinite(a: Matrix) -> bool:
    """By elimination: no pivot is negative, and a zero pivot has a zero row."""
    while a:
        top = a[0]
        if top[0] < 0 or (top[0] == 0 and any(top)):
            return False
        a = [[x - (row[0] * y / top[0] if top[0] else 0) for x, y in zip(row[1:], top[1:])] for row in a[1:]]
    return True


def vanishing_sum(multipliers: list[str], level: int) -> Polynomial:
    """The sum of each multiplier times a monomial times a quadric."""
    constraints = quadrics()
    if not vanish_on_orbit(constraints):
        raise Rejected("the quadrics do not vanish on the orbit")
    monomials = [m for degree in range(2 * level - 1) for m in combinations_with_replacement(range(9), degree)]
    terms = zip(numbers(multipliers, 15 * len(monomials)), product(monomials, constraints))
    return total(Polynomial([(monomial, y)]) * quadric for y, (monomial, quadric) in terms)


def bounds_gain_in_version_1(file: dict[str, Any], whole_gain: Polynomial, bound: Fraction) -> bool:
    """The squares are not given: the quadratic form in (U, 1) must be positive semidefinite."""
    form = vanishing_sum(file["multipliers"], 1) + bound - whole_gain
    entries = [[form[tuple(sorted(v for v in (i, j) if v < 9))] for j in range(10)] for i in range(10)]
    return is_semidefinite([[x if i == j else x / 2 for j, x in enumerate(row)] for i, row in enumerate(entries)])


def sum_of_squares(proof: dict[str, Any], unknowns: range) -> Polynomial:
    [scale] = numbers([proof["scale"]], 1)
    monomials = [tuple(sorted(monomial)) for monomial in proof["monomials"]]
    if proof["level"] not in (1, 2) or scale <= 0 or not all(v in unknowns for m in monomials for v in m):
        raise Rejected("the level, the scale or a monomial is out of range")
    roots = (Polynomial(zip(monomials, numbers(row, len(monomials)))) for row in proof["squares"])
    return total(root * root for root in roots) * scale


def bounds_gain(file: dict[str, Any], whole_gain: Polynomial, bound: Fraction) -> bool:
    level, has_one_axis = file["level"], file["class"] in ORDERS
    [constant] = numbers([file["constant"]], 1)
    squares = sum_of_squares(file, range(3 if has_one_axis else 9))

    if has_one_axis:
        difference = (radius_squared() ** 4 * constant - whole_gain) * radius_squared() ** (level - 1)
    else:
        difference = vanishing_sum(file["multipliers"], level) + constant - whole_gain
    remainder = difference - squares
    largest = 1 if has_one_axis else LARGEST_PARAMETER
    return bool(constant + sum(abs(c) * largest ** len(m) for m, c in remainder.terms.items()) <= bound)


def witness_distance_squared(
    name: str, witness: dict[str, Any], inputs: dict[str, tuple[Fraction, Tensor]]
) -> Fraction:
    quaternion = numbers(witness["quaternion"], 4)
    squares = (
        weight * squared_distance(turned(quaternion, e), normal_form(name, witness[key]))
        for key, (weight, e) in inputs.items()
    )
    return sum(squares, Fraction())


def held_distance_squared(name: str, held: Any, e: Tensor) -> Fraction:
    """To the class's tensors that have this axis, or the axes of the input."""
    if held != "axes":
        axis, e = numbers(held, 3), anisotropic_part(e)
        return inner(e, e)[()] - gain_about_axis(ORDERS[name], e).at(axis)[()] / radius_squared().at(axis)[()] ** 4

    def rest(a: Tensor) -> Tensor:
        for b in basis:
            share = inner(a, b)[()] / inner(b, b)[()]
            a = {n: a[n] - b[n] * share for n in INDICES}
        return a

    basis: list[Tensor] = []
    count = len(constant_names(name))
    for constant in range(count):
        basis.append(rest(normal_form(name, [str(int(k == constant)) for k in range(count)])))
    return inner(rest(e), rest(e))[()]


def read_matrix(rows: list[list[str]]) -> Matrix:
    voigt = [numbers(row, 6) for row in rows]
    if len(voigt) != 6 or any(voigt[i][j] != voigt[j][i] for i in range(6) for j in range(i)):
        raise Rejected("a matrix is not symmetric and 6 by 6")
    return voigt


def read_inputs(given: dict[str, Any]) -> dict[str, tuple[Fraction, Tensor]]:
    weights = {"hooke": Fraction(1)}
    if "hill" in given:
        [weights["hill"]] = numbers([given["weight"]], 1)
    if min(weights.values()) <= 0:
        raise Rejected("the weight is not positive")
    return {key: (weight, tensor(read_matrix(given[key]))) for key, weight in weights.items()}


def is_logarithm(logarithm: Matrix, stiffness: Matrix, floor: Fraction, error: Fraction) -> bool:
    """Whether it is within the error, where no eigenvalue of the stiffness is below the floor."""
    allowed, norm = error * floor / (1 + error), isqrt(ceil(inner(tensor(logarithm), tensor(logarithm))[()])) + 1
    if error <= 0 or norm > 2000:
        return False
    count, rest = 0, Fraction(2 * norm)  # The rest bounds Taylor's series after so many terms.
    while count < 2 * norm or rest > allowed / 100:
        count += 1
        rest *= Fraction(norm, count + 1)

    # Horner's rule in integers, on the matrix that takes a strain to its image.
    unit = lcm(*(entry.denominator for row in logarithm for entry in row))
    image = [[int(entry * unit) * MULTIPLICITY[j] for j, entry in enumerate(row)] for row in logarithm]
    power, divisor = [[int(i == j) for j in range(6)] for i in range(6)], 1
    for n in range(count, 0, -1):
        divisor *= unit * n
        power = [[sum(image[i][k] * power[k][j] for k in range(6)) + divisor * (i == j) for j in range(6)]
                 for i in range(6)]
    exponential = [[Fraction(power[i][j], divisor * MULTIPLICITY[j]) for j in range(6)] for i in range(6)]
    return squared_distance(tensor(exponential), tensor(stiffness)) <= (allowed - rest) ** 2


def transformed(metric: dict[str, Any], stiffness: Matrix) -> tuple[Tensor, Fraction]:
    """The tensor that the bounds are of, and how far it may be from the true one."""
    given, [error] = read_matrix(metric["tensor"]), numbers([metric["error"]], 1)
    compliance = compliance_if_stable(stiffness)
    if compliance is None:
        raise Rejected("this metric needs a positive definite stiffness")
    if metric["name"] == "compliance" and squared_distance(tensor(given), compliance) == 0:
        return compliance, Fraction()
    floor = 1 / total(compliance[i, k, i, k] for i in AXES for k in AXES)[()]
    if metric["name"] == "log" and is_logarithm(given, stiffness, floor, error):
        return tensor(given), error
    raise Rejected("the tensor that was fitted is not the input's in this metric")


def widened(low: Fraction, high: Fraction, error: Fraction) -> tuple[Fraction, Fraction]:
    """Bounds on a square, for a distance that may be off by the error."""
    margin = 2 * error * Fraction(isqrt(ceil(high * 10**80)) + 1, 10**40) + error**2
    return max(low - margin, Fraction()), high + margin


def check_distance(file: dict[str, Any]) -> str:
    name, inputs = "cubic" if file["version"] == 1 else file["class"], read_inputs(file["input"])
    if name not in NORMAL_FORMS:
        raise Rejected("the class is not known")
    low, high = numbers([file["distance_squared_at_least"], file["distance_squared_at_most"]], 2)

    target, error = f"{name} symmetry", Fraction()
    if "metric" in file:
        if "hill" in inputs:
            raise Rejected("a pair has no other metric")
        e, error = transformed(file["metric"], read_matrix(file["input"]["hooke"]))
        target, inputs = f"{target} in the {file['metric']['name']} metric", {"hooke": (Fraction(1), e)}

    if "held" in file:
        squared = sum(weight * held_distance_squared(name, file["held"], e) for weight, e in inputs.values())
        if not low <= squared <= high:
            raise Rejected("the projection does not lie between the bounds")
        axes = "in the axes of the input" if file["held"] == "axes" else f"about ({', '.join(file['held'])})"
        return described(f"{target} {axes}", file["input"], *widened(low, high, error))

    if low > 0:  # A bound of 0 needs no proof.
        parts = [(weight, anisotropic_part(e)) for weight, e in inputs.values()]
        anisotropy = total(inner(e, e) * weight for weight, e in parts)[()]
        whole_gain = total(gain(name, e) * weight for weight, e in parts)
        if not (bounds_gain_in_version_1 if file["version"] == 1 else bounds_gain)(file, whole_gain, anisotropy - low):
            raise Rejected("the multipliers do not prove the lower bound")
    if witness_distance_squared(name, file[name], inputs) > high:
        raise Rejected(f"the {name} tensor is farther than the upper bound")
    return described(target, file["input"], *widened(low, high, error))


# The least distance between two tensors


def overlap(a: Tensor, b: Tensor) -> Polynomial:
    """The inner product of the turned a with b, as a form of degree 8 in the quaternion."""
    forwards = scaled_rotation(variables(0, 4))
    backwards = list(zip(*forwards))
    return inner(on_index(forwards, on_index(forwards, a, 0), 1), on_index(backwards, on_index(backwards, b, 2), 3))


def check_comparison(proof: dict[str, Any], first: Tensor) -> str:
    matrix = read_matrix(proof["second"])
    keys = ("distance_squared_at_least", "distance_squared_at_most", "constant")
    second, (low, high, constant) = tensor(matrix), numbers([proof[key] for key in keys], 3)
    if squared_distance(turned(numbers(proof["quaternion"], 4), first), second) > high:
        raise Rejected("the rotation leaves the two tensors farther apart than the upper bound")

    if low > 0:
        a, b = anisotropic_part(first), anisotropic_part(second)
        squares, unit = sum_of_squares(proof, range(4)), total(x * x for x in variables(0, 4))
        remainder = (unit**4 * constant - overlap(a, b)) * unit ** (proof["level"] - 1) - squares
        greatest = constant + sum(abs(c) for c in remainder.terms.values())
        if squared_distance(first, second) + 2 * (inner(a, b)[()] - greatest) < low:
            raise Rejected("the squares do not prove the lower bound on the distance between the two tensors")
    bounds = root(max(low, Fraction()), ROUND_FLOOR), root(high, ROUND_CEILING)
    claim = f"  {bounds[0]} <= its least distance from the turned input <= {bounds[1]}"
    return "\n".join(["The second tensor:", *aligned(matrix), claim])


# The extremes of a property


def compliance_if_stable(stiffness: Matrix) -> Tensor | None:
    """By elimination, in which every pivot of a positive definite matrix is positive."""
    rows = [row + [Fraction(i == j) for j in range(6)] for i, row in enumerate(stiffness)]
    for k in range(6):
        if rows[k][k] <= 0:
            return None
        pivot = [entry / rows[k][k] for entry in rows[k]]
        rows = [pivot if i == k else [x - row[k] * y for x, y in zip(row, pivot)] for i, row in enumerate(rows)]
    return tensor([[rows[i][6 + j] / (MULTIPLICITY[i] * MULTIPLICITY[j]) for j in range(6)] for i in range(6)])


def as_ratio(name: str, stiffness: Matrix) -> tuple[Polynomial, Polynomial, Fraction]:
    """The forms f and g, and a positive number that g is never below for unit vectors."""
    n, m = variables(0, 3), variables(3, 3)
    nn, mm = total(x * x for x in n), total(x * x for x in m)

    def on(e: Tensor, *vectors: list[Polynomial]) -> Polynomial:
        return total(prod((vector[i] for vector, i in zip(vectors, index)), start=e[index]) for index in INDICES)

    if name == "wave_modulus":
        return on(tensor(stiffness), n, m, n, m), nn * mm, Fraction(1)
    s = compliance_if_stable(stiffness)
    if s is None:
        raise Rejected("a solid that is not stable has no moduli")
    # No Kelvin modulus exceeds their sum, so a stress a has a:S:a >= a:a over that sum.
    floor = 1 / sum((stiffness[i][i] * MULTIPLICITY[i] for i in range(6)), Fraction())
    return {
        "young": (nn * nn, on(s, n, n, n, n), floor),
        "compressibility": (total(s[i, j, k, k] * n[i] * n[j] for i, j, k in product(AXES, repeat=3)), nn, Fraction(1)),
        "shear": (nn * mm, on(s, n, m, n, m) * 4, floor),
        "poisson": (-on(s, n, n, m, m) * nn, on(s, n, n, n, n) * mm, floor),
    }[name]


def monomials_in_n_and_m(in_n: int, in_m: int) -> list[Monomial]:
    pairs = product(combinations_with_replacement(AXES, in_n), combinations_with_replacement(range(3, 6), in_m))
    return [first + second for first, second in pairs]


def check_extreme(proof: dict[str, Any], stiffness: Matrix) -> str:
    name, side = proof["property"], proof["side"]
    if name not in PROPERTIES or side not in ("min", "max"):
        raise Rejected("a property or its side is not known")
    title, in_n, in_m, is_transverse = PROPERTIES[name]
    sign, title = (1, f"greatest {title}") if side == "max" else (-1, f"least {title}")
    low, high, trial, constant = numbers([proof[key] for key in ("at_least", "at_most", "trial", "constant")], 4)
    inner_bound, outer_bound = (low, high) if side == "max" else (high, low)
    f, g, floor = as_ratio(name, stiffness)
    n_dot_m = total(n * m for n, m in zip(variables(0, 3), variables(3, 3)))

    point = numbers(proof["direction"], 3) + (numbers(proof["second_direction"], 3) if in_m else [])
    if not g.at(point).terms or (is_transverse and n_dot_m.at(point).terms):
        raise Rejected(f"a direction of the {title} is 0, or the two are not at right angles")
    if sign * (f.at(point)[()] / g.at(point)[()] - inner_bound) < 0:
        raise Rejected(f"the direction does not attain the bound on the {title}")

    squares, raised = sum_of_squares(proof, range(6)), proof["level"] - 1
    unit = radius_squared() ** in_n * total(m * m for m in variables(3, 3)) ** in_m
    remainder = (unit * constant - (f - g * trial) * sign) * radius_squared() ** raised - squares
    if is_transverse:
        cofactors = monomials_in_n_and_m(in_n + raised, 1), monomials_in_n_and_m(in_n + raised - 1, 0)
        products = [tuple(sorted(first + second)) for first, second in product(*cofactors)]
        remainder += Polynomial(zip(products, numbers(proof["multipliers"], len(products)))) * n_dot_m
    excess = max(constant + sum(abs(c) for c in remainder.terms.values()), Fraction())
    if sign * (outer_bound - trial) < excess / floor:
        raise Rejected(f"the squares do not prove the bound on the {title}")
    return f"  {decimal(low, ROUND_FLOOR)} <= {title} <= {decimal(high, ROUND_CEILING)}"


def check_properties(entry: dict[str, Any]) -> str:
    stiffness = read_matrix(entry["stiffness"])
    is_stable = compliance_if_stable(stiffness) is not None
    if entry["stable"] is not is_stable:
        raise Rejected("the verdict on stability is wrong")
    return "\n".join([
        "The stiffness:",
        *aligned(stiffness),
        f"It is {'stable' if is_stable else 'not stable'}, and over all directions:",
        *(check_extreme(proof, stiffness) for proof in entry["extremes"]),
    ])


def check(file: dict[str, Any]) -> str:
    """What the file proves, in words. From version 3, it may hold nothing but properties."""
    if file["version"] not in (1, 2, 3, 4):
        raise Rejected("this checker reads versions 1 to 4")
    entries = file.get("properties", [])
    has_only_properties = file["version"] == 3 and entries and set(file) == {"version", "properties"}
    distance = [] if has_only_properties else [check_distance(file)]
    if "comparison" in file:
        distance.append(check_comparison(file["comparison"], tensor(read_matrix(file["input"]["hooke"]))))
    return "\n".join(distance + [check_properties(entry) for entry in entries])


# What was checked, for the reader


def decimal(value: Fraction, rounding: str = ROUND_HALF_EVEN) -> str:
    """To 16 digits."""
    return str(Context(prec=16, rounding=rounding).divide(value.numerator, value.denominator))


def root(square: Fraction, rounding: str) -> str:
    scale = square.denominator * 10**20
    whole = isqrt(square.numerator * square.denominator * 10**40)
    return decimal(Fraction(whole + (rounding == ROUND_CEILING and whole > 0), scale), rounding)


def aligned(matrix: Matrix) -> list[str]:
    cells = [[decimal(entry) for entry in row] for row in matrix]
    width = max(len(cell) for row in cells for cell in row)
    return ["  " + "  ".join(cell.rjust(width) for cell in row) for row in cells]


def described(target: str, given: dict[str, Any], low: Fraction, high: Fraction) -> str:
    lines = []
    for key in filter(given.__contains__, ["hooke", "hill"]):
        weight = f", with the weight {decimal(Fraction(given['weight']))}" if key == "hill" else ""
        lines.append(f"The {key.capitalize()} tensor{weight}:")
        lines += aligned(read_matrix(given[key]))
    return "\n".join([
        *lines,
        "Both bounds hold:",
        f"  {root(low, ROUND_FLOOR)} <= distance to {target} <= {root(high, ROUND_CEILING)}",
        f"  {decimal(low, ROUND_FLOOR)} <= its square <= {decimal(high, ROUND_CEILING)}",
    ])


def main() -> int:
    if len(sys.argv) != 2:
        print("usage: check_certificate.py FILE", file=sys.stderr)
        return 2
    try:
        with open(sys.argv[1], "rb") as stream:
            print(check(json.load(stream)))
    except KeyError as key:
        print(f"REJECTED: the file has no {key}", file=sys.stderr)
        return 1
    except (Rejected, OSError, ValueError, TypeError, ArithmeticError, RecursionError) as error:
        print(f"REJECTED: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
