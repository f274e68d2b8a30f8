"""A flange's drawing, the shear round its hub, and the force in each bolt."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from bothways.couplings.flange.both_ways import FlangeWork
from bothways.report.colours import GREY, HAND, INK, SOLID, STEEL, THIRD
from bothways.report.document import Figure
from bothways.report.figures import canvas, drawing
from bothways.report.style import Style
from parts.flange import Flange
from parts.language import tr
from parts.units import FORCE, LENGTH, STRESS


def drawing_of(flange: Flange, style: Style) -> Figure:
    with canvas(3.9) as figure:
        face, side = figure.subplots(1, 2, sharey=True)
        _face(face, flange)
        _section(side, flange, style)
        for axes in (face, side):
            axes.set_aspect("equal")
            axes.autoscale_view()
            axes.set_axis_off()
        caption = tr(
            "One half of the coupling: from the hub's end, and in a section turned through the "
            "keyway and a bolt. Sizes are in {unit}.",
            unit=style.unit(LENGTH),
        )
        return drawing(figure, caption)


def _face(axes: Axes, flange: Flange) -> None:
    for diameter in (flange.outer_diameter, flange.hub_diameter):
        axes.add_patch(Circle((0, 0), diameter / 2, fc=STEEL, ec=INK))
    axes.add_patch(Circle((0, 0), flange.bolt_circle / 2, fill=False, ec=GREY, ls="-."))
    half = flange.key.width / 2
    foot = np.arccos(2 * half / flange.bore)
    bore = flange.bore / 2 * np.exp(1j * np.linspace(np.pi - foot, 2 * np.pi + foot, 90))
    outline = np.append(bore, np.array([half, -half]) + 1j * flange.keyway_top)
    axes.fill(outline.real, outline.imag, fc="white", ec=INK)
    for number, (x, y, _) in enumerate(flange.bolt_centres, start=1):
        axes.add_patch(Circle((x, y), flange.bolt_diameter / 2, fc="white", ec=INK, zorder=3))
        axes.text(x, y, str(number), ha="center", va="center_baseline", size=8)


def _section(axes: Axes, flange: Flange, style: Style) -> None:
    thick, length = flange.flange_thickness, flange.hub_length
    rim, hub, circle = flange.outer_diameter / 2, flange.hub_diameter / 2, flange.bolt_circle / 2
    for sign, inner in ((1, flange.keyway_top), (-1, flange.bore / 2)):
        radii = sign * np.array([inner, rim, rim, hub, hub, inner])
        axes.fill([0, 0, thick, thick, length, length], radii, fc=STEEL, ec=INK, hatch="//")
    corner = 0.0, -circle - flange.bolt_diameter / 2
    axes.add_patch(Rectangle(corner, thick, flange.bolt_diameter, fc="white", ec=INK))
    axes.vlines([0, length], -flange.bore / 2, flange.keyway_top, INK, lw=1)
    axes.hlines(flange.bore / 2, 0, length, INK, lw=1)
    axes.hlines(
        [0, -circle], -0.1 * rim, [length + 0.1 * rim, thick + 0.1 * rim], GREY, "-.", lw=0.8
    )

    def dimension(name: str, start: complex, end: complex) -> None:
        ends = [(each.real, each.imag) for each in (start, end)]
        arrow = {"arrowstyle": "<->", "color": HAND, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", ends[0], ends[1], arrowprops=arrow, annotation_clip=False)
        axes.update_datalim(ends)
        upright, middle = start.real == end.real, (start + end) / 2
        axes.annotate(
            f"{name} = {style.given(abs(end - start), LENGTH)}",
            (middle.real, middle.imag),
            (-7, 0) if upright else (0, 8),
            textcoords="offset points",
            rotation=90 * upright,
            ha="center",
            va="center",
            color=HAND,
        )

    radii = {"d": flange.bore / 2, "C": hub, "B": circle, "A": rim}
    for index, (name, radius) in enumerate(radii.items()):
        place = length + rim * (0.3 + 0.22 * index)
        dimension(name, complex(place, -radius), complex(place, radius))
    dimension("F", 1.07j * rim, thick + 1.07j * rim)
    dimension("L", -1.22j * rim, length - 1.22j * rim)


def shear_round_hub(work: FlangeWork, style: Style) -> Figure:
    from bothways.couplings.flange.solid import AROUND, stretch  # not for a report by hand alone

    flange = work.hand.flange
    angles = np.round(np.degrees(AROUND) + 90) % 360 - 180  # from the keyway
    order, scale = np.argsort(angles), style.shown(1.0, STRESS)
    with canvas(3.0) as figure:
        axes = figure.subplots()
        shear = scale * work.readings[-1].hub_shear[order]
        axes.plot(angles[order], shear, color=SOLID, label=tr("solid"))
        mean = scale * (work.values["flange_shear"].hand or 0.0)
        axes.axhline(mean, color=HAND, ls="--", label=tr("hand"))
        for index, angle in enumerate((np.degrees(flange.bolt_angles) + 90) % 360 - 180):
            axes.axvline(angle, color=GREY, ls=":", label=None if index else tr("a bolt"))
        axes.axhline(0, color=INK, lw=0.6)
        axes.set(xlabel=tr("Degrees from the keyway"), xticks=range(-180, 181, 45))
        axes.set(ylabel=style.heading(tr("Shear stress"), STRESS), xlim=(-180, 180))
        figure.legend(loc="outside right center")
        caption = tr(
            "Shear round the hub, from the nodal forces on a cylindrical cut. Each point is the "
            "mean over a stretch of {length}. The formula gives the mean all round; the check "
            "takes the highest point.",
            length=style.quantity(stretch(flange), LENGTH),
        )
        return drawing(figure, caption)


def bolt_bars(work: FlangeWork, style: Style) -> Figure:
    last, scale = work.readings[-1], style.shown(1.0, FORCE)
    numbers = np.arange(1, len(last.bolt_forces) + 1)
    with canvas(2.9) as figure:
        axes = figure.subplots()
        sharing, slack = scale * last.bolt_forces, scale * last.one_slack
        axes.bar(
            numbers - 0.2,
            sharing,
            0.38,
            color=THIRD,
            ec="white",
            hatch="//",
            label=tr("all sharing"),
        )
        axes.bar(numbers + 0.2, slack, 0.38, color=SOLID, ec="white", label=tr("bolt 1 slack"))
        half = 2 * scale * work.hand.sharing.value
        axes.axhline(half, color=HAND, ls="--", label=tr("by hand, counting half"))
        axes.set(xlabel=tr("Bolt"), xticks=numbers, ylabel=style.heading(tr("Force"), FORCE))
        figure.legend(loc="outside right center")
        return drawing(figure, tr("The force on each bolt in the solid."))
