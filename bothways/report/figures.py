"""Matplotlib figures in the report's style, made without pyplot and its global state."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib.figure import Figure as Canvas

from bothways.report.document import Figure

# From the Okabe-Ito set, which people with any common colour blindness can tell apart.
HAND, SOLID, THIRD, FOURTH = "#0072b2", "#d55e00", "#009e73", "#cc79a7"
INK, GREY = "#1c2430", "#8791a0"
STEEL = (0.86, 0.89, 0.93)
WIDTH = 9.6  # inches; the page's width at the text's size

_SETTINGS: dict[Any, Any] = {
    "font.size": 9.5,
    "axes.titlesize": 10.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "grid.color": "#e4e8ed",
    "text.parse_math": False,  # a name may hold a dollar sign
    "svg.hashsalt": "bothways",  # the same case gives the same file
}


@contextmanager
def canvas(height: float) -> Iterator[Canvas]:
    with matplotlib.rc_context(_SETTINGS):
        yield Canvas(figsize=(WIDTH, height), layout="constrained")


def drawing(figure: Canvas, caption: str) -> Figure:
    data = io.BytesIO()
    figure.savefig(
        data, format="svg", dpi=150, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
    )
    return Figure(caption, data.getvalue(), "image/svg+xml")


def picture(figure: Canvas, caption: str) -> Figure:
    data = io.BytesIO()
    figure.savefig(data, format="png", dpi=150, metadata={"Software": None})
    return Figure(caption, data.getvalue(), "image/png")
