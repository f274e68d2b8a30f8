"""What was analysed: sketch, members, sections, materials, supports and loads."""

import math
from collections.abc import Iterable

from bothways.frames.both_ways import BothWays
from bothways.frames.report.sketch import sketches
from bothways.report.document import Aside, Block, Heading, Table
from bothways.report.style import MISSING, Style
from bothways.report.tables import material_table
from parts.loads import LineLoad, Load, NodeLoad
from parts.units import (
    ANGLE,
    AREA,
    FORCE,
    LENGTH,
    LINE_FORCE,
    MASS,
    MOMENT,
    RATIO,
    SECOND_MOMENT,
    Dimension,
)


def description(work: BothWays, style: Style) -> list[Block]:
    given = [_nodes(work, style), _loads(work, style)]
    return [
        Heading("The frame" if work.frame.bars[1:] else "The beam"),
        *sketches(work, style),
        _machines(work, style),
        _members(work, style),
        _sections(work, style),
        material_table(
            [bar.material for bar in work.frame.bars],
            work.job.criteria.electrode if work.joints else None,
            style,
        ),
        Aside("Nodes, supports and loads in full", given),
    ]


def _machines(work: BothWays, style: Style) -> Table:
    columns = ["Machine", style.heading("Mass", MASS), "Footprint", "Its centre (x; y; z)"]
    rows = [
        [
            each.name,
            style.given(each.mass, MASS),
            " × ".join(style.given(side, LENGTH) for side in each.footprint),
            style.triple(each.centre, LENGTH),
            style.given(each.centre_height or None, LENGTH),
            style.triple(each.drive[:3], FORCE),
            style.triple(each.drive[3:], MOMENT),
        ]
        for each in work.frame.machines
    ]
    caption = f"Machines, in {style.unit(LENGTH)}, {style.unit(FORCE)} and {style.unit(MOMENT)}"
    return Table(
        caption, [*columns, "Its mass, above that", "Drive force", "Drive moment"], rows, "lrrrrrr"
    )


def _members(work: BothWays, style: Style) -> Table:
    columns = ["Member", "Nodes", "Section", "Material", "Node to node", "Pinned at", "Local z"]
    rows = [
        [
            bar.name,
            ", ".join(bar.stations),
            bar.section.name,
            bar.material.name,
            style.given(bar.length, LENGTH),
            ", ".join(bar.pinned) or MISSING,
            style.triple(bar.axes[2].round(2), RATIO),
        ]
        for bar in work.frame.bars
    ]
    caption = f"Members; lengths in {style.unit(LENGTH)}. Local x runs from the first node listed"
    return Table(caption, columns, rows, "llllrrr")


def _sections(work: BothWays, style: Style) -> Table:
    columns = ["Section", "A", "Iy", "Iz", "Iyz", "I max", "I min", "Axis of I max, °", "J"]
    rows = []
    for section in dict.fromkeys(bar.section for bar in work.frame.bars):
        area = section.properties
        seconds = (area.Iy, area.Iz, area.Iyz, *area.principal)
        centre = [0.0 if math.isclose(x, 0, abs_tol=1e-6) else x for x in section.shear_centre]
        rows.append(
            [section.name, style.given(area.area, AREA)]
            + [style.given(each, SECOND_MOMENT) for each in seconds]
            + [style.given(area.principal_angle, ANGLE), style.given(section.J, SECOND_MOMENT)]
            + [style.triple(centre, LENGTH)]
        )
    caption = (
        f"Section constants about the centroid, in {style.unit(LENGTH)}, {style.unit(AREA)} and "
        f"{style.unit(SECOND_MOMENT)}"
    )
    return Table(caption, [*columns, "Shear centre (y; z)"], rows, "lrrrrrrrrr")


def _nodes(work: BothWays, style: Style) -> Table:
    rows = []
    for name, point in work.frame.nodes.items():
        support = work.frame.supports.get(name)
        held = ", ".join(support.held) if support else MISSING
        for freedom, stiffness in support.springs.items() if support else ():
            held += f"; {freedom} on {style.quantity(stiffness, LINE_FORCE)}"
        if support and support.settlement.any():
            held += f"; settles {style.triple(support.settlement, LENGTH)}"
        rows.append([name, *(style.given(each, LENGTH) for each in point), held])
    return Table(f"Nodes, in {style.unit(LENGTH)}", ["Node", "x", "y", "z", "Held"], rows, "lrrrl")


def _loads(work: BothWays, style: Style) -> Table:
    weight = "besides the members' own weight" if work.frame.self_weight else "own weight left out"
    rows = [[load.case, *_load(load, style)] for load in work.frame.loads]
    return Table(f"Loads in global axes, {weight}", ["Case", "On", "Force", "Moment"], rows, "llrr")


def _load(load: Load, style: Style) -> list[str]:
    def shown(values: Iterable[float], dimension: Dimension) -> str:
        return f"{style.triple(values, dimension)} {style.unit(dimension)}"

    if isinstance(load, LineLoad):
        place = (
            f"{load.bar}, {style.given(load.start, LENGTH)} to {style.quantity(load.end, LENGTH)}"
        )
        ends = dict.fromkeys(shown(each, LINE_FORCE) for each in load.forces)
        return [
            place,
            " to ".join(ends),
            f"offset {shown(load.offset, LENGTH)}" if load.offset.any() else MISSING,
        ]
    if isinstance(load, NodeLoad):
        place = f"node {load.node}"
    else:
        place = f"{load.bar} at {shown(load.point, LENGTH)}"
        place += f", a foot of {load.machine}" if load.machine else ""
    moment = shown(load.wrench[3:], MOMENT) if load.wrench[3:].any() else MISSING
    return [place, shown(load.wrench[:3], FORCE), moment]
