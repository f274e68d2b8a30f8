"""A shaft drawn to scale, and its diagrams."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon, Rectangle

from bothways.report.colours import GREY, HAND, INK, SOLID, STEEL, THIRD
from bothways.report.document import Figure
from bothways.report.figures import canvas, drawing
from bothways.report.style import Style
from bothways.shafts.both_ways import ShaftWork
from parts.language import tr
from parts.shaft import Shaft
from parts.units import FORCE, LENGTH, MOMENT, Dimension
from parts.vectors import Array

_BEARING = [(0, 0), (-0.6, -1), (0.6, -1), (0, 0)]


def layout(work: ShaftWork, style: Style) -> Figure:
    shaft, size = work.shaft, style.shown(1.0, LENGTH)
    top = max(each.diameter for each in shaft.segments) / 2
    with canvas(2.7) as figure:
        axes = figure.subplots()
        _outline(axes, shaft, style)
        for number, bearing in enumerate(shaft.bearings, 1):
            place = size * bearing.at, -shaft.segment_at(bearing.at).diameter / 2
            axes.plot(
                *place,
                marker=_BEARING,
                markersize=24,
                color=INK,
                markerfacecolor=INK if bearing.thrust else "white",
            )
            axes.annotate(str(number), place, (0, -25), textcoords="offset points", ha="center")
        for at, numbers in _load_numbers(shaft).items():
            foot = size * at, shaft.segment_at(at).diameter / 2
            arrow = {"arrowstyle": "-|>", "color": HAND}
            axes.annotate(
                numbers, foot, (foot[0], 2.3 * top), ha="center", color=HAND, arrowprops=arrow
            )
        for each in shaft.spreads:
            axes.plot(
                [size * each.start, size * each.end],
                [1.5 * top] * 2,
                color=HAND,
                linewidth=4,
                alpha=0.4,
            )
        reach = size * shaft.length
        axes.set(xlim=(-0.04 * reach, 1.04 * reach), ylim=(-2.4 * top, 2.9 * top), yticks=[])
        axes.set_xlabel(style.heading("x", LENGTH))
        axes.spines["left"].set_visible(False)
        caption = tr(
            "The shaft; its diameters are not to the scale of its length. Triangles are bearings, "
            "and the filled one takes the thrust. Letters mark where the loads in the table act."
        )
        return drawing(figure, caption)


def letter(index: int) -> str:
    return chr(ord("A") + index % 26) + str(index // 26 or "")


def _load_numbers(shaft: Shaft) -> dict[float, str]:
    """Loads too close together to tell apart share an arrow."""
    groups: dict[float, list[str]] = {}
    for index, load in enumerate(shaft.loads):
        near = next((at for at in groups if abs(at - load.at) < 0.015 * shaft.length), load.at)
        groups.setdefault(near, []).append(letter(index))
    return {at: ", ".join(letters) for at, letters in groups.items()}


def _outline(axes: Axes, shaft: Shaft, style: Style) -> None:
    size = style.shown(1.0, LENGTH)
    for each in shaft.segments:
        corner, length = (size * each.start, -each.diameter / 2), size * (each.end - each.start)
        axes.add_patch(Rectangle(corner, length, each.diameter, facecolor=STEEL, edgecolor=INK))
        if each.bore:
            axes.hlines(
                [-each.bore / 2, each.bore / 2], corner[0], corner[0] + length, GREY, "dashed"
            )
        narrow = each.end - each.start < 0.06 * shaft.length
        words = f"⌀{style.given(each.diameter, LENGTH)}"
        axes.text(corner[0] + length / 2, 0, words, ha="center", va="center", rotation=90 * narrow)
    for seat in shaft.keyseats:
        top = shaft.segment_at(seat.at).diameter / 2
        xs, zs = (
            size * np.repeat([seat.start, seat.end], 2),
            top - seat.depth * np.array([0, 1, 1, 0]),
        )
        axes.add_patch(Polygon(np.column_stack([xs, zs]), facecolor="white", edgecolor=INK))


def diagrams(work: ShaftWork, style: Style) -> Figure:
    hand, beam = work.hand, work.job.beam
    with canvas(7.4) as figure:
        shear, moment, torque, sag = figure.subplots(4, sharex=True, height_ratios=(3, 3, 2, 3))
        _planes(shear, hand.xs, hand.forces[:, 1:3], tr("Shear force"), FORCE, style)
        _planes(
            moment, hand.xs, hand.forces[:, [5, 4]] * [-1, 1], tr("Bending moment"), MOMENT, style
        )
        _planes(sag, beam.xs, beam.deflections, tr("Deflection"), LENGTH, style)
        xs, turning = (
            style.shown(1.0, LENGTH) * hand.xs,
            style.shown(1.0, MOMENT) * hand.sizes[:, 1],
        )
        torque.fill_between(xs, turning, facecolor=STEEL, edgecolor=INK)
        torque.set_ylabel(style.heading(tr("Torque"), MOMENT))
        torque.grid(True)
        for last in work.readings[-1:]:
            size = style.shown(1.0, LENGTH)
            xs, sizes = size * last.xs[::2], size * np.linalg.norm(last.deflections[::2], axis=1)
            sag.plot(
                xs, sizes, "o", color=SOLID, markersize=3.5, label=tr("Resultant, in the solid")
            )
        sag.set_xlabel(style.heading("x", LENGTH))
        figure.legend(*sag.get_legend_handles_labels(), loc="outside upper center", ncols=4)
        caption = tr(
            "Diagrams by hand. A moment is positive where it bows the shaft towards −y or −z."
        )
        return drawing(figure, caption)


def _planes(
    axes: Axes, xs: Array, planes: Array, words: str, kind: Dimension, style: Style
) -> None:
    xs, planes = (
        style.shown(1.0, LENGTH) * xs,
        style.shown(1.0, kind) * planes * (np.abs(planes) > kind.noise),
    )
    axes.plot(xs, np.linalg.norm(planes, axis=1), color=INK, linewidth=2, label=tr("Resultant"))
    axes.plot(xs, planes[:, 1], "--", color=HAND, label=tr("Vertical plane, xz"))
    axes.plot(xs, planes[:, 0], ":", color=THIRD, linewidth=2, label=tr("Horizontal plane, xy"))
    axes.set_ylabel(style.heading(words, kind).replace(", ", ",\n"))
    axes.grid(True)
