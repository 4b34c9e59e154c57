"""Results as columns, with a row for each tensor. Where the command's CSV has a column, the name is the same."""

from __future__ import annotations

import importlib
import itertools
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from ._results import Answer, Fit, Survey

Columns = dict[str, Any]
"""Each has the shape of the stack, or is one value for all of it."""


def _constants(letter: str, matrices: Any) -> Columns:
    if matrices is None:
        return {}
    return {f"{letter}{i + 1}{j + 1}": matrices[..., i, j] for i in range(6) for j in range(i, 6)}


def of_fit(fit: Fit) -> Columns:
    figures = ("distance", "relative_distance", "distance_at_least", "distance_at_most")
    tests = () if fit.uncertainty is None else ("verdict", "chi_squared", "degrees_of_freedom", "p_value")
    return {
        "class": fit.symmetry_class,
        **{name: getattr(fit, name) for name in figures},
        **{name: getattr(fit.uncertainty, name) for name in tests},
        **_constants("c", fit.normal_form),
        **_constants("f", fit.hill_normal_form),
        **{f"q{i + 1}{j + 1}": fit.rotation[..., i, j] for i in range(3) for j in range(3)},
        "unit": fit.unit or "",
        "error": fit.error,
    }


def of_answer(answer: Answer) -> Columns:
    columns = {"class": answer.symmetry_class, "kind": answer.kind, "nearest_proved": answer.proved} | of_fit(answer)
    if answer.comparison is not None:
        columns["compared_distance"] = answer.comparison.distance
        columns["aligned_distance"] = answer.comparison.aligned_distance
    return columns


def of_survey(survey: Survey) -> Columns:
    return {
        "input_class": survey.input_class,
        "symmetry": survey.symmetry.symmetry_class,
        **{name: fit.relative_distance for name, fit in survey.items()},
        **{f"{name}_p": fit.uncertainty.p_value for name, fit in survey.items() if fit.uncertainty is not None},
        "error": survey.error,
    }


def frame(columns: Columns, shape: tuple[int, ...], labels: Any) -> Any:
    """The user's columns come first. One whose name is taken gets a number, as `kind_2`."""
    try:
        pandas = importlib.import_module("pandas")
    except ImportError:
        raise ImportError("to_frame needs pandas: pip install pandas") from None
    index = pandas.MultiIndex.from_product(map(range, shape)) if len(shape) > 1 else None
    flat = {name: np.broadcast_to(values, shape).flatten() for name, values in columns.items()}
    table = pandas.DataFrame(flat, index=index if labels is None else labels.index)
    for place, name in enumerate([] if labels is None else labels.columns):
        numbered = (f"{name}_{number}" for number in itertools.count(2))
        free = next(own for own in numbered if own not in table and own not in labels) if name in table else name
        table.insert(place, free, labels.iloc[:, place].array)
    return table
