"""The section on a stand's bolts."""

from bothways.bolts.report.hand_steps import bolt_steps
from bothways.frames.fixings import Fixings
from bothways.report.document import Aside, Block, Heading, Table
from bothways.report.plan_view import load_table
from bothways.report.style import Style
from parts.units import FORCE, LENGTH


def bolt_section(bolts: Fixings, style: Style) -> list[Block]:
    if not bolts.groups:
        return []
    rows = []
    for name, checks in bolts.groups.items():
        joint, forces = checks.job.joint, checks.hand.forces
        rows.append(
            [
                *(name, f"{len(joint.positions)} × {joint.thread.name}", joint.grade.name),
                *(style.number(each.max(), FORCE) for each in (forces.shear_sizes, forces.tension)),
                style.number(checks.stresses.core_needed(forces).value, LENGTH),
                style.number(joint.thread.minor_diameter, LENGTH),
            ]
        )
    caption = (
        f"Bolts, in {style.unit(FORCE)} and {style.unit(LENGTH)}. Weight bears on the feet, not on "
        "the bolts"
    )
    columns = ["Of", "Bolts", "Grade", "Largest shear", "Largest tension", "Core needed", "Core"]
    worked = [
        Aside(
            f"The bolts of {name}, worked",
            [load_table(checks.job.wrench, style), *bolt_steps(checks, style, 4)],
        )
        for name, checks in bolts.groups.items()
    ]
    return [Heading("Bolts", 3), Table(caption, columns, rows, "lllrrrr"), *worked]
