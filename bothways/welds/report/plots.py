"""A weld's pattern, and the forces along it."""

from collections.abc import Callable, Sequence
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from bothways.report.colours import GREY, HAND, INK, SOLID
from bothways.report.document import Figure
from bothways.report.figures import canvas, drawing
from bothways.report.plan_view import PlanView
from bothways.report.style import Style
from bothways.welds.both_ways import WeldWork
from parts.language import tr
from parts.throat_forces import ThroatForces
from parts.units import LENGTH, LINE_FORCE, STRESS, Dimension
from parts.vectors import Array
from parts.weld_path import THROAT

Part = Callable[[ThroatForces], Array]


def pattern(work: WeldWork, style: Style) -> Figure:
    job, joint = work.job, work.job.joint
    with canvas(4.6) as figure:
        view = PlanView(figure.subplots(), style)
        if joint.member:
            view.outline(joint.member.footprint)
            if joint.kind != "lap" and (bore := joint.member.solid_section.bore()) is not None:
                view.outline(bore, filled=False)
        for number, run in enumerate(joint.runs, start=1):
            label = tr("weld, from its dot") if number == 1 else None
            points = view.flat(run.path.points)
            view.axes.plot(*points.T, "-o", markevery=[0], color=SOLID, lw=3, ms=7, label=label)
            view.axes.annotate(str(number), tuple(points[0]), (-12, 6), textcoords="offset points")
        _draw_shear(view, work)
        view.centroid(job.group.centroid)
        worst = view.flat(work.hand.worst_point)
        view.axes.plot(
            *worst, "o", mfc="none", mec=INK, mew=1.5, ms=17, label=tr("worst point, by hand")
        )
        figure.legend(loc="outside right center")
        return drawing(figure, tr("The weld pattern, seen from the member's side of the base."))


def along_welds(work: WeldWork, style: Style) -> Figure:
    panels: dict[str, tuple[Part, Dimension]] = {
        tr("Force per length"): (lambda r: r.size, LINE_FORCE)
    }
    if work.job.joint.member and work.job.joint.kind != "butt":
        throat = THROAT * work.leg
        panels["σ⊥"] = (lambda r: (r.normal - r.across) / (2**0.5 * throat), STRESS)
        panels["τ⊥"] = (lambda r: (r.normal + r.across) / (2**0.5 * throat), STRESS)
        panels["τ∥"] = (lambda r: r.along / throat, STRESS)
    with canvas(1.4 + 1.55 * len(panels)) as figure:
        column = figure.subplots(len(panels), squeeze=False, sharex=True)[:, 0]
        for axes, (name, (part, dimension)) in zip(column, panels.items(), strict=True):
            _draw_runs(
                axes, work.by_hand, (part, dimension), style, color=HAND, ls="--", label=tr("hand")
            )
            for reading in work.readings[-1:]:
                _draw_runs(
                    axes, reading.runs, (part, dimension), style, color=SOLID, label=tr("solid")
                )
            axes.set_ylabel(fill(style.heading(name, dimension), 15))
            axes.axhline(0, color=INK, lw=0.5)
        column[0].legend(ncols=2, loc="lower right", bbox_to_anchor=(1, 1))
        column[-1].set_xlabel(style.heading(tr("Along the runs, one after another"), LENGTH))
        caption = tr("Along each run, in the order of the pattern's numbers.")
        if len(panels) > 1:
            caption += " " + tr("σ⊥ opens the throat, τ⊥ shears across it and τ∥ along it.")
        return drawing(figure, caption)


def _draw_shear(view: PlanView, work: WeldWork) -> None:
    points, vectors, spacing = [], [], work.job.joint.length / 36
    for force in work.hand.along:
        places = np.linspace(0, force.path.length, int(force.path.length / spacing) + 2)
        points.append(force.path.at(places))
        vectors.append(
            np.column_stack([np.interp(places, force.distances, c) for c in force.vectors.T])
        )
    every = np.vstack(points)
    view.arrows(every, np.vstack(vectors), 0.14 * np.ptp(every, axis=0).max(), tr("in-plane force"))


def _draw_runs(
    axes: Axes,
    runs: Sequence[ThroatForces],
    quantity: tuple[Part, Dimension],
    style: Style,
    **look: Any,
) -> None:
    start, (part, dimension) = 0.0, quantity
    for run in runs:
        every = slice(None, None, len(run.distances) // 400 + 1)
        xs, ys = start + run.distances[every], part(run)[every]
        axes.plot(xs * style.shown(1.0, LENGTH), ys * style.shown(1.0, dimension), **look)
        look.pop("label", None)
        start += run.path.length
        axes.axvline(style.shown(start, LENGTH), color=GREY, lw=0.7)
