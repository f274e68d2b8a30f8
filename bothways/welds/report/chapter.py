"""A weld's chapter: the joint, by hand, in the solid, and the assumptions."""

from dataclasses import replace

import numpy as np

from bothways.report.convergence import convergence
from bothways.report.document import Block, Bullets, Chapter, Heading, Paragraph
from bothways.report.fields import BODY_COLOURS, mesh_picture, seen, stress_picture
from bothways.report.ladder import Rung, ladder_table
from bothways.report.plan_view import load_table
from bothways.report.skin import Skin
from bothways.report.style import Style, trimmed
from bothways.report.tables import material_table
from bothways.studies import Findings, Settings
from bothways.welds.both_ways import WeldWork
from bothways.welds.report import plots
from bothways.welds.report.hand_steps import hand_steps, method_table
from bothways.welds.solid.reading import WeldReading
from bothways.welds.values import WORDS, weld_values
from parts.units import LENGTH, LINE_FORCE, STRESS
from parts.weld_path import THROAT

_FILLETS = (
    "Member, base and beads are solids. The root is not fused, so all the load crosses the "
    "throats; "
    "the nodal forces there balance it to {imbalance:.0e} of its size. They are projected along "
    "each run and averaged over the worst stretch of two legs."
)
_BUTT = (
    "The two parts are one solid, ground flush. The stress in the weld is the surface's von Mises "
    "stress, carried on to the joint from 0.4 and 1.0 thicknesses away."
)
_HOT_SPOT = (
    "The hot-spot stress is the surface stress across the toe, carried on to it from 0.4 and 1.0 "
    "thicknesses away (IIW): {found}. It takes in a wall's local bending, which the nominal stress "
    "does not. It is for comparing details and for S-N curves; no verdict here rests on it."
)


def weld_chapter(work: WeldWork, findings: Findings, settings: Settings) -> Chapter:
    job, style = work.job, settings.style
    is_fillet = job.joint.kind != "butt"
    return [
        Heading("The joint"),
        Paragraph(_in_words(work, style)),
        plots.pattern(work, style),
        load_table(job.central_wrench, style),
        material_table(job.joint.materials, job.strengths.electrode, style),
        Heading("By hand"),
        *([method_table(work, style)] if is_fillet else []),
        *hand_steps(work, style),
        *([Heading("In the solid"), *in_the_solid(work, settings)] if work.readings else []),
        *([] if work.readings else [plots.along_welds(work, style)]),
        Heading("Assumptions"),
        Bullets("Marked as assumed in the case", job.assumed),
        Bullets("", _assumptions(work, style)),
    ]


def in_the_solid(work: WeldWork, settings: Settings) -> list[Block]:
    assert work.solid
    style, last, values = settings.style, work.readings[-1], weld_values(work)
    shown = {WORDS[n]: values[n] for n in ("line_force", "hot_spot_stress") if n in values}
    if work.job.joint.kind == "butt":
        blocks: list[Block] = [
            Paragraph(_BUTT),
            *_pictures(work, style),
            plots.along_welds(work, style),
        ]
        return blocks + convergence(
            work.solid.facts, {WORDS["throat_stress"]: work.throat_stress}, style
        )
    spots = " and ".join(
        f"{style.quantity(s.stress, STRESS)} in the {n}" for n, s in last.hot_spots.items()
    )
    return [
        Paragraph(_FILLETS.format(imbalance=last.imbalance)),
        *_pictures(work, style),
        plots.along_welds(work, style),
        ladder_table("Worst force per length", _ladder(work, settings), LINE_FORCE, style),
        *([Paragraph(_HOT_SPOT.format(found=spots))] if spots else []),
        *convergence(work.solid.facts, shown, style),
    ]


