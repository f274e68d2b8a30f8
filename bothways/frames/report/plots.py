"""Plots that set the two ways side by side, and show the solid converging."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, NullFormatter

from bothways.comparison import BAND, Value
from bothways.frames.both_ways import BothWays
from bothways.frames.stations import stations
from bothways.frames.values import largest, named, stress_at
from bothways.report.colours import GREY, HAND, INK, PALE, SOLID
from bothways.report.document import Figure
from bothways.report.figures import canvas, drawing
from bothways.report.style import Style, percent, trimmed
from parts.language import tr
from parts.units import LENGTH, LINE_FORCE, STRESS, Dimension
from parts.vectors import Array
from parts.weld_path import LineForce
from parts.weldment import Joint, Weldment


def parity(values: Mapping[str, Value], style: Style) -> Figure:
    nodes = {k: v for axis in "xyz" for k, v in _tagged(values, "displacement", axis).items()}
    panels = {
        tr("Displacements"): (nodes | {"": values["max_deflection"]}, LENGTH),
        tr("Member stresses"): (named(values, "member", "stress"), STRESS),
        tr("Weld forces"): (named(values, "joint", "line_force"), LINE_FORCE),
    }
    panels = {title: panel for title, panel in panels.items() if panel[0]}
    with canvas(3.5) as figure:
        for axes, title in zip(
            figure.subplots(1, len(panels), squeeze=False)[0], panels, strict=True
        ):
            axes.set_title(title)
            _parity_panel(axes, *panels[title], style)
        caption = tr(
            "Hand against solid, a dot for each value. On the line the two agree, and the grey "
            "wedge is ±{band}. Above it, the hand method is on the unsafe side.",
            band=percent(BAND),
        )
        return drawing(figure, caption)


def along_bars(
    work: BothWays, weldment: Weldment, values: Mapping[str, Value], style: Style
) -> Figure:
    hand, solid = work.as_meshed, work.readings[-1]
    stresses = named(values, "member", "stress")
    with canvas(3.4) as figure:
        left, right = figure.subplots(1, 2)
        bar = hand.deflection.bar
        xs, every = stations(weldment, bar).xs, np.linspace(0, bar.length, 200)
        by_hand = np.linalg.norm(hand.solution.displacements(bar, every), axis=1)
        in_solid = np.linalg.norm(solid.bars[bar.name].displacements, axis=1)
        _curves(
            left, (every, by_hand), (xs, in_solid), (tr("Displacement"), LENGTH), bar.name, style
        )
        bar = hand.solution.frame.bar(largest(stresses)) if stresses else bar
        places = stations(weldment, bar)
        in_solid = np.where(places.clear, solid.bars[bar.name].normal_stress, np.nan)
        curves = (places.xs, stress_at(hand, bar, places)), (places.xs, in_solid)
        _curves(right, *curves, (tr("Largest normal stress"), STRESS), bar.name, style)
        caption = tr(
            "Along the bar that moves most, and the one most stressed. The solid's stress is read "
            "only clear of joints and loads."
        )
        return drawing(figure, caption)


def along_weld(work: BothWays, joint: Joint, style: Style) -> Figure:
    hand, solid = work.as_meshed.joints[joint.name], work.readings[-1].joints[joint.name]
    force = max(solid.along, key=lambda each: each.worst(joint.stretch).force)
    xs, in_solid = force.means(joint.stretch)
    with canvas(3.3) as figure:
        axes = figure.subplots()
        curves = (xs, _hand_along(joint, hand.along, force, xs)), (xs, in_solid)
        _curves(
            axes,
            *curves,
            (tr("Force per length"), LINE_FORCE),
            tr("weld {joint}", joint=joint.name),
            style,
            "-",
        )
        for corner in force.path.distances if len(force.path.distances) < 20 else []:
            axes.axvline(style.shown(corner, LENGTH), color=GREY, lw=0.5, zorder=0)
        axes.grid(False, axis="x")
        caption = tr(
            "Force per length round joint {joint}, each point the mean over {stretch}. Upright "
            "lines are the weld's corners. The hand method leaves out seams that run along the "
            "bar.",
            joint=joint.name,
            stretch=style.quantity(joint.stretch, LENGTH),
        )
        return drawing(figure, caption)


def _tagged(values: Mapping[str, Value], kind: str, axis: str) -> dict[str, Value]:
    return {f"{node}.{axis}": value for node, value in named(values, kind, axis).items()}


def _parity_panel(
    axes: Axes, values: Mapping[str, Value], dimension: Dimension, style: Style
) -> None:
    pairs = [(v.like_for_like or v.hand or 0.0, v.fe or 0.0) for v in values.values()]
    points = np.abs(pairs) * style.shown(1.0, dimension)
    line = np.array([0, 1.08 * max(points.max(), 1e-9)])
    axes.fill_between(line, (1 - BAND) * line, (1 + BAND) * line, color=PALE, lw=0)
    axes.plot(line, line, color=INK, lw=0.7)
    axes.plot(*points.T, "o", color=SOLID, ms=4.5, alpha=0.75, clip_on=False)
    axes.set(xlim=line, ylim=line, aspect="equal")
    axes.set(
        xlabel=style.heading(tr("Hand"), dimension), ylabel=style.heading(tr("Solid"), dimension)
    )
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: trimmed(value)))
        axis.set_minor_formatter(NullFormatter())


def _curves(
    axes: Axes,
    hand: tuple[Array, Array],
    solid: tuple[Array, Array],
    quantity: tuple[str, Dimension],
    place: str,
    style: Style,
    solid_line: str = "o",
) -> None:
    per_length, per_value = style.shown(1.0, LENGTH), style.shown(1.0, quantity[1])
    axes.plot(hand[0] * per_length, hand[1] * per_value, "--", color=HAND, lw=1.8, label=tr("hand"))
    axes.plot(
        solid[0] * per_length,
        solid[1] * per_value,
        solid_line,
        color=SOLID,
        ms=3.5,
        label=tr("solid"),
    )
    axes.set(
        xlabel=style.heading(tr("Along {place}", place=place), LENGTH),
        ylabel=style.heading(*quantity),
    )
    axes.set_ylim(bottom=0)
    axes.grid(True)
    axes.legend(ncols=2, loc="lower right", bbox_to_anchor=(1, 0.98))


def _hand_along(joint: Joint, hand: tuple[LineForce, ...], solid: LineForce, xs: Array) -> Array:
    """The hand method's mean force at places along the real weld; NaN where it has no line."""
    path = solid.path
    points, ahead = path.at(xs), path.at(np.clip(xs + 1e-3, 0, path.length))
    counted = np.ones(len(xs), dtype=bool)
    if all(each.path is not path for each in hand):
        points, ahead = (joint.plane.hit(each, joint.bar.direction) for each in (points, ahead))
        counted = np.linalg.norm(ahead - points, axis=1) > 1e-5
    nearest = [each.path.nearest(points) for each in hand]
    means = [
        np.interp(n[0], *each.means(joint.stretch)) for n, each in zip(nearest, hand, strict=True)
    ]
    closest = np.argmin([gaps for _, gaps in nearest], axis=0)
    return np.where(counted, np.array(means)[closest, np.arange(len(xs))], np.nan)
