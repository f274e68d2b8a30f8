"""Run the hand methods on a frame."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from handcalc import stiffness
from handcalc.frame_buckling import buckling_factor
from handcalc.joint_forces import JointForces, joint_forces
from handcalc.member_stress import MemberStress, worst_stress
from handcalc.stiffness import FrameSolution
from parts.frame import Bar, Frame
from parts.weldment import Weldment


@dataclass(frozen=True, eq=False)
class Deflection:
    size: float
    bar: Bar
    at: float


@dataclass(frozen=True, eq=False)
class HandAnalysis:
    """The stiffness method's solution, and what follows from it."""

    solution: FrameSolution
    weldment: Weldment | None

    @cached_property
    def deflection(self) -> Deflection:
        return largest_deflection(self.solution)

    @cached_property
    def buckling_factor(self) -> float:
        return buckling_factor(self.solution)

    @cached_property
    def stresses(self) -> dict[str, MemberStress]:
        shaped = [bar for bar in self.solution.frame.bars if bar.section.shape]
        return {bar.name: worst_stress(self.solution, bar) for bar in shaped}

    @cached_property
    def joints(self) -> dict[str, JointForces]:
        return joint_forces(self.solution, self.weldment.joints) if self.weldment else {}


def analyse(frame: Frame, weldment: Weldment | None) -> HandAnalysis:
    return HandAnalysis(stiffness.solve(frame), weldment)


def largest_deflection(solution: FrameSolution) -> Deflection:
    """The largest resultant displacement of any bar's centroid."""
    found = []
    for span in solution.spans:
        xs = np.linspace(0, span.element.length, 101)
        motions = span.element.motions_along(solution.end_motions(span), xs)
        sizes = np.linalg.norm(motions[:, :3], axis=1)
        found.append(Deflection(float(sizes.max()), span.bar, span.start + xs[sizes.argmax()]))
    return max(found, key=lambda each: each.size)
