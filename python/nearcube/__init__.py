"""The nearest tensor of any symmetry class to a measured elasticity tensor, found exactly.

A tensor is a 6×6 Voigt matrix in the order 11 22 33 23 13 12, a stack N×6×6 of those, or text in any layout that the
command reads. A float is taken as the shortest decimal that gives it. A stack runs on all cores without the
interpreter's lock, and Ctrl-C stops it.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from numpy.typing import ArrayLike

from . import _native
from ._inputs import checked, with_frames, with_metric, with_properties, with_second
from ._native import __version__
from ._properties import Properties, properties_of
from ._results import Answer, Comparison, Fit, Sheet, Survey, Symmetry, Uncertainty, by_column, fields, selected

__all__ = [
    "CLASSES",
    "Answer",
    "Comparison",
    "Fit",
    "Properties",
    "Sheet",
    "Survey",
    "Symmetry",
    "Uncertainty",
    "__version__",
    "export",
    "nearest",
    "survey",
]

CLASSES: tuple[str, ...] = tuple(_native.CLASSES)


def nearest(
    c: ArrayLike,
    symmetry_class: str = "cubic",
    *,
    hill: ArrayLike | None = None,
    weight: float | Fraction | str = 1,
    sigma: ArrayLike | None = None,
    hill_sigma: ArrayLike | None = None,
    covariance: ArrayLike | None = None,
    metric: str = "stiffness",
    digits: int = 6,
    tolerance: float | Fraction | str | None = None,
    properties: bool = False,
    density: float | str | None = None,
    along: ArrayLike | None = None,
    pictures: Iterable[str] = (),
    unit: str | None = None,
    rotate: ArrayLike | None = None,
    axis: ArrayLike | None = None,
    keep_axes: bool = False,
    relabel: ArrayLike | None = None,
    compare: ArrayLike | None = None,
) -> Answer:
    """The nearest tensor of one class, by the exact route.

    Args:
        c: The stiffness: a matrix, a stack, or text.
        symmetry_class: One of `CLASSES`, or "orthorhombic", "transversely-isotropic", "ti" or "triclinic", in any
            letter case. "auto" fits the class that the input has within the tolerance: see `Symmetry`.
        hill: A Hill tensor F, to be fitted with the same axes, in the norm √(‖c‖² + weight·‖F‖²).
            A stack takes one for all, or one for each.
        weight: A positive number, or "balanced", at which the two anisotropic parts count alike.
        sigma: The standard deviations of `c`: a number, a percentage such as "2%", one of the largest constant as
            "2% of max", a matrix, or a stack. It replaces those of a text.
        hill_sigma: The same for `hill`.
        covariance: In place of `sigma`: 21×21, for C11, C12, … C66 by the rows of the upper triangle. A DataFrame
            or a text may name its constants, in any order.
        metric: What "near" means: "stiffness", "compliance", "log", or "errors", which weights by σ.
        digits: The correct significant digits of `report` and `json`, up to 100.
        tolerance: For "auto": the relative distance in percent. With none, the error bars decide where they are
            known, and else it is 1.
        properties: Whether to find the `Properties` of the input and of the fit.
        density: In kg/m³, or with its unit, as "3.3g/cm3". It replaces a text's own. Speeds also need the unit of the
            constants, from a text or from `unit`.
        along: A direction, for the properties along it. It asks for the others too. A zero direction, like a density
            that is not positive, costs only the figures that need it, and `notices` says so.
        pictures: Names as for the command's `--picture`, such as "young-sections" and "vp".
        unit: That of `c`, `sigma` and an array to compare with, such as "MPa". The results are then in GPa.
        rotate: Turns the input first, by Bunge's three angles in degrees, or as "45 about 0,0,1",
            "1,1,1 to 0,0,1" or "x=1,1,0 z=0,0,1". A fit's own angles turn it into that fit's axes.
        axis: Holds the axis of a hexagonal, tetragonal, trigonal or monoclinic fit.
        keep_axes: Fits in the frame of the input, with no rotation.
        relabel: For each axis of the normal form, the usual one that it is to be. (3, 1, 2) puts a chief axis first.
        compare: A second stiffness, or one for each of a stack: see `Comparison`.

    Raises:
        ValueError: If an input is refused. The message names the place and the cause.
    """
    is_auto, name = str(symmetry_class).lower() == "auto", _native.class_named(str(symmetry_class))
    if name is None and not is_auto:
        raise ValueError(f"{symmetry_class!r} is not a class. The classes are {', '.join(CLASSES)}, or 'auto'.")
    if tolerance is not None and not is_auto:
        raise ValueError("A tolerance needs symmetry_class='auto', or a survey.")
    inputs = checked(c, hill, weight, sigma, hill_sigma, tolerance, name, digits)
    inputs = with_properties(with_metric(inputs, metric, covariance), properties, density, along, pictures)
    inputs = with_second(with_frames(inputs, unit, rotate, axis, keep_axes, relabel), compare)
    found, row = _native.nearest(inputs), None if inputs.is_stack else 0
    ties = range(0) if inputs.is_stack else range(1, len(found["fit"]["distance"]))
    symmetry = Symmetry(*by_column(found["symmetry"], row)) if is_auto else None
    fitted = name if symmetry is None else symmetry.symmetry_class
    return Answer(
        **fields(fitted, inputs.metric, found["fit"], row),
        kind=selected(found["kind"], row),
        proved=selected(found["proved"], row),
        others=tuple(Fit(**fields(fitted, inputs.metric, found["fit"], other)) for other in ties),
        notices=tuple(found.get("notices", ())),
        report=found.get("report", ""),
        json=found.get("json", ""),
        certificate=found.get("certificate", ""),
        density=found.get("density"),
        symmetry=symmetry,
        properties=properties_of(found["properties"], "properties", row) if inputs.properties else None,
        input_properties=properties_of(found["properties"], "input_properties", row) if inputs.properties else None,
        comparison=None if compare is None else Comparison(*by_column(found["comparison"], row)),
        sheet=None if hill is None else Sheet(*by_column(found["sheet"], row)),
        pictures=dict(found.get("pictures", ())),
    )


def survey(
    c: ArrayLike,
    *,
    hill: ArrayLike | None = None,
    weight: float | Fraction | str = 1,
    sigma: ArrayLike | None = None,
    hill_sigma: ArrayLike | None = None,
    covariance: ArrayLike | None = None,
    metric: str = "stiffness",
    tolerance: float | Fraction | str | None = None,
    unit: str | None = None,
    rotate: ArrayLike | None = None,
    axis: ArrayLike | None = None,
    keep_axes: bool = False,
) -> Survey:
    """Every class at once, with certified bounds and no Gröbner stage. The arguments are those of `nearest`.

    Raises:
        ValueError: If an input is refused. The message names the place and the cause.
    """
    inputs = with_frames(checked(c, hill, weight, sigma, hill_sigma, tolerance), unit, rotate, axis, keep_axes)
    inputs = with_metric(inputs, metric, covariance)
    found, row = _native.survey(inputs), None if inputs.is_stack else 0
    fits = {name: Fit(**fields(name, inputs.metric, columns, row)) for name, columns in found["fits"].items()}
    symmetry = Symmetry(*by_column(found["symmetry"], row))
    return Survey(fits, selected(found["input_class"], row), tuple(found["notices"]), found["density"], symmetry)


def export(
    c: ArrayLike,
    format: str = "text",
    *,
    kind: str = "stiffness",
    notation: str = "voigt",
    order: str = "voigt",
    digits: int = 6,
    unit: str | None = None,
    rotate: ArrayLike | None = None,
) -> str:
    """A stiffness, such as a fit's `nearest`, as text for another program. nearcube reads it back.

    Args:
        format: "text", "csv", "latex", "numpy", "matlab", "ansys" or "nastran".
        kind: "stiffness" or "compliance".
        notation: "voigt" or "kelvin".
        order: "voigt", "vasp", "ansys", "abaqus", or a list such as "11,22,33,12,23,13".
        digits, unit, rotate: As for `nearest`.

    Raises:
        ValueError: If the tensor or a name is refused, or the matrix cannot be written so.
    """
    inputs = with_frames(checked(c, None, 1, None, None, None, digits=digits), unit, rotate)
    if inputs.is_stack:
        raise ValueError("An export is of one tensor, and not of a stack.")
    return _native.export(inputs, (format, kind, notation, order))
