"""A frame's chapter: the frame, by hand, in the solid, the comparison, and the assumptions."""

from collections.abc import Mapping
from itertools import pairwise

from bothways.comparison import BAND, CONVERGED, Value
from bothways.frames.both_ways import BothWays
from bothways.frames.ladder import Rung, deflection_ladder, weld_ladder
from bothways.frames.report import plots
from bothways.frames.report.assumptions import assumptions
from bothways.frames.report.description import description
from bothways.frames.report.hand_steps import hand_steps
from bothways.frames.report.pictures import solid_pictures
from bothways.frames.values import largest, named
from bothways.report.document import Aside, Block, Chapter, Heading, Paragraph, Table
from bothways.report.style import MISSING, Style, figures, percent
from bothways.report.tables import check_table, value_table
from bothways.studies import Findings
from parts.units import LENGTH, LINE_FORCE, STRESS, Dimension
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
_AS_MESHED = (
    " The solid has square corners, so it is compared with the hand method repeated for that shape "
    "(“as meshed”)."
)


def frame_chapter(work: BothWays, findings: Findings, style: Style) -> Chapter:
    joint = _worst_joint(work, findings.values)
    return [
        *description(work, style),
        *hand_steps(work, findings.checks, joint, style),
        *_solid(work, joint, style),
        *_comparison(work, findings.values, joint, style),
        *_convergence(work, findings.headline, style),
        Heading("Every figure"),
        Aside("All checks", [check_table("All checks", findings.checks.values(), style)]),
        Aside("All values", [value_table("All values", findings.values, style)]),
        *assumptions(work, style),
    ]


def _worst_joint(work: BothWays, values: Mapping[str, Value]) -> Joint | None:
    forces = named(values, "joint", "required_leg") or named(values, "joint", "line_force")
    forces = {name: value for name, value in forces.items() if name in work.hand.joints}
    return next(joint for joint in work.joints if joint.name == largest(forces)) if forces else None


def _solid(work: BothWays, joint: Joint | None, style: Style) -> list[Block]:
    if not (work.solid and work.solid.finest):
        return []
    pictures = solid_pictures(work, work.solid.finest, joint, style)
    return [Heading("In the solid"), Paragraph(_SOLID), *pictures]


def _comparison(
    work: BothWays, values: Mapping[str, Value], joint: Joint | None, style: Style
) -> list[Block]:
    ladder = _ladder("Largest deflection", deflection_ladder(work), LENGTH, style)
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
            _ladder(caption, weld_ladder(work, joint), LINE_FORCE, style),
            value_table("Worst force per length", named(values, "joint", "line_force"), style),
        ]
    return blocks


def _ladder(subject: str, rungs: list[Rung], dimension: Dimension, style: Style) -> Table:
    last = max(rungs[-1].value, 1e-12)
    steps = [percent((b.value - a.value) / last, signed=True) for a, b in pairwise(rungs)]
    rows = [
        [rung.model, rung.adds, style.number(rung.value, dimension), step]
        for rung, step in zip(rungs, [MISSING, *steps], strict=True)
    ]
    caption = f"{subject}, model by model. Each step is measured, as a share of the last figure"
    return Table(caption, ["Model", "What it adds", style.unit(dimension), "Step"], rows, "llrr")


def _convergence(work: BothWays, headline: Mapping[str, Value], style: Style) -> list[Block]:
    if not work.readings:
        return []
    shown = {n: v for n, v in headline.items() if not n.startswith(("Leg", "Reaction"))}
    peaks = tuple(reading.peak_stress for reading in work.readings)
    shown["Raw peak stress (singular)"] = Value(STRESS, None, peaks)
    columns = ["Mesh", "Elements", "Unknowns", "Imbalance"]
    columns += [style.heading(name, value.dimension) for name, value in shown.items()]
    rows = [
        [str(index + 1), figures(each.cells, 1), figures(each.unknowns, 1), f"{each.imbalance:.0e}"]
        + [style.number(value.by_mesh[index], value.dimension) for value in shown.values()]
        for index, each in enumerate(work.readings)
    ]
    caption = (
        "The meshes. Imbalance is what loads and reactions leave over, as a share of their size"
    )
    blocks: list[Block] = [
        Heading("Convergence"),
        Table(caption, columns, rows, "r" * len(columns)),
    ]
    return blocks + ([plots.convergence(work, shown)] if len(work.readings) > 1 else [])
