"""The studies registered as `frame` and `stand`. They differ only in how the case is written."""

from collections.abc import Iterator, Mapping

from bothways.comparison import Check, Outcome, Value
from bothways.frames.beads import examine
from bothways.frames.both_ways import work_out
from bothways.frames.cautions import cautions
from bothways.frames.checks import beyond_scope, frame_checks
from bothways.frames.fixings import fixings
from bothways.frames.frame_table import read_frame
from bothways.frames.job import FrameJob
from bothways.frames.stand_table import read_stand
from bothways.frames.values import bead_values, frame_values, headline
from bothways.frames.welds import schedule
from bothways.report.document import Chapter
from bothways.report.style import Style
from bothways.studies import Findings, Settings, Study
from parts.units import LENGTH


def run(job: FrameJob, settings: Settings) -> Findings:
    work, style = work_out(job, settings), settings.style
    values = frame_values(work)
    beads = examine(work, schedule(work, values, {}, style).welds, settings)
    welds = schedule(work, values, beads, style)
    bolts = fixings(work)
    outcomes = frame_checks(work, values) | welds.outcomes | bolts.outcomes

    def chapter() -> Chapter:
        from bothways.frames.report.chapter import frame_chapter  # Matplotlib is slow to import

        return frame_chapter(work, beads, bolts, findings, settings)

    findings = Findings(
        values | bead_values(beads) | bolts.values,
        outcomes,
        chapter,
        headline=headline(values),
        sentences=(*_deflection(values, outcomes, style), *welds.in_words(values, style)),
        beyond_scope=beyond_scope(work),
        warnings=(*cautions(work, values, style), *welds.warnings),
        welds=welds.welds,
        schedule=welds.blocks(values, style),
        solids=tuple(each for each in (work.solid, *(b.solid for b in beads.values())) if each),
    )
    return findings


def _deflection(
    values: Mapping[str, Value], outcomes: Mapping[str, Outcome], style: Style
) -> Iterator[str]:
    if isinstance(check := outcomes["deflection"], Check):
        limit = style.quantity(check.limit, LENGTH)
        yield f"It deflects {style.both_ways(values['max_deflection'])}; the limit is {limit}."


FRAME = Study(read_frame, run)
STAND = Study(read_stand, run)
