"""The study registered as `beam`."""

from functools import partial

from bothways.beams.table import BeamTable, read_beam
from bothways.beams.values import beam_values
from bothways.frames.both_ways import BothWays
from bothways.frames.choice import options
from bothways.frames.study import Extras, run
from bothways.report.document import Block
from bothways.report.style import Style
from bothways.studies import Study


def _blocks(work: BothWays, style: Style) -> list[Block]:
    from bothways.beams.report import beam_blocks  # only a report needs it

    return beam_blocks(work, style)


BEAM = Study(
    partial(options, read_beam), partial(run, extras=Extras(beam_values, _blocks)), table=BeamTable
)
