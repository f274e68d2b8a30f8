"""A bolt group's layout, and the force in each bolt."""

from collections.abc import Mapping

import numpy as np
from matplotlib.patches import Circle

from bothways.bolts.both_ways import BoltWork
from bothways.comparison import Value
from bothways.report.colours import HAND, INK, SOLID
from bothways.report.document import (
    Figure,
)
from bothways.report.figures import canvas, drawing
from bothways.report.plan_view import PlanView
from bothways.report.style import Style
from parts.language import tr
from parts.units import FORCE, LENGTH


def layout(work: BoltWork, style: Style) -> Figure:
    joint, plate = work.job.joint, work.job.joint.plate
    with canvas(4.6) as figure:
        view = PlanView(figure.subplots(), style)
        if plate:
            view.outline(plate.corners)
            for loop in plate.member.loops() if plate.member else []:
                view.outline(loop, filled=False)
        for number, at in enumerate(view.flat(joint.positions), start=1):
            view.axes.add_patch(
                Circle(
                    tuple(at),
                    style.shown(joint.thread.hole / 2, LENGTH),
                    fc="white",
                    ec=INK,
                    zorder=3,
                )
            )
            view.axes.annotate(
                str(number), tuple(at), (-17, 9), textcoords="offset points", zorder=5
            )
        reach = max(np.ptp(joint.positions, axis=0).max(), 10 * joint.thread.hole)
        view.arrows(joint.positions, work.hand.forces.shear, 0.25 * reach, tr("shear on the bolt"))
        view.centroid(joint.centroid)
        if (centre := work.hand.ultimate.centre) is not None and np.abs(
            centre - joint.centroid[:2]
        ).max() < reach:
            view.axes.plot(
                *view.flat(centre), "x", color=SOLID, ms=9, mew=2, label=tr("instant centre")
            )
        figure.legend(loc="outside right center")
        return drawing(figure, tr("The bolts, seen from the plate's side of the base."))


def bars(values: Mapping[str, Value], count: int, style: Style) -> Figure:
    numbers = np.arange(1, count + 1)
    with canvas(3.0) as figure:
        panels = figure.subplots(1, 2, sharey=True)
        titles = {"shear": tr("Shear"), "tension": tr("Tension")}
        for axes, (name, title) in zip(panels, titles.items(), strict=True):
            bolts = [values[f"bolt.{number}.{name}"] for number in numbers]
            ways = {
                tr("hand"): [each.hand for each in bolts],
                tr("solid"): [each.fe for each in bolts],
            }
            shifts = (0.0, 0.0) if bolts[0].fe is None else (-0.2, 0.2)
            for (way, forces), colour, hatch, shift in zip(
                ways.items(), (HAND, SOLID), ("//", ""), shifts, strict=True
            ):
                if forces[0] is not None:
                    heights = [style.shown(force or 0.0, FORCE) for force in forces]
                    axes.bar(
                        numbers + shift,
                        heights,
                        0.38,
                        color=colour,
                        ec="white",
                        hatch=hatch,
                        label=way,
                    )
            axes.set(title=title, xlabel=tr("Bolt"), xticks=numbers[:: count // 16 + 1])
        panels[0].set_ylabel(style.heading(tr("Force"), FORCE))
        figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right center")
        return drawing(
            figure, tr("The force in each bolt. Tension includes any prying and preload.")
        )
