"""The hand calculation: tables for every member and joint, and the worst of each worked in full."""

from collections.abc import Mapping

import numpy as np

from bothways.comparison import Check
from bothways.frames.both_ways import BothWays
from bothways.frames.checks import compression
from bothways.report.document import Aside, Block, Heading, Paragraph, Table, Working
from bothways.report.style import Style
from handcalc.columns import critical_load
from handcalc.member_stress import ALLOWABLE
from handcalc.takedown import SimpleMember, take_down
from parts.units import FORCE, LENGTH, LENGTH_CUBED, MOMENT, STRESS
from parts.weldment import Joint

_FIRST_RUNG = (
    "The vertical loads are carried down member by member. Each beam is taken as simply supported "
    "on whatever holds it, and each upright as a column. This is a first estimate: it leaves out "
    "sideways loads, the stiffness of the joints, and an angle's wish to bend sideways."
)
_WELDS = (
    "Each weld is treated as a line of unit throat under its member's end forces, and the three "
    "components are added as vectors (Shigley, Blodgett). A coped end is seen along its member. "
    "The pattern's principal axes are u, v and w; u is the nearest to the member's own axis."
)


def hand_steps(
    work: BothWays, checks: Mapping[str, Check], worst: Joint | None, style: Style
) -> list[Block]:
    return [
        Heading("By hand"),
        *_simple_formulas(work, style),
        *_stiffness_method(work, style),
        *_member_stresses(work, checks, style),
        *_buckling(work, checks, style),
        *_welds(work, worst, style),
    ]


def _simple_formulas(work: BothWays, style: Style) -> list[Block]:
    takedown = take_down(work.hand.solution.frame)
    blocks: list[Block] = [
        Heading("First rung: simple beams and columns", 3),
        Paragraph(_FIRST_RUNG),
    ]
    if takedown.left_out:
        blocks.append(Paragraph(f"No simple formula fits {', '.join(takedown.left_out)}."))
    elif not takedown.members:
        blocks.append(Paragraph("This frame carries no vertical load."))
    columns = ["Member", "Taken as", "Between", style.heading("Load", FORCE)]
    columns += [style.heading("Stress", STRESS), style.heading("Deflection", LENGTH)]
    rows = [
        [
            *(each.bar.name, each.kind, " and ".join(each.nodes), style.number(each.load, FORCE)),
            *(style.number(each.stress, STRESS), style.number(each.deflection, LENGTH)),
        ]
        for each in takedown.members
    ]
    blocks.append(Table("Each loaded member by its simple formula", columns, rows, "lllrrr"))
    beams = [each for each in takedown.members if each.deflection is not None]
    posts = [each for each in takedown.members if each.deflection is None]
    shown = sorted(beams, key=lambda each: each.deflection or 0.0)[-1:]
    shown += sorted(posts, key=lambda each: each.load)[-1:]
    blocks += [block for each in shown for block in _simple_member(each)]
    rest = [
        block for each in takedown.members if each not in shown for block in _simple_member(each)
    ]
    return blocks + _aside("The other members, worked the same way", rest)


def _simple_member(member: SimpleMember) -> list[Block]:
    title = f"{member.bar.name} ({member.bar.section.name}) as a {member.kind}"
    return [Heading(f"{title}, {member.nodes[0]} to {member.nodes[1]}", 4), Working(member.steps)]


def _stiffness_method(work: BothWays, style: Style) -> list[Block]:
    solution, deflection = work.hand.solution, work.hand.deflection
    free = (
        6 * len(work.frame.nodes)
        - sum(len(each.held) for each in work.frame.supports.values())
        + 2 * len(work.frame.pins)
    )
    text = (
        f"The frame is {len(solution.spans)} beam elements, rigidly joined unless pinned, with "
        f"{free} unknown displacements and rotations; K·d = F is solved for them. Each element "
        "bends about its principal axes, shears, and twists about its shear centre, and rigid "
        "links span any offset from its nodes (McGuire, Gallagher and Ziemian, Matrix Structural "
        f"Analysis). The largest deflection is {style.quantity(deflection.size, LENGTH)}, in "
        f"{deflection.bar.name} at {style.quantity(deflection.at, LENGTH)} from "
        f"{deflection.bar.ends[0]}."
    )
    reactions = dict(solution.reactions)
    rows = [[node, *style.wrench(each)] for node, each in reactions.items()]
    total = np.sum(list(reactions.values()), axis=0)[:3].round(6)
    caption = (
        f"Reactions in {style.unit(FORCE)} and {style.unit(MOMENT)}. The forces add up to "
        f"{style.triple(total, FORCE)}, which balances the loads"
    )
    table = Table(caption, ["Support", "Fx", "Fy", "Fz", "Mx", "My", "Mz"], rows, "lrrrrrr")
    return [Heading("Second rung: the stiffness method", 3), Paragraph(text), table]


