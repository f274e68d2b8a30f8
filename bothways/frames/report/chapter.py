"""A frame's chapter: the frame, by hand, in the solid, the comparison, and the assumptions."""

from collections.abc import Mapping

from bothways.bolts.report.hand_steps import bolt_steps
from bothways.comparison import BAND, CONVERGED, Value
from bothways.frames.both_ways import BothWays
from bothways.frames.fixings import Fixings
from bothways.frames.ladder import deflection_ladder, weld_ladder
from bothways.frames.report import plots
from bothways.frames.report.assumptions import assumptions
from bothways.frames.report.description import description
from bothways.frames.report.hand_steps import hand_steps
from bothways.frames.report.pictures import solid_pictures
from bothways.frames.values import largest, named
from bothways.report.convergence import convergence
from bothways.report.document import Aside, Block, Chapter, Heading, Paragraph, Table
from bothways.report.ladder import ladder_table
from bothways.report.plan_view import load_table
from bothways.report.style import Style, percent
from bothways.report.tables import check_table, value_table
from bothways.studies import Findings, Settings
from bothways.welds.both_ways import WeldWork
from bothways.welds.report.chapter import in_the_solid
from bothways.welds.values import WORDS, weld_values
from parts.units import FORCE, LENGTH, LINE_FORCE
from parts.weldment import Joint

_SOLID = (
    "The whole frame is one solid of 10-node tetrahedra, made from the same description and using "
    "no hand result. Deflection is the mean over a cross-section. Stress is read on the surface, "
    "at least one section's size from any joint or load. The force along a weld comes from the "
    "nodal forces across the joint's contact faces, moved to their rim and averaged over two legs' "
    "length."
)
_LABELS = (
    "The difference is the hand figure's excess over the solid's; for a component of a vector, as "
    f"a share of the whole vector. Within {percent(BAND)} the two agree. Mesh error is the change "
    f"between the last two meshes, and above {percent(CONVERGED)} a value is unconverged."
)
_BEADS = (
    "The frame's solid has no beads, so this joint is looked at again by itself. It is idealised "
    "as "
    "a tee: the member stands square on a plate as thick as its host's wall, with a {leg} fillet "
    "all round. By hand it carries the hand end forces, and in the solid those of the frame's "
    "solid. The weld schedule takes whichever model needs more."
)
_AS_MESHED = (
    " The solid has square corners, so it is compared with the hand method repeated for that shape "
    "(“like for like”)."
)


def frame_chapter(
    work: BothWays,
    beads: Mapping[str, WeldWork],
    bolts: Fixings,
    findings: Findings,
    settings: Settings,
) -> Chapter:
    style = settings.style
    joint = _worst_joint(work, findings.values)
    return [
        *description(work, style),
        *hand_steps(work, findings.checks, joint, style),
        *_bolts(bolts, style),
        *_solid(work, joint, style),
        *_comparison(work, findings.values, joint, style),
        *_convergence(work, findings.headline, style),
        *(block for name, weld in beads.items() for block in _with_beads(name, weld, settings)),
        Heading("Every figure"),
        Aside("All checks", [check_table("All checks", findings.checks.values(), style)]),
        Aside("All values", [value_table("All values", findings.values, style)]),
        *assumptions(work, style),
    ]


def _worst_joint(work: BothWays, values: Mapping[str, Value]) -> Joint | None:
    forces = named(values, "joint", "required_leg") or named(values, "joint", "line_force")
    forces = {name: value for name, value in forces.items() if name in work.hand.joints}
    return next(joint for joint in work.joints if joint.name == largest(forces)) if forces else None


def _bolts(bolts: Fixings, style: Style) -> list[Block]:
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


def _solid(work: BothWays, joint: Joint | None, style: Style) -> list[Block]:
    if not (work.solid and work.solid.finest):
        return []
    pictures = solid_pictures(work, work.solid.finest, joint, style)
    return [Heading("In the solid"), Paragraph(_SOLID), *pictures]


def _comparison(
    work: BothWays, values: Mapping[str, Value], joint: Joint | None, style: Style
) -> list[Block]:
    ladder = ladder_table("Largest deflection", deflection_ladder(work), LENGTH, style)
    if not (work.weldment and work.readings):
        return [Heading("From model to model"), ladder]
    blocks: list[Block] = [
        Heading("Hand against solid"),
        Paragraph(_LABELS + (_AS_MESHED if work.as_meshed is not work.hand else "")),
        plots.parity(values, style),
        Heading("Deflection and stress", 3),
        plots.along_bars(work, work.weldment, values, style),
        ladder,
        value_table("Normal stress clear of joints", named(values, "member", "stress"), style),
    ]
    if joint:
        caption = f"Worst force per length at joint {joint.name}"
        blocks += [
            Heading("Welds", 3),
            plots.along_weld(work, joint, style),
            ladder_table(caption, weld_ladder(work, joint), LINE_FORCE, style),
            value_table("Worst force per length", named(values, "joint", "line_force"), style),
        ]
    return blocks


def _convergence(work: BothWays, headline: Mapping[str, Value], style: Style) -> list[Block]:
    if not (work.solid and work.readings):
        return []
    shown = {n: v for n, v in headline.items() if not n.startswith(("Leg", "Reaction"))}
    return [Heading("Convergence"), *convergence(work.solid.facts, shown, style)]


def _with_beads(name: str, weld: WeldWork, settings: Settings) -> list[Block]:
    if not weld.readings:
        return []
    style, values = settings.style, weld_values(weld)
    shown = {WORDS[n]: values[n] for n in ("line_force", "throat_stress", "required_leg")}
    return [
        Heading(f"Joint {name}, with its beads"),
        Paragraph(_BEADS.format(leg=style.leg(weld.leg))),
        value_table(f"Joint {name} as a tee", shown, style),
        *in_the_solid(weld, settings),
    ]
