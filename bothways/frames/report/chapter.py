"""A frame's chapter: the frame, by hand, in the solid, the comparison, and the assumptions."""

from collections.abc import Callable, Mapping

from bothways.comparison import Check, Value
from bothways.frames.assessment import Envelope
from bothways.frames.both_ways import BothWays
from bothways.frames.ladder import deflection_ladder
from bothways.frames.report.assumptions import assumptions
from bothways.frames.report.bolts import bolt_section
from bothways.frames.report.combinations import combinations
from bothways.frames.report.description import description
from bothways.frames.report.hand_steps import hand_steps
from bothways.frames.report.stability import stability
from bothways.frames.values import largest, named
from bothways.report.closing import all_values
from bothways.report.document import Aside, Block, Chapter, Heading
from bothways.report.ladder import ladder_chart, ladder_table
from bothways.report.style import Style
from bothways.report.tables import check_table
from bothways.studies import Settings
from parts.language import tr
from parts.units import LENGTH
from parts.weldment import Joint


def frame_chapter(
    envelope: Envelope, settings: Settings, more: Callable[[BothWays, Style], list[Block]]
) -> Chapter:
    shown, style = envelope.each[envelope.governing], settings.style
    work, values = shown.work, shown.values
    checks = {
        n: c for n, c in envelope.by_combination[envelope.governing].items() if isinstance(c, Check)
    }
    worst = [c for c in envelope.outcomes.values() if isinstance(c, Check)]
    joint, rungs = _worst_joint(work, values), deflection_ladder(work)
    ladder: list[Block] = [
        draw(tr("Largest deflection"), rungs, LENGTH, style)
        for draw in (ladder_chart, ladder_table)
    ]
    compared: list[Block] = [Heading(tr("From model to model")), *ladder]
    beads: list[Block] = []
    if work.readings:
        from bothways.frames.report import with_solid  # a report by hand loads no solver

        compared = with_solid.solid_sections(work, values, joint, ladder, style)
        for name, weld in envelope.beads.items():
            beads += with_solid.with_beads(name, weld, settings) if weld.readings else []
    return [
        *combinations(envelope, style),
        *description(work, style),
        *more(work, style),
        *hand_steps(work, checks, joint, style),
        *bolt_section(shown.bolts, style),
        *compared,
        *stability(work, values, style),
        *beads,
        Heading(tr("Every figure")),
        Aside(tr("All checks"), [check_table(tr("All checks"), worst, style)]),
        all_values(envelope.values, style),
        *assumptions(work, style),
    ]


def _worst_joint(work: BothWays, values: Mapping[str, Value]) -> Joint | None:
    forces = named(values, "joint", "required_leg") or named(values, "joint", "line_force")
    forces = {name: value for name, value in forces.items() if name in work.hand.joints}
    return next(joint for joint in work.joints if joint.name == largest(forces)) if forces else None
