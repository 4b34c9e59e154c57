"""What a call returns. Every figure of a stack has the leading shape of that stack before its own."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _frames, _notebook
from ._numbers import Array

Figure = Any
"""A float, or for a stack an array."""


def _counted(errors: Any) -> str:
    refused = np.count_nonzero(errors != "")
    return f"{'×'.join(map(str, np.shape(errors)))} tensors" + (f", {refused} refused" if refused else "")


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """Estimates, which take the errors as normal. A figure that there is none of is NaN.

    Attributes:
        verdict: At the 5% level, "compatible" or "rejected"; "built_in" if the constants were given in a form that
            has the symmetry; "undetermined" if the fit is too near a higher one.
        chi_squared, degrees_of_freedom, p_value: The test, by the least χ² that a numerical search finds.
        certain: Whether the verdict holds even if that search has missed the least.
        normal_form, hill_normal_form: The standard deviations of the independent constants, in their places.
        axes_degrees: The standard deviation of the axes.
    """

    verdict: Any
    chi_squared: Figure
    degrees_of_freedom: Figure
    p_value: Figure
    normal_form: Array
    hill_normal_form: Array | None
    axes_degrees: Figure
    certain: Any = None

    def __repr__(self) -> str:
        if np.ndim(self.p_value):
            return f"<Uncertainty of {np.size(self.p_value)} fits: {np.sum(self.verdict == 'rejected')} rejected>"
        return f"<Uncertainty: {self.verdict}, χ² = {self.chi_squared:.4g}, p = {self.p_value:.2g}>"


@dataclass(frozen=True, eq=False)
class Symmetry:
    """Of the classes within the tolerance, the one with the fewest free parameters; of two with as many, the nearer.

    Attributes:
        symmetry_class: "triclinic", at the distance 0, if no other is within the tolerance.
        tolerance: As a fraction. It is NaN where "within" means not rejected by the error bars.
        relative_distance: The distance to the class, over the norm of the input.
        sentence: The same in plain words, with whatever qualifies it.
    """

    symmetry_class: Any
    tolerance: Figure
    relative_distance: Figure
    sentence: Any

    def __repr__(self) -> str:
        if np.ndim(self.tolerance):
            return f"<Symmetry of {np.size(self.tolerance)} tensors>"
        return f"<Symmetry: {self.sentence}>"


@dataclass(frozen=True, eq=False)
class Comparison:
    """The input beside a second tensor, in the norm of the full tensor.

    Attributes:
        distance: As the two stand.
        aligned_distance: With the input turned by `rotation`.
        distance_at_least: Certified: no rotation brings them nearer.
        rotation: The Q for which Q ⋆ input is nearest to the second tensor.
    """

    distance: Figure
    aligned_distance: Figure
    distance_at_least: Figure
    rotation: Array


@dataclass(frozen=True, eq=False)
class Sheet:
    """The deviatoric part of a Hill tensor. The sheet is rolled along the input's x₁, and its normal is x₃.

    Attributes:
        coefficients: Hill's F, G, H, L, M and N of the fit, in its own axes.
        lankford: Lankford's r₀, r₄₅ and r₉₀ of the fit.
        input_coefficients, input_lankford: Those of the input.
    """

    coefficients: Array
    lankford: Array
    input_coefficients: Array
    input_lankford: Array


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """A tensor of one class. From `survey`, all but the two bounds are estimates.

    Attributes:
        symmetry_class: The class that was fitted. With "auto", a stack has one for each tensor.
        distance, relative_distance: In the norm of the full tensor, and over the norm of the input.
        distance_at_least, distance_at_most: Certified bounds on the least distance.
        rotation: 3×3. Its rows are the axes of the normal form, in the frame of the input.
        nearest, normal_form: 6×6. The fit in the frame of the input, and in its own axes.
        hill_nearest, hill_normal_form: The same for the Hill tensor of a pair.
        uncertainty: Where errors were given.
        metric: That of the distances. With "errors", a distance is √χ². The tensors are stiffnesses in any.
        energy_ratios: The least and the greatest factor by which the fit changes the energy of a strain. They
            are NaN unless the input is positive definite.
        unit: "GPa" if the unit of the input is known, and else None: the figures are then in that of the input.
        error: After `keep_going`, why the tensor has no figures. It is "" for one that has them.
        labels: Of an input from pandas, a DataFrame with its index and those of its columns that are not constants.
    """

    symmetry_class: Any
    distance: Figure
    relative_distance: Figure
    distance_at_least: Figure
    distance_at_most: Figure
    rotation: Array
    nearest: Array
    normal_form: Array
    hill_nearest: Array | None
    hill_normal_form: Array | None
    uncertainty: Uncertainty | None
    metric: str = field(default="stiffness", kw_only=True)
    energy_ratios: Array | None = field(default=None, kw_only=True)
    unit: str | None = field(default=None, kw_only=True)
    error: Any = field(default="", kw_only=True)
    labels: Any = field(default=None, kw_only=True)

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each tensor: its labels, its figures, its normal form and its axes."""
        return _frames.frame(self._columns(), np.shape(self.distance), self.labels)

    def _columns(self) -> dict[str, Any]:
        return _frames.of_fit(self)

    def _repr_html_(self) -> str:
        return _notebook.of_fit(self)

    def _summary(self) -> str:
        if np.ndim(self.distance):
            classes = [name for name in np.unique(self.symmetry_class) if name]
            return ", ".join([*classes, _counted(self.error)])
        if self.error:
            return "refused"
        return f"{self.symmetry_class}, distance {self.distance:.6g} ({self.relative_distance:.2%})"

    def __repr__(self) -> str:
        return f"<Fit: {self._summary()}>"


