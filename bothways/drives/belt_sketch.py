"""A belt drive drawn to scale, with its tensions."""

import math

import numpy as np
from matplotlib.patches import Circle

from bothways.report.colours import HAND, INK, STEEL
from bothways.report.document import Figure
from bothways.report.figures import canvas, drawing
from bothways.report.style import Style
from handcalc.belts import Belt
from parts.language import tr
from parts.units import ANGLE, FORCE, LENGTH


def sketch(belt: Belt, style: Style) -> Figure:
    centres, radii = belt.centres.value, (belt.drive.driver / 2, belt.drive.driven / 2)
    leaves = math.pi / 2 + math.asin((radii[1] - radii[0]) / centres)  # where the belt leaves each
    turns = np.linspace(leaves, 2 * math.pi - leaves, 60), np.linspace(-leaves, leaves, 60)
    arcs = [
        x + r * np.exp(1j * turn) for x, r, turn in zip((0, centres), radii, turns, strict=True)
    ]
    loop = np.concatenate([*arcs, arcs[0][:1]])
    with canvas(2.6) as figure:
        axes = figure.subplots()
        axes.plot(loop.real, loop.imag, color=HAND, linewidth=2.5)
        names = tr("Driver"), tr("Driven")
        for x, radius, name, side in zip((0, centres), radii, names, (-1, 1), strict=True):
            axes.add_patch(Circle((x, 0), radius, facecolor=STEEL, edgecolor=INK))
            axes.plot(x, 0, "+", color=INK)
            words, align = (
                f"{name}\n⌀{style.quantity(2 * radius, LENGTH)}",
                ("left", "right")[side < 0],
            )
            place, shift = (x + side * radius, 0), (8 * side, 0)
            axes.annotate(words, place, shift, textcoords="offset points", ha=align, va="center")
        tight, slack = (belt.tensions[name].value for name in ("tight_side", "slack_side"))
        labels = (
            (
                arcs[0][0] + arcs[1][-1],
                1,
                tr("Slack side, {force}", force=style.quantity(slack, FORCE)),
            ),
            (
                arcs[0][-1] + arcs[1][0],
                -1,
                tr("Tight side, {force}", force=style.quantity(tight, FORCE)),
            ),
        )
        for twice, side, words in labels:
            align = "right" if radii[1] > radii[0] else "left"
            place = twice.real / 2, twice.imag / 2
            axes.annotate(
                words, place, (0, 10 * side), textcoords="offset points", ha=align, va="center"
            )
        axes.set_aspect("equal", adjustable="datalim")
        axes.margins(0.25, 0.12)
        axes.set_axis_off()
        caption = tr(
            "The drive, to scale. The centres are {centres} apart, and the belt wraps {wrap} of "
            "the small pulley.",
            centres=style.quantity(centres, LENGTH),
            wrap=style.quantity(belt.wrap.value, ANGLE),
        )
        return drawing(figure, caption)
