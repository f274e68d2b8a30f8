"""A bolt group's chapter: the group, by hand, in the solid, and the assumptions."""

from collections.abc import Mapping

import numpy as np
from matplotlib.patches import Circle

from bothways.bolts.both_ways import BoltWork
from bothways.bolts.checks import BoltChecks
from bothways.comparison import Value
from bothways.report.convergence import convergence
from bothways.report.document import (
    Aside,
    Block,
    Bullets,
    Chapter,
    Figure,
    Heading,
    Paragraph,
    Table,
    Working,
)
from bothways.report.fields import displacement_picture, mesh_picture, seen
from bothways.report.figures import HAND, INK, SOLID, canvas, drawing
from bothways.report.ladder import Rung, ladder_table
from bothways.report.plan_view import PlanView, load_table
from bothways.report.skin import Skin
from bothways.report.style import Style, trimmed
from bothways.report.tables import material_table, value_table
from bothways.studies import Findings
from handcalc import preload
from handcalc.formula import Step
from parts.units import AREA, FORCE, LENGTH, STRESS

_SOLID = (
    "The plate is a solid with its holes. Each bolt is an elastic shank that pulls on its washer's "
    "seat and bears on its hole; the base is an elastic bed that pushes but never pulls. Under "
    "this "
    "load the base pushes with {contact} in all."
)


def bolt_chapter(work: BoltWork, findings: Findings, style: Style) -> Chapter:
    job, plate = work.job, work.job.joint.plate
    return [
        Heading("The bolt group"),
        _layout(work, style),
        _bolt_table(work, style),
        material_table([plate.material] if plate else [], None, style),
        load_table(job.wrench, style),
        Heading("By hand"),
        *bolt_steps(work.checks, style),
        *_in_the_solid(work, findings, style),
        Heading("Force per bolt"),
        _bars(findings.values, len(job.joint.positions), style),
        Aside("All values", [value_table("All values", findings.values, style)]),
        Heading("Assumptions"),
        Bullets("Marked as assumed in the case", job.assumed),
        Bullets("", _assumptions(work, style)),
    ]


def bolt_steps(checks: BoltChecks, style: Style, level: int = 3) -> list[Block]:
    hand, job = checks.hand, checks.job
    pried = (
        sorted(hand.prying, key=lambda step: step.value)[-1:] if hand.tension.forces.any() else []
    )
    blocks: list[Block] = [Heading("The bolts that get most", level)]
    blocks.append(
        Working(
            [*hand.shear.steps, *(hand.tension.steps if hand.tension.forces.any() else []), *pried]
        )
    )
    if hand.ultimate.force > 1e-6:
        blocks.append(Paragraph(_instant_centre(checks, style)))
    if job.joint.preload:
        blocks += [Heading("Preload", level), Working(_preload_steps(checks))]
    stresses = [limit.worst(checks.by_hand)[1] for limit in checks.limits.values()]
    text = (
        f"The bolt is allowed {style.quantity(checks.allowable, STRESS)} in tension, and half of "
        "that in shear. Each stress is that of the bolt where it is largest."
    )
    steps = [checks.core_needed(hand.forces), *(step for step in stresses if step.value > 1e-9)]
    blocks += [Heading("Stresses", level), Paragraph(text), Working(steps)]
    if checks.plate_thickness:
        blocks += [Heading("The plate in bending", level), Working(checks.plate_thickness)]
    return blocks + (
        [Heading("Fatigue", level), Working([checks.fatigue()])] if job.load_range else []
    )


def _instant_centre(checks: BoltChecks, style: Style) -> str:
    ultimate = checks.hand.ultimate
    turns = (
        "slides"
        if ultimate.centre is None
        else f"turns about {style.triple(ultimate.centre, LENGTH)}"
    )
    share = (
        f", the load over C = {trimmed(ultimate.coefficient, 3)}" if ultimate.coefficient else ""
    )
    used = (
        "The checks use this."
        if checks.job.shear != "elastic"
        else "The checks keep to the elastic forces."
    )
    return (
        f"By the instantaneous centre (Crawford and Kulak; AISC Manual), the plate {turns} at "
        "failure, and each bolt needs a strength of "
        f"{style.quantity(ultimate.force, FORCE)}{share}. {used}"
    )


def _preload_steps(checks: BoltChecks) -> list[Step]:
    hand, joint, springs = checks.hand, checks.job.joint, checks.hand.springs
    assert springs
    given = {"F_i": joint.preload, "C": hand.share, "P": hand.outside_load.max()}
    return [
        preload.TORQUE(K=checks.job.nut_factor, F_i=joint.preload, d=joint.thread.diameter),
        *(springs.bolt, springs.parts, springs.wileman, springs.share),
        preload.BOLT_FORCE(**given),
        preload.SEPARATION(**given),
        *([checks.slip] if checks.slip else []),
        checks.counted(hand.forces, int(hand.forces.tension.argmax())),
    ]


def _layout(work: BoltWork, style: Style) -> Figure:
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
        view.arrows(joint.positions, work.hand.forces.shear, 0.25 * reach, "shear on the bolt")
        view.centroid(joint.centroid)
        if (centre := work.hand.ultimate.centre) is not None and np.abs(
            centre - joint.centroid[:2]
        ).max() < reach:
            view.axes.plot(
                *view.flat(centre), "x", color=SOLID, ms=9, mew=2, label="instant centre"
            )
        figure.legend(loc="outside right center")
        return drawing(figure, "The bolts, seen from the plate's side of the base.")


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
    skin, last, hand = Skin.of(work.solid.finest, ["plate"]), work.readings[-1], work.hand
    blocks: list[Block] = [
        Heading("In the solid"),
        Paragraph(_SOLID.format(contact=style.quantity(last.contact, FORCE))),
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


def _bars(values: Mapping[str, Value], count: int, style: Style) -> Figure:
    numbers = np.arange(1, count + 1)
    with canvas(3.0) as figure:
        panels = figure.subplots(1, 2, sharey=True)
        for axes, name in zip(panels, ("shear", "tension"), strict=True):
            bolts = [values[f"bolt.{number}.{name}"] for number in numbers]
            ways = {"hand": [each.hand for each in bolts], "solid": [each.fe for each in bolts]}
            for (way, forces), colour, hatch, shift in zip(
                ways.items(), (HAND, SOLID), ("//", ""), (-0.2, 0.2), strict=True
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
            axes.set(title=name.capitalize(), xlabel="Bolt", xticks=numbers[:: count // 16 + 1])
        panels[0].set_ylabel(style.heading("Force", FORCE))
        figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right center")
        return drawing(figure, "The force in each bolt. Tension includes any prying and preload.")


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