@dataclass(frozen=True, eq=False, repr=False)
class Answer(Fit):
    """The nearest tensor of a class, by the exact route. Of a stack, `others` and `report` to `density` are empty.

    Attributes:
        kind: "unique", "tie", "continuum", "undecided", "isotropic", "already_cubic" or "already_symmetric".
        proved: Whether the minimisers and their number are proved with no modular argument.
        others: The further tensors of a tie.
        notices: How the input was read, and any warnings. A stack has each notice of its reading once, with the
            first place and the count.
        report, json, certificate: The texts that the command writes.
        density: In kg/m³, from the argument or from beside the constants in a text.
        symmetry: With "auto", the symmetry by which the class was chosen.
        properties, input_properties: Where they were asked for, the `Properties` of the fit and of the input.
            A stack has nested tuples of its shape, with None for a tensor that was refused.
        comparison: With the tensor of `compare`.
        sheet: The Hill tensor of a pair, as Hill's coefficients and as r-values.
        pictures: The text of an SVG file for each name that was asked for.
    """

    kind: Any
    proved: Any
    others: tuple[Fit, ...]
    notices: tuple[str, ...]
    report: str
    json: str
    certificate: str
    density: float | None = None
    symmetry: Symmetry | None = None
    properties: Any = None
    input_properties: Any = None
    comparison: Comparison | None = None
    sheet: Sheet | None = None
    pictures: Mapping[str, str] = field(default_factory=dict)

    def _columns(self) -> dict[str, Any]:
        return _frames.of_answer(self)

    def _repr_html_(self) -> str:
        return _notebook.of_answer(self)

    def __repr__(self) -> str:
        if np.ndim(self.distance):
            return f"<Answer: {self._summary()}, {np.sum(self.proved)} proved>"
        if self.error:
            return "<Answer: refused>"
        doubt = {"log": "distance proved", "errors": "an estimate"}.get(self.metric, "rests on primes")
        return f"<Answer: {self._summary()}, {self.kind}, {'proved' if self.proved else doubt}>"


@dataclass(frozen=True, eq=False, repr=False)
class Survey(Mapping[str, Fit]):
    """A `Fit` for the name of each class. A pair has no tetragonal or trigonal one.

    Attributes:
        input_class: The class that the input has exactly, or "triclinic". For a pair it may be None.
        notices: How the input was read, as for `Answer`.
        density: In kg/m³, if a text gives one beside the constants.
        symmetry: The symmetry that the input has within the tolerance.
        error, labels: As for `Fit`.
    """

    _fits: dict[str, Fit]
    input_class: Any
    notices: tuple[str, ...]
    density: float | None
    symmetry: Symmetry
    error: Any = ""
    labels: Any = None

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each tensor: its labels, its symmetry, and each relative distance."""
        return _frames.frame(_frames.of_survey(self), np.shape(self.error), self.labels)

    def _repr_html_(self) -> str:
        return _notebook.of_survey(self)

    def __getitem__(self, name: str) -> Fit:
        return self._fits[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fits)

    def __len__(self) -> int:
        return len(self._fits)

    def __repr__(self) -> str:
        if np.ndim(self.input_class):
            return f"<Survey of {_counted(self.error)}: {', '.join(self)}>"
        if self.error:
            return "<Survey: refused>"
        return f"<Survey: {', '.join(f'{name} {fit.relative_distance:.2%}' for name, fit in self.items())}>"
