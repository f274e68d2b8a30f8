"""How a solid's figures changed from mesh to mesh."""

from collections.abc import Mapping, Sequence

import numpy as np

from bothways.comparison import Value
from bothways.report.colours import FOURTH, HAND, INK, SOLID, THIRD
from bothways.report.document import Block, Figure, Table
from bothways.report.figures import canvas, drawing
from bothways.report.style import Style, figures
from bothways.series import MeshFacts
from parts.language import tr
from parts.units import STRESS


def convergence(
    facts: Sequence[MeshFacts], values: Mapping[str, Value], style: Style
) -> list[Block]:
    shown = {name: value for name, value in values.items() if len(value.by_mesh) == len(facts)}
    shown[_peak()] = Value(STRESS, None, tuple(each.peak_stress for each in facts))
    columns = [tr("Mesh"), tr("Elements"), tr("Unknowns"), tr("Imbalance")]
    columns += [style.heading(name, value.dimension) for name, value in shown.items()]
    rows = [
        [
            str(index + 1),
            figures(each.cells, 1),
            figures(each.unknowns, 1),
            figures(each.imbalance, 1),
        ]
        + [style.number(value.by_mesh[index], value.dimension) for value in shown.values()]
        for index, each in enumerate(facts)
    ]
    caption = tr(
        "The meshes. Imbalance is what loads and reactions leave over, as a share of their size"
    )
    table = Table(
        caption, columns, rows, "r" * len(columns), {"meshes": [v.fe for v in shown.values()]}
    )
    return [table, _plot(facts, shown)] if len(facts) > 1 else [table]


def _peak() -> str:
    return tr("Raw peak stress (singular)")


def _plot(facts: Sequence[MeshFacts], values: Mapping[str, Value]) -> Figure:
    unknowns = [each.unknowns / 1000 for each in facts]
    with canvas(3.2) as figure:
        axes = figure.subplots()
        looks = zip((HAND, THIRD, SOLID, FOURTH, INK), "os^vD", strict=True)
        for (name, value), (colour, mark) in zip(values.items(), looks, strict=False):
            if value.fe and abs(value.fe) > 1e-9:
                shares, line = (
                    100 * np.array(value.by_mesh) / value.fe,
                    "--" if name == _peak() else "-",
                )
                axes.plot(unknowns, shares, line, marker=mark, color=colour, label=name)
        axes.set(
            xlabel=tr("Unknowns, thousands"), ylabel=tr("Per cent of the finest mesh's figure")
        )
        axes.grid(True)
        if axes.lines:
            figure.legend(loc="outside right center")
        caption = tr(
            "The figures as the mesh is refined. At a sharp inside corner the raw peak stress "
            "never levels off, which is why no verdict rests on it."
        )
        return drawing(figure, caption)