def _pictures(work: WeldWork, style: Style) -> list[Block]:
    assert work.solid and work.solid.finest
    names = [name for name in ("member", "base", "bead") if name in work.solid.finest.bodies]
    skin = Skin.of(work.solid.finest, names)
    raster = seen(skin.points, 850, np.array([-0.8, -1.0, 0.75]))
    caption = "The finest mesh." + (
        " Each bead is cut along its throat, between cream and green." if "bead" in names else ""
    )
    top = 1.5 * max(work.throat_stress.larger, work.readings[-1].hot_spot)
    return [
        mesh_picture(skin, raster, caption, BODY_COLOURS[skin.bodies]),
        stress_picture(skin, raster, top, "1.5 times the throat's or the toe's stress", style),
    ]


def _ladder(work: WeldWork, settings: Settings) -> list[Rung]:
    """What the line method misses, one thing at a time."""
    assert work.model and work.solid and work.solid.finest and settings.engine
    by_hand = max(run.worst(run.size, work.stretch).force for run in work.by_hand)
    rungs = [Rung("Line method", "rigid member and base", by_hand)]
    if rigid := work.model.on_rigid_base(work.solid.finest.mesh, settings.engine):
        hollow = work.job.joint.member and work.job.joint.member.shape.bore() is not None
        gathers = (
            "a tube's walls flex, and its corners take more"
            if hollow
            else "the member deforms, and ends and corners take more or less"
        )
        rungs += [
            Rung("Solid on a rigid base, two components", gathers, _with_hand_across(work, rigid)),
            Rung("Solid on a rigid base", "force across the thickness", rigid.worst.force),
        ]
    return [*rungs, Rung("Solid", "the base deforms too", work.readings[-1].worst.force)]


def _with_hand_across(work: WeldWork, reading: WeldReading) -> float:
    """The solid's force, with the part that the bead's wedge adds set back to the line method's."""
    part = "normal" if work.job.joint.kind == "lap" else "across"
    runs = [
        replace(s, **{part: getattr(h, part)})
        for s, h in zip(reading.runs, work.by_hand, strict=True)
    ]
    return max(run.worst(run.size, work.stretch).force for run in runs)


def _in_words(work: WeldWork, style: Style) -> str:
    joint = work.job.joint
    runs = (
        f"{len(joint.runs)} run{'s' * (len(joint.runs) > 1)}, "
        f"{style.quantity(joint.length, LENGTH)} in all"
    )
    if not joint.member:
        return f"A pattern of fillet welds: {runs}."
    base = (
        f"a {style.quantity(joint.base.thickness, LENGTH)} base"
        if joint.base
        else "another like it"
    )
    if joint.kind == "butt":
        return f"{joint.member.section.name}, butt-welded to {base}."
    place = (
        f"lapped by {style.quantity(joint.member.overlap, LENGTH)} on"
        if joint.kind == "lap"
        else "standing on"
    )
    sizes = (
        f"{style.quantity(work.leg, LENGTH)} leg and a {style.quantity(THROAT * work.leg, LENGTH)} "
        "throat"
    )
    return f"{joint.member.section.name} {place} {base}, with fillets of a {sizes}: {runs}."


def _assumptions(work: WeldWork, style: Style) -> list[str]:
    job, joint = work.job, work.job.joint
    items = [
        f"The method is {job.method.title}, "
        + (
            "with its own factors."
            if job.method.code
            else f"with a safety factor of {trimmed(job.strengths.safety_factor)}."
        ),
        "Welds are sound, full size to their ends, and free of residual stress. The parts' own "
        "weight is left out.",
    ]
    if joint.kind == "lap":
        items.append(
            "A load given in the welds' plane is taken on the member's axis for the member's own "
            "check."
        )
    if work.readings and joint.base:
        size = style.triple(np.ptp(joint.base_box(work.leg), axis=0)[:2], LENGTH)
        held = "on its back face" if joint.base.held == "back" else "at its edges"
        items.append(
            f"In the solid the base measures {size} {style.unit(LENGTH)}, and is clamped {held}."
        )
    if work.readings and joint.kind != "butt":
        items.append(
            "The solid is elastic and its section has square corners. Member and base neither bear "
            "nor rub on each other, so even compression goes through the welds. The codes count on "
            "yielding to even out a peak at a weld's end; here that peak governs all the same."
        )
    return items
