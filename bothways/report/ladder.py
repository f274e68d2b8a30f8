"""Explain a difference by measuring it: a series of models, each a step nearer the solid."""

from dataclasses import dataclass
from itertools import pairwise

from bothways.report.document import Table
from bothways.report.style import MISSING, Style, percent
from parts.units import Dimension


@dataclass(frozen=True)
class Rung:
    """A model's figure, and what it adds to the model before it."""

    model: str
    adds: str
    value: float


def ladder_table(subject: str, rungs: list[Rung], dimension: Dimension, style: Style) -> Table:
    last = max(rungs[-1].value, 1e-12)
    steps = [percent((b.value - a.value) / last, signed=True) for a, b in pairwise(rungs)]
    rows = [
        [rung.model, rung.adds, style.number(rung.value, dimension), step]
        for rung, step in zip(rungs, [MISSING, *steps], strict=True)
    ]
    caption = f"{subject}, model by model. Each step is measured, as a share of the last figure"
    return Table(caption, ["Model", "What it adds", style.unit(dimension), "Step"], rows, "llrr")
