"""The tensors that a call is about. What an argument says of itself is reconciled with the keywords and the others."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import _units
from ._numbers import Array, Numbers, is_a, numbers
from ._reading import is_converted
from ._stack import Stack
from ._tables import cells, of_pandas
from ._tensors import MULTIPLICITY, Tensors, of_array

Source = Array | list[str]
"""Matrices or texts: one for all the tensors, or one for each."""

Sigma = Array | tuple[float, str]
"""Matrices, or a number and what follows it: nothing, "%" or "% of max"."""


def _tensors(value: Any, name: str, letters: str, is_sigma: bool = False) -> Tensors:
    if is_a(value, "pandas", "DataFrame", "Series"):
        return of_pandas(value, name, letters, is_sigma)
    return of_array(numbers(value, name), letters[0], is_sigma)


class Subject:
    """The input, and then each argument that goes with it.

    Attributes:
        source: The input, for the solver.
        flags: The reading flags, with the unit and the kind that the input itself gives.
        refusals: Why the tensor at a position cannot be read. The solver is given one that it refuses too.
    """

    def __init__(self, c: Any, unit: Any, flags: dict[str, str]) -> None:
        self.flags = dict(flags)
        self.refusals: dict[int, str] = {}
        self.stack = Stack()
        self._hooke = None if isinstance(c, str) else _tensors(c, "c", "CS")
        self._hill: Tensors | None = None
        own_kind = None if self._hooke is None else self._hooke.kind
        self._settle("kind", own_kind)
        self._settle_unit(unit)
        if own_kind == "stiffness" and self._is_compliance:
            raise ValueError("The columns of c are those of a stiffness, but its unit is that of a compliance.")
        self.source: Source = [c]
        if self._hooke is not None:
            self.stack = self._hooke.stack
            self.source = self._source(self._hooke, self._hooke.numbers.array, "")

    @property
    def is_text(self) -> bool:
        return self._hooke is None

    @property
    def _is_compliance(self) -> bool:
        return self.flags.get("kind", "").lower() == "compliance"

    @property
    def _is_full_compliance(self) -> bool:
        return self._is_compliance and self._hooke is not None and self._hooke.is_full

    def _settle(self, flag: str, own: str | None) -> None:
        """Takes what the input says, unless a keyword or another of its marks says otherwise."""
        if own is None:
            return
        if self.flags.get(flag, own).lower() != own.lower():
            raise ValueError(f"By its type, unit or labels, c has {flag}={own!r}, and not {self.flags[flag]!r}.")
        # Left unsaid, a stiffness is still asked about if it has the signs and the size of a compliance.
        if own != "stiffness":
            self.flags[flag] = own

    def _settle_unit(self, keyword: Any) -> None:
        if is_a(keyword, "pint") and not hasattr(keyword, "magnitude"):
            named = _units.of_pint(keyword, "unit")
            keyword = named.name
            self._settle("kind", "compliance" if named.is_reciprocal else None)
        if keyword is not None:
            self.flags["unit"] = str(keyword)
        if self._hooke is None:
            return
        of_numbers = self._hooke.numbers.unit
        for unit in (None if of_numbers is None else _units.of_pint(of_numbers, "c"), self._hooke.unit):
            if unit is not None:
                self._settle("unit", unit.name)
                self._settle("kind", "compliance" if unit.is_reciprocal else "stiffness")

    def _in_unit(self, given: Numbers, power: int = 1, is_stiffness: bool = False) -> Array:
        """In the unit of the numbers of the input, which bare ones are in already."""
        if given.unit is None:
            return given.array
        unit = _units.named(self.flags.get("unit", ""))
        if unit is None:
            raise ValueError(f"{given.name} is in {given.unit}, but the unit of c is not known. Name it with unit=.")
        if "factor" in self.flags and not is_stiffness:
            raise ValueError(f"{given.name} has a unit, and factor would multiply it too. Give its bare numbers.")
        return _units.Unit(unit.name, self._is_compliance and not is_stiffness).convert(given, power)

    def _beside(self, value: Any, name: str, letters: str, is_sigma: bool = False) -> Tensors:
        """One tensor for all, or one for each."""
        found = _tensors(value, name, letters, is_sigma)
        shape, labels = found.stack.shape, found.stack.labels
        if shape not in ((), self.stack.shape):
            each = f", or one for each of the stack of the shape {self.stack.shape}" if self.stack.shape else ""
            raise ValueError(f"{name} has the shape of a stack {shape}. It must be one tensor{each}.")
        if labels is not None and self.stack.labels is not None and not labels.index.equals(self.stack.labels.index):
            raise ValueError(f"{name} has another index than c. Give it the same, in the same order.")
        if found.refusals and shape != self.stack.shape:
            raise ValueError(found.refusals[0])
        own_unit = _units.named(("1/" if self._is_compliance and is_sigma else "") + self.flags.get("unit", ""))
        if found.unit not in (None, own_unit):
            raise ValueError(
                f"The columns of {name} are in {found.unit}. That must be the unit of c, by unit= or its own."
            )
        self.refusals = found.refusals | self.refusals
        return found

    def _source(self, found: Tensors, matrices: Array, prefix: str) -> Source:
        name = found.numbers.name
        self.refusals = found.refusals | self.refusals
        for flag, is_settled in (("order", found.names_axes), ("notation", found.is_full)):
            if is_settled and prefix + flag in self.flags:
                raise ValueError(f"{name} names its own axes, so {prefix}{flag} has no meaning for it.")
        is_compliance = self._is_compliance and not prefix
        if found.known is None:
            return matrices * MULTIPLICITY if found.is_full and is_compliance else matrices
        for flag in ("lines", "columns", "block", "form"):
            if prefix + flag in self.flags:
                raise ValueError(f"{prefix}{flag} says how to read a text, and has no meaning for a DataFrame.")
        return self._lists(found, "F" if prefix else "S" if is_compliance else "C")

    def _lists(self, found: Tensors, letter: str) -> list[str]:
        """Each row of a table that lacks some constants, as a text for symmetry to complete."""
        assert found.known is not None
        names = [f"{letter}{i + 1}{j + 1}" for i, j in np.argwhere(found.known)]
        texts = []
        for position, row in enumerate(found.numbers.array[:, found.known]):
            if np.isfinite(row).all():
                texts.append("\n".join(f"{name} = {value!r}" for name, value in zip(names, row.tolist())))
                continue
            bad = int(np.argmin(np.isfinite(row)))
            self.refusals.setdefault(position, f"{found.numbers.name}: {names[bad]} = {row[bad]} is not a number.")
            texts.append("")
        return texts

    def hill(self, value: Any) -> Source | None:
        if value is None or isinstance(value, str):
            return None if value is None else [value]
        self._hill = found = self._beside(value, "hill", "F")
        if found.kind == "compliance" or found.unit is not None:
            raise ValueError("hill is a Hill tensor, which has no unit, and is no compliance.")
        return self._source(found, found.numbers.bare(), "hill_")

    def second(self, value: Any) -> Source | None:
        """The stiffness to compare with."""
        if value is None or isinstance(value, str):
            return None if value is None else [value]
        found = self._beside(value, "compare", "CS")
        if found.kind == "compliance" or found.known is not None:
            raise ValueError("compare must be a whole stiffness, as nearest(tensor, 'triclinic').nearest gives it.")
        is_reordered = self._hooke is not None and self._hooke.is_reordered
        if (is_converted(self.flags) or is_reordered) and not found.names_axes:
            raise ValueError(
                "c is not in Voigt's order and notation. So that compare is not misread, give it as 3×3×3×3."
            )
        if not found.has_unit and self._leaves_unit_of_second_open():
            raise ValueError("The unit of compare may not be that of c. Give it with a pint unit, or as a text.")
        return self._in_unit(found.numbers, is_stiffness=True)

    def _leaves_unit_of_second_open(self) -> bool:
        """`unit=` speaks of both tensors. A unit that c carries does not, and an earlier result is in GPa."""
        unit = self.flags.get("unit", "none").lower()
        is_carried = self._hooke is not None and self._hooke.has_unit
        return "factor" in self.flags or (unit not in ("none", "gpa") and (is_carried or self._is_compliance))

    def sigma(self, value: Any, name: str) -> Sigma | None:
        """`name` is "sigma" or "hill_sigma". The latter comes after `hill`."""
        is_hill = name == "hill_sigma"
        found = None if value is None else self._sigma(value, name, is_hill)
        is_share = isinstance(found, tuple) and found[1] == "%"
        if found is not None and self._is_full_compliance and not is_hill and not is_share:
            raise ValueError(
                "The components of a compliance differ from its Voigt entries by factors of 2 and 4. Give sigma as a "
                "percentage, or give both as Voigt matrices, with kind='compliance'."
            )
        return found

    def _sigma(self, value: Any, name: str, is_hill: bool) -> Sigma:
        if isinstance(value, str):
            return _written_sigma(value, name)
        if not is_a(value, "pandas") and (given := numbers(value, name)).array.ndim == 0:
            if str(given.unit) in ("percent", "%"):
                return float(given.array), "%"
            return float(given.bare() if is_hill else self._in_unit(given)), ""
        letters = "F" if is_hill else "S" if self._is_compliance else "C"
        found, own = self._beside(value, name, letters, is_sigma=True), self._hill if is_hill else self._hooke
        is_foreign = is_converted(self.flags, "hill_" if is_hill else "") or own is None
        if (found.names_axes and is_foreign) or (own is not None and own.is_reordered and not _is_labelled(found)):
            raise ValueError(f"{name} may be in another order than its tensor. Give the two in the same form.")
        if found.known is not None:
            needed = np.True_ if own is None or own.known is None else own.known
            if (needed & ~(found.known | found.known.T)).any():
                raise ValueError(f"{name} lacks columns. Give one for each constant, with 0 for an exact one.")
        return found.numbers.bare() if is_hill else self._in_unit(found.numbers)

    def covariance(self, value: Any) -> str | None:
        """The text that the command would read. A DataFrame's labels name its constants."""
        if value is not None and self._is_full_compliance:
            raise ValueError("A covariance is of Voigt entries. Give c as a Voigt matrix, with kind='compliance'.")
        if value is None or isinstance(value, str):
            return value
        is_table = is_a(value, "pandas", "DataFrame")
        rows = self._in_unit((cells if is_table else numbers)(value, "covariance"), power=2)
        if rows.ndim != 2 or rows.shape[0] != rows.shape[1]:
            raise ValueError(f"covariance has the shape {rows.shape}. It must be a square matrix.")
        names = [label for label in [*value.columns, *value.index] if isinstance(label, str)] if is_table else []
        if not names and self._hooke is not None and self._hooke.is_reordered:
            raise ValueError("The labels of c reorder it. Give the covariance as a DataFrame that names its constants.")
        return "\n".join(" ".join(map(str, line)) for line in [names, *rows.tolist()])

    def check_flags_of_text(self, *others: Any) -> None:
        """The solver cannot tell the texts that are made of a table's rows from the user's own."""
        if self._hooke is not None and not any(isinstance(other, str) for other in others):
            for flag in ("triangle", "comma", "skip_unread"):
                if flag in self.flags:
                    raise ValueError(f"{flag} says how to read a text, and has no meaning for an array or a DataFrame.")


def _is_labelled(found: Tensors) -> bool:
    return found.names_axes or found.is_reordered


def _written_sigma(value: str, name: str) -> tuple[float, str]:
    figure, sign, words = value.partition("%")
    whole = {"": "", "ofmax": " of max", "max": " of max"}.get("".join(words.lower().split()))
    try:
        return float(figure if whole is not None else ""), sign + (whole or "")
    except ValueError:
        raise ValueError(f"{name} = {value!r} is neither a number nor a percentage, such as '2%'.") from None
