"""All that was worked out for one frame, by either way."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from bothways.frames import by_hand
from bothways.frames.by_hand import HandAnalysis
from bothways.frames.job import FrameJob
from bothways.series import Series
from bothways.studies import Settings
from handcalc.weld_size import WeldStrength
from parts.errors import InputError, suggestion
from parts.frame import Frame
from parts.sections import Section
from parts.weldment import Joint, Weldment, build

if TYPE_CHECKING:
    from bothways.frames.solid.reading import SolidReading


@dataclass(frozen=True, eq=False)
class BothWays:
    """`weldment` is None if a section has no shape, and `solid` if no solid was attempted."""

    job: FrameJob
    weldment: Weldment | None
    hand: HandAnalysis
    solid: "Series[SolidReading] | None"

    @property
    def frame(self) -> Frame:
        return self.job.frame

    @property
    def joints(self) -> tuple[Joint, ...]:
        return self.weldment.joints if self.weldment else ()

    @property
    def readings(self) -> "tuple[SolidReading, ...]":
        return self.solid.readings if self.solid else ()

    @cached_property
    def as_meshed(self) -> HandAnalysis:
        """The hand method on the solid's square-cornered sections, to compare like with like."""
        same = all(bar.section == bar.solid_section for bar in self.frame.bars)
        if same or not self.readings:
            return self.hand
        return by_hand.analyse(self.frame.with_sections(Section.squared), self.weldment)

    def strength(self, joint: Joint) -> WeldStrength | str:
        """The allowable stresses at a joint, or the reason why there are none."""
        materials = [bar.material for bar in joint.bars]
        if reason := next(filter(None, (each.why_not_welded for each in materials)), None):
            return reason
        weakest = min(material.yield_strength or 0.0 for material in materials)
        criteria = self.job.criteria
        return WeldStrength.of(criteria.electrode.yield_strength, weakest, criteria.safety_factor)


def work_out(job: FrameJob, settings: Settings) -> BothWays:
    settings.progress("Working by hand")
    frame = job.frame
    weldment = build(frame) if all(bar.section.shape for bar in frame.bars) else None
    names = [joint.name for joint in weldment.joints] if weldment else []
    for name in job.criteria.examine or []:
        if name not in names:
            raise InputError(f'There is no joint "{name}". {suggestion(name, names)}', ("examine",))
    hand = by_hand.analyse(frame, weldment)
    if not (weldment and settings.engine):
        return BothWays(job, weldment, hand, None)
    from bothways.frames.solid.analysis import analyse  # the solver is slow to import

    solid = analyse(weldment, settings.engine, job.criteria.mesh_size, settings.progress)
    return BothWays(job, weldment, hand, solid)