def _member_stresses(work: BothWays, checks: Mapping[str, Check], style: Style) -> list[Block]:
    stresses = work.hand.stresses
    if not stresses:
        return []
    rows = [
        [name, style.number(each.at, LENGTH), *style.wrench(each.forces)]
        + [style.number(step.value, STRESS) for step in each.steps[-3:]]
        for name, each in stresses.items()
    ]
    caption = (
        f"The worst section of each member, in its own axes: {style.unit(LENGTH)}, "
        f"{style.unit(FORCE)}, {style.unit(MOMENT)} and {style.unit(STRESS)}. Tension is "
        "positive, and T is about the centroid"
    )
    columns = ["Member", "At", "N", "Vy", "Vz", "T", "My", "Mz", "σ", "τ", "Equivalent"]
    worst = _most_used(checks, "stress") or max(
        stresses, key=lambda name: stresses[name].equivalent
    )
    steps = list(stresses[worst].steps)
    if strength := work.frame.bar(worst).material.yield_strength:
        steps.append(ALLOWABLE(S_y=strength, n=work.job.criteria.safety_factor))
    table = Table(caption, columns, rows, "l" + "r" * 10)
    return [table, Heading(f"Stress in {worst}, the most used member", 4), Working(steps)]


def _buckling(work: BothWays, checks: Mapping[str, Check], style: Style) -> list[Block]:
    if not (name := _most_used(checks, "buckling")):
        return []
    bar = work.frame.bar(name)
    text = (
        f"It carries up to {style.quantity(compression(work, bar), FORCE)} in compression, and may "
        "carry its critical load over the safety factor."
    )
    steps = critical_load(work.frame, bar)
    return [Heading(f"Buckling of {name}, the nearest to it", 4), Paragraph(text), Working(steps)]


def _welds(work: BothWays, worst: Joint | None, style: Style) -> list[Block]:
    if worst is None:
        return []
    others = [j for j in work.joints if j is not worst and j.name in work.hand.joints]
    rest = [block for joint in others for block in _weld(work, joint, style, allowables=False)]
    return [
        Heading("Welds as lines", 3),
        Paragraph(_WELDS),
        *_weld(work, worst, style, allowables=True),
        *_aside("The other joints, worked the same way", rest),
    ]


def _weld(work: BothWays, joint: Joint, style: Style, allowables: bool) -> list[Block]:
    forces, strength = work.hand.joints[joint.name], work.strength(joint)
    group, (force, moment) = forces.group, forces.wrench.reshape(2, 3)
    text = (
        f"In global axes, the weld exerts {style.triple(force, FORCE)} {style.unit(FORCE)} and "
        f"{style.triple(moment, MOMENT)} {style.unit(MOMENT)} about node {joint.node}; below, "
        "these are moved to the pattern's centroid and axes. The pattern is "
        f"{style.quantity(group.length, LENGTH)} long, with second moments "
        f"{style.triple(group.second_moments, LENGTH_CUBED)} {style.unit(LENGTH_CUBED)}."
    )
    steps = list(forces.steps)
    if not isinstance(strength, str):
        steps += [strength.weld, strength.base] if allowables else []
        steps += [strength.leg(forces.peak), strength.wall(forces.peak)]
    hosts = ", ".join(host.name for host in joint.hosts) or "its support"
    title = f"Joint {joint.name}: {joint.bar.name} to {hosts}"
    return [Heading(title, 4), Paragraph(text), Working(steps)]


def _most_used(checks: Mapping[str, Check], figure: str) -> str | None:
    alike = [
        c for name, c in checks.items() if name.startswith("member.") and name.endswith(figure)
    ]
    return max(alike, key=lambda check: check.utilisation).place if alike else None


def _aside(title: str, blocks: list[Block]) -> list[Block]:
    return [Aside(title, blocks)] if blocks else []
