"""The studies registered as `frame` and `stand`. They differ only in how the case is written."""

from bothways.comparison import Check
from bothways.frames.both_ways import work_out
from bothways.frames.cautions import cautions
from bothways.frames.checks import BEYOND_SCOPE, frame_checks
from bothways.frames.frame_table import read_frame
from bothways.frames.job import FrameJob
from bothways.frames.stand_table import read_stand
from bothways.frames.values import frame_values, headline
from bothways.frames.welds import schedule
from bothways.report.document import Chapter
from bothways.studies import Findings, Settings, Study


def run(job: FrameJob, settings: Settings) -> Findings:
    work = work_out(job, settings)
    values = frame_values(work)
    welds = schedule(work, values, settings.style)
    outcomes = frame_checks(work, values) | welds.outcomes | BEYOND_SCOPE

    def chapter() -> Chapter:
        from bothways.frames.report.chapter import frame_chapter  # Matplotlib is slow to import

        return frame_chapter(work, findings, settings.style)

    findings = Findings(
        values,
        {name: each for name, each in outcomes.items() if isinstance(each, Check)},
        chapter,
        headline=headline(values),
        not_checked={name: each for name, each in outcomes.items() if isinstance(each, str)},
        welds=welds.welds,
        warnings=cautions(work, values, settings.style),
        solved=bool(work.readings),
        fe_error=work.solid.error if work.solid else None,
    )
    return findings


FRAME = Study(read_frame, run)
STAND = Study(read_stand, run)
