"""Small SVG pictures of figures that a result already has, so that showing it solves nothing."""

from __future__ import annotations

from html import escape

import numpy as np

from ._numbers import Array
from ._tensors import FIRST, SECOND

_INK, _BLUE = "#222", "#2563a8"


def _svg(width: int, height: int, title: str, parts: list[str]) -> str:
    """On white, so that it can be read in a dark notebook too."""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" '
        f'font-size="12" fill="{_INK}"><rect width="100%" height="100%" fill="#fff"/>'
        f"{_text(8, 16, title, 'start')}{''.join(parts)}</svg>"
    )


def _text(x: float, y: float, words: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(words)}</text>'


def _bar(x: float, y: float, width: float, height: float) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{_BLUE}"/>'


def bars(title: str, values: dict[str, float], style: str) -> str:
    """`style` is the format of each value."""
    largest, parts = max(values.values(), default=0) or 1, []
    for row, (name, value) in enumerate(values.items()):
        top, length = 28 + 22 * row, 250 * value / largest
        parts += [_text(90, top + 12, name, "end"), _bar(98, top, length, 16)]
        parts.append(_text(104 + length, top + 12, format(value, style), "start"))
    return _svg(420, 34 + 22 * len(values), title, parts)


def histogram(title: str, shares: Array) -> str:
    largest = float(shares.max()) or 0.01
    counts, _ = np.histogram(shares, bins=30, range=(0, largest))
    heights = 110 * counts / counts.max()
    parts = [_bar(48 + 12 * n, 140 - height, 11, height) for n, height in enumerate(heights)]
    parts += [f'<path d="M48 140.5h360" stroke="{_INK}"/>', _text(42, 38, str(counts.max()), "end")]
    parts += [_text(48, 156, "0"), _text(408, 156, f"{100 * largest:.3g}%", "end")]
    return _svg(420, 164, title, parts)


def _young(stiffness: Array, directions: Array) -> Array:
    """1/E = σ·S·σ, where σ is a unit tension along the direction."""
    stresses = directions[..., FIRST] * directions[..., SECOND]
    moduli: Array = 1 / np.einsum("...i,ij,...j", stresses, np.linalg.inv(stiffness), stresses)
    return moduli


def sections(fit: Array, given: Array | None) -> str | None:
    """Young's modulus in the three planes of the input's frame. A solid that is not stable is left out."""
    angles, planes = np.linspace(0, 2 * np.pi, 120, endpoint=False), [(0, 1), (0, 2), (1, 2)]
    circle = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    directions = np.stack([circle @ np.eye(3)[list(plane)] for plane in planes])
    curves = [
        (words, style, _young(stiffness, directions))
        for words, style, stiffness in (
            ("the fit (solid)", f'stroke="{_BLUE}" stroke-width="2"', fit),
            ("the input (dashed)", f'stroke="{_INK}" stroke-dasharray="4 3"', given),
        )
        if stiffness is not None and (moduli := np.linalg.eigvalsh(stiffness))[0] > 1e-12 * moduli[-1]
    ]
    if not curves:
        return None
    largest, parts = max(radii.max() for *_, radii in curves), []
    for n, (across, up) in enumerate(planes):
        x, y = 85 + 175 * n, 120
        parts.append(f'<path d="M{x - 74} {y}h148M{x} {y - 74}v148" stroke="#bbb"/>')
        parts += [_text(x + 76, y + 4, f"x{'₁₂₃'[across]}", "start"), _text(x, y - 79, f"x{'₁₂₃'[up]}")]
        for _, style, radii in curves:
            points = [x, y] + circle * [70, -70] * radii[n, :, None] / largest
            parts.append(f'<polygon points="{" ".join(f"{u:.1f},{v:.1f}" for u, v in points)}" fill="none" {style}/>')
    return _svg(535, 200, f"Young's modulus of {' and '.join(own[0] for own in curves)}, up to {largest:.4g}", parts)
