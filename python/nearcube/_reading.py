"""The keywords that say how to read the input."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, TypedDict

import numpy as np

from ._numbers import has_unit, numbers


class CommonReading(TypedDict, total=False):
    """Those that `export` takes too."""

    lines: str | int | tuple[int, int] | None
    columns: str | int | tuple[int, int] | None
    block: int | None
    factor: float | Fraction | str | None
    triangle: str | None
    symmetry: str | None
    comma: str | None
    symmetrise: bool
    skip_unread: bool


class Reading(CommonReading, total=False):
    """Each is the command's flag of that name."""

    kind: str | None
    notation: str | None
    order: str | Sequence[str | int] | None
    hill_form: str | None
    hill_notation: str | None
    hill_order: str | Sequence[str | int] | None
    hill_factor: float | Fraction | str | None
    hill_lines: str | int | tuple[int, int] | None
    hill_columns: str | int | tuple[int, int] | None
    hill_block: int | None
    hill_symmetry: str | None


def flags(keywords: Mapping[str, Any], function: str) -> dict[str, str]:
    """Those that are set, each as the command would take it."""
    known = (CommonReading if function == "export" else Reading).__annotations__
    for name in keywords:
        if name not in known:
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}")
    return {
        name: _written(name, value)
        for name, value in keywords.items()
        if value is not None and not (name in ("symmetrise", "skip_unread") and not value)
    }


def _written(name: str, value: Any) -> str:
    if name in ("symmetrise", "skip_unread") and not isinstance(value, str):
        return "true"
    if has_unit(value):
        return str(numbers(value, name).bare())
    if isinstance(value, (tuple, list, np.ndarray)) and name.endswith(("lines", "columns", "order")):
        return ("-" if name.endswith(("lines", "columns")) else ",").join(map(str, value))
    return str(value)


def is_converted(chosen: Mapping[str, str], prefix: str = "") -> bool:
    """Whether the flags say that a matrix is not in Voigt's order and notation."""
    return any(chosen.get(prefix + name, "voigt").lower() != "voigt" for name in ("order", "notation"))
