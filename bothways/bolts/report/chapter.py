"""A bolt group's chapter: the group, by hand, in the solid, and the assumptions."""

from collections.abc import Iterator

from bothways.bolts.both_ways import BoltWork
from bothways.bolts.report import plots
from bothways.bolts.report.hand_steps import bolt_steps
from bothways.report.convergence import convergence
from bothways.report.document import (
    Aside,
    Block,
    Bullets,
    Chapter,
    Heading,
    Paragraph,
    Table,
)
from bothways.report.fields import displacement_picture, mesh_picture, seen
from bothways.report.ladder import Rung, ladder_table
from bothways.report.plan_view import load_table
from bothways.report.skin import Skin
from bothways.report.style import Style, trimmed
from bothways.report.tables import material_table, value_table
from bothways.studies import Findings
from parts.units import AREA, FORCE, LENGTH, STRESS

_SOLID = (
    "The plate is a solid with its holes. Each bolt is an elastic shank that pulls on its washer's "
    "seat and bears on its hole; the base is an elastic bed that pushes but never pulls. Under "
    "this load the base pushes with {contact} in all."
)


def bolt_chapter(work: BoltWork, findings: Findings, style: Style) -> Chapter:
    job, plate = work.job, work.job.joint.plate
    return [
        Heading("The bolt group"),
        plots.layout(work, style),
        _bolt_table(work, style),
        material_table([plate.material] if plate else [], None, style),
        load_table(job.wrench, style),
        Heading("By hand"),
        *bolt_steps(work.checks, style),
        *_in_the_solid(work, findings, style),
        Heading("Force per bolt"),
        plots.bars(findings.values, len(job.joint.positions), style),
        Aside("All values", [value_table("All values", findings.values, style)]),
        Heading("Assumptions"),
        Bullets("Marked as assumed in the case", job.assumed),
        Bullets("", _assumptions(work, style)),
    ]


def _bolt_table(work: BoltWork, style: Style) -> Table:
    thread, grade = work.job.joint.thread, work.job.joint.grade
    row = [
        thread.name,
        *(style.given(x, LENGTH) for x in (thread.pitch, thread.minor_diameter, thread.hole)),
    ]
    row += [style.given(x, AREA) for x in (thread.core_area, thread.stress_area)]
    row += [
        f"{grade.name} ({grade.source})",
        *(style.given(x, STRESS) for x in (grade.proof, grade.yield_strength, grade.tensile)),
    ]
    columns = [
        "Bolt",
        "Pitch",
        "Core",
        "Hole",
        "Core area",
        "Stress area",
        "Grade",
        "Proof",
        "Yield",
        "Tensile",
    ]
    return Table(
        f"The bolt, in {style.unit(LENGTH)}, {style.unit(AREA)} and {style.unit(STRESS)}",
        columns,
        [row],
        "lrrrrrlrrr",
    )


def _in_the_solid(work: BoltWork, findings: Findings, style: Style) -> list[Block]:
    if not (work.solid and work.solid.finest):
        return []
    skin, last = Skin.of(work.solid.finest, ["plate"]), work.readings[-1]
    hand = work.hand.most_pulled
    blocks: list[Block] = [
        Heading("In the solid"),
        Paragraph(_SOLID.format(contact=style.quantity(last.contact, FORCE))),
        *map(Paragraph, _other_loads(work, style)),
        mesh_picture(skin, seen(skin.points, 900), "The finest mesh."),
        displacement_picture(skin, 900, "It includes the give of the bolts.", style),
    ]
    if hand.tension.forces.max() > 1e-6:
        rungs = [Rung("Rigid plate", "the load alone", hand.tension.forces.max())]
        rungs += [Rung("Flexible strip", "prying", hand.outside_load.max())] * bool(hand.prying)
        rungs += [Rung("Tightened", "preload", hand.forces.tension.max())] * bool(
            work.job.joint.preload
        )
        rungs.append(
            Rung(
                "Solid", "the whole plate bends, and finds where to bear", last.forces.tension.max()
            )
        )
        blocks.append(ladder_table("Largest tension", rungs, FORCE, style))
    shown = {
        n: v
        for n, v in findings.headline.items()
        if n.startswith("Largest") and (v.fe or 0) > v.scale
    }
    return blocks + convergence(work.solid.facts, shown, style)


def _other_loads(work: BoltWork, style: Style) -> Iterator[str]:
    job, at = work.job, work.readings[-1].at
    if len(job.directions) > 1:
        yield (
            "The load reverses, and both directions are solved. Each bolt's figures are its worse "
            "ones; the base's push and the pictures are for the direction that pulls hardest."
        )
    if job.joint.preload and (n := job.safety_factor) > 1:
        most = max(at[n * share].tension.max() for share in job.directions)
        yield (
            f"A tightened joint is not linear, so the checks use the solid at {trimmed(n)} times "
            f"the load. The largest tension is then {style.quantity(most, FORCE)}."
        )


def _assumptions(work: BoltWork, style: Style) -> list[str]:
    job, joint = work.job, work.job.joint
    items = [
        f"The safety factor is {trimmed(job.safety_factor)}. The bolts are alike and in single "
        f"shear, with threads {'in' if job.threads_in_shear else 'clear of'} the shear plane.",
        "The nut is as strong as the bolt, and "
        f"{style.quantity(job.nut_height or 0.8 * joint.thread.diameter, LENGTH)} high.",
        "Every bolt bears on its hole from the start. In clearance holes, that holds only after "
        "some slip.",
    ]
    if joint.grip:
        items.append(
            f"The grip is {style.quantity(joint.grip, LENGTH)}, of which "
            f"{style.quantity(joint.thread_in_grip, LENGTH)} is threaded. The base is of the "
            "plate's material, and does not bend."
        )
    if work.readings and joint.plate:
        carrier = "the top of the member" if joint.plate.member else "the plate's whole face"
        items.append(f"In the solid the load is spread over {carrier}, and there is no friction.")
    return items
