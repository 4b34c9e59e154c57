"""Results as HTML: a table and a picture. Every text is escaped here, and a picture is an image, which runs nothing."""

from __future__ import annotations

import base64
import json
from collections.abc import Iterable
from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _frames, _sketches

if TYPE_CHECKING:
    from ._results import Answer, Fit, Survey

_ROWS = 10
"""The most rows of a stack, and the most notices, that are shown."""

_BRIEF = ("class", "kind", "nearest_proved", "distance", "unit", "relative_distance", "verdict", "p_value", "error")


def _shown(value: Any) -> str:
    return escape(f"{value:.6g}" if isinstance(value, (float, np.floating)) else str(value))


def _table(heads: Iterable[Any], rows: Iterable[Iterable[Any]], caption: str = "") -> str:
    def line(tag: str, cells: Iterable[Any]) -> str:
        return f"<tr>{''.join(f'<{tag}>{_shown(cell)}</{tag}>' for cell in cells)}</tr>"

    above = f"<caption>{escape(caption)}</caption>" if caption else ""
    body = "".join(line("td", row) for row in rows)
    return f"<table>{above}<thead>{line('th', heads)}</thead><tbody>{body}</tbody></table>"


def _image(svg: str | None, words: str) -> str:
    if svg is None:
        return ""
    encoded = base64.b64encode(svg.encode()).decode()
    return f'<p><img alt="{escape(words)}" src="data:image/svg+xml;base64,{encoded}"></p>'


def _page(result: object, *parts: str, notices: tuple[str, ...] = ()) -> str:
    lines = [*notices[:_ROWS], *([f"And {len(notices) - _ROWS} more notices."] if len(notices) > _ROWS else [])]
    below = "".join(f"<p>{escape(line)}</p>" for line in lines)
    return f"<div><p><strong>{escape(repr(result)[1:-1])}</strong></p>{''.join(parts)}{below}</div>"


def _first_rows(columns: _frames.Columns, shape: tuple[int, ...], labels: Any) -> str:
    count = int(np.prod(shape))
    places = [tuple(map(int, np.unravel_index(n, shape))) for n in range(min(count, _ROWS))]
    if not np.any(columns["error"] != ""):
        columns = {name: values for name, values in columns.items() if name != "error"}
    if labels is None:
        heads, own = [""], [(", ".join(map(str, place)),) for place in places]
    else:
        heads, own = [labels.index.name or "", *labels.columns], list(labels.head(_ROWS).itertuples(name=None))
    figures = [np.broadcast_to(values, shape) for values in columns.values()]
    rows = [[*first, *(values[place] for values in figures)] for first, place in zip(own, places)]
    return _table([*heads, *columns], rows, f"The first {_ROWS} of {count}" if count > _ROWS else "")


def _brief(fit: Fit) -> _frames.Columns:
    """The chief figures. An error is shown only for a stack, and a unit only if there is one."""
    unwanted = {"unit": fit.unit is None, "error": not np.ndim(fit.error)}
    return {name: values for name, values in fit._columns().items() if name in _BRIEF and not unwanted.get(name)}


def _of_stack(fit: Fit) -> list[str]:
    shares, words = fit.relative_distance[np.isfinite(fit.relative_distance)], "Tensors by relative distance"
    picture = _sketches.histogram(words, shares) if shares.size else None
    return [_first_rows(_brief(fit), np.shape(fit.distance), fit.labels), _image(picture, words)]


def _of_one(fit: Fit) -> list[str]:
    columns = _brief(fit)
    pairs = ["11", "22", "33", "23", "13", "12"]
    constants = [[pair, *row] for pair, row in zip(pairs, fit.normal_form)]
    # Adding 0 turns a -0 into 0.
    axes = [[f"axis {n + 1}", *(row.round(6) + 0)] for n, row in enumerate(fit.rotation)]
    return [
        _table(columns, [columns.values()]),
        _table(["", *pairs], constants, "The normal form"),
        _table(["", "x₁", "x₂", "x₃"], axes, "Its axes, in the frame of the input"),
    ]


def of_fit(fit: Fit, given: Any = None, pictures: Iterable[tuple[str, str]] = (), notices: tuple[str, ...] = ()) -> str:
    """`given` is the input. `pictures`, by name, take the place of the sketch."""
    if np.ndim(fit.distance):
        return _page(fit, *_of_stack(fit), notices=notices)
    if fit.error:
        return _page(fit, notices=(fit.error,))
    images = [_image(svg, name) for name, svg in pictures]
    images = images or [_image(_sketches.sections(fit.nearest, given), "Young's modulus in three planes")]
    return _page(fit, *_of_one(fit), *images, notices=notices)


def of_answer(answer: Answer) -> str:
    given = np.array(json.loads(answer.json)["input"], dtype=np.float64) if answer.json else None
    return of_fit(answer, given, answer.pictures.items(), answer.notices)


def of_survey(survey: Survey) -> str:
    if np.ndim(survey.error):
        names, counts = np.unique(survey.symmetry.symmetry_class, return_counts=True)
        words, style = "Tensors by symmetry", ".0f"
        values = {str(name) or "refused": float(count) for name, count in zip(names, counts)}
        table = _first_rows(_frames.of_survey(survey), np.shape(survey.error), survey.labels)
    elif survey.error:
        return _page(survey, notices=(survey.error,))
    else:
        words, style = "Relative distance to each class", ".2%"
        values = {name: fit.relative_distance for name, fit in survey.items()}
        rows = [_brief(fit) for fit in survey.values()]
        heads = max(rows, key=len)
        table = _table(heads, ([row.get(name, "") for name in heads] for row in rows), survey.symmetry.sentence)
    return _page(survey, table, _image(_sketches.bars(words, values, style), words), notices=survey.notices)
