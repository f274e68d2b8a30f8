"""Hold each bolt, its threads and its plate to their limits. The worse way governs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bothways.bolts.by_hand import HandBolts
from bothways.bolts.forces import BoltForces
from bothways.bolts.job import BoltJob
from bothways.bolts.stresses import Limit, Stresses
from bothways.comparison import Check, Outcome, at_most, worse_way
from handcalc import bolt_strength as strength
from handcalc import preload
from handcalc.fatigue import BOLT_GOODMAN
from handcalc.formula import Step
from parts.units import FORCE, LENGTH, RATIO, STRESS


@dataclass(frozen=True, eq=False)
class BoltChecks:
    hand: HandBolts
    solid: Sequence[BoltForces] = ()  # on each mesh

    @property
    def job(self) -> BoltJob:
        return self.hand.job

    @cached_property
    def stresses(self) -> Stresses:
        return Stresses(self.job)

    @cached_property
    def by_hand(self) -> list[BoltForces]:
        return [self._for_strength(way.forces, way) for way in self.hand.directions]

    @cached_property
    def outcomes(self) -> dict[str, Outcome]:
        found: dict[str, Outcome] = {
            name: self._check(limit) for name, limit in self.stresses.limits.items()
        }
        for part in (self._layout(), self._plate(), self._clamping(), self._fatigue()):
            found |= dict(part)
        return found

    @cached_property
    def plate_thickness(self) -> tuple[Step, ...]:
        """For the bolt that asks most of the plate; empty if none does, or if that is unknown."""
        job, plate, thread = self.job, self.job.joint.plate, self.job.joint.thread
        if not (plate and plate.material.tensile):
            return ()
        sizes = self.stresses.allowable * thread.core_area, thread.diameter, thread.hole
        found = [
            strip.thickness(T, *sizes, plate.material.tensile / job.safety_factor)
            for way in self.hand.directions
            for strip, T in zip(way.strips, way.tension.forces, strict=False)
            if T > 1e-6
        ]
        return max(found, key=lambda steps: steps[-1].value, default=())

    @cached_property
    def slip(self) -> Step | None:
        if not (friction := self.job.friction):
            return None
        steps = [
            preload.SLIP(n=self.job.safety_factor, V=V, mu=friction, C=way.share, P=P)
            for way in self.hand.directions
            for V, P in zip(way.forces.shear_sizes, way.outside_load, strict=True)
        ]
        return max(steps, key=lambda step: step.value)

    def fatigue(self, rise: float = 1.0) -> Step:
        """Of the worst bolt. `rise` scales what the load adds to the bolts' tension."""
        job, grade, area = self.job, self.job.joint.grade, self.job.joint.thread.stress_area
        assert job.load_range
        shares = [*job.load_range, *([0.0] if job.load_range[0] < 0 < job.load_range[1] else [])]
        start = job.joint.preload / area
        added = rise * (
            np.array([self.hand.scaled(s).forces.tension for s in shares]) / area - start
        )
        given = {
            "n": job.safety_factor,
            "S_e": grade.endurance,
            "S_ut": grade.tensile,
            "s_i": start,
        }
        steps = [
            BOLT_GOODMAN(s_a=(high - low) / 2, s_m=start + (high + low) / 2, **given)
            for low, high in zip(added.min(axis=0), added.max(axis=0), strict=True)
        ]
        return max(steps, key=lambda step: step.value)

    def _for_strength(self, forces: BoltForces, way: HandBolts) -> BoltForces:
        """By the instant centre, every bolt must have the strength that the group's worst needs."""
        if self.job.shear == "elastic":
            return forces
        sizes = np.maximum(forces.shear_sizes, 1e-12)[:, None]
        return BoltForces(way.ultimate.force * forces.shear / sizes, forces.tension)

    def _check(self, limit: Limit) -> Check:
        bolt, hand = limit.worst(self.by_hand)
        meshes = [limit.worst([self._for_strength(way, self.hand)]) for way in self.solid]
        solid = at_most([step.value for _, step in meshes])
        place = f"bolt {(meshes[-1][0] if solid > hand.value else bolt) + 1}"
        return worse_way(limit.group, place, STRESS, hand.value, solid, limit.allowed)

    def _layout(self) -> Iterator[tuple[str, Outcome]]:
        joint = self.job.joint
        if len(joint.positions) > 1:
            least = strength.LEAST_SPACING * joint.thread.diameter
            yield "spacing", Check("Spacing", "closest pair", LENGTH, least, joint.spacing, "code")
        if joint.plate:
            least = strength.LEAST_EDGE * joint.thread.hole
            yield (
                "edge_distance",
                Check("Edge distance", "nearest", LENGTH, least, joint.edge_distance, "code"),
            )

    def _plate(self) -> Iterator[tuple[str, Outcome]]:
        plate, pulled = (
            self.job.joint.plate,
            any(way.tension.forces.max() > 1e-6 for way in self.hand.directions),
        )
        if "plate_bearing" not in self.stresses.limits:
            yield (
                "plate_bearing",
                "There is no plate with a yield strength, so the parts joined are not checked.",
            )
        if plate and self.plate_thickness:
            needed = self.plate_thickness[-1].value
            yield (
                "plate_bending",
                Check("Plate thickness", "prying", LENGTH, needed, plate.thickness, "hand"),
            )
        elif plate and pulled:
            yield (
                "plate_bending",
                "The plate's bending needs its tensile strength, and the member that stands on it.",
            )

    def _clamping(self) -> Iterator[tuple[str, Outcome]]:
        job, start = self.job, self.job.joint.preload
        if start:
            opens = preload.SEPARATION(F_i=start, C=self.hand.share).value / job.safety_factor
            load = max(way.outside_load.max() for way in self.hand.directions)
            yield "separation", Check("Separation", "joint", FORCE, float(load), opens, "hand")
        if self.slip:
            yield (
                "slip",
                Check("Preload against slip", "joint", FORCE, self.slip.value, start, "hand"),
            )

    def _fatigue(self) -> Iterator[tuple[str, Outcome]]:
        if not self.job.load_range:
            return
        start = self.job.joint.preload
        added = self.hand.forces.tension.max() - start
        in_solid = at_most([way.tension.max() - start for way in self.solid])
        rise = in_solid / added if added > 1e-6 else 0.0
        yield (
            "fatigue",
            worse_way(
                "Fatigue", "thread", RATIO, self.fatigue().value, self.fatigue(rise).value, 1.0
            ),
        )
        if self.hand.forces.shear.any() and not self.job.friction:
            yield (
                "shear_fatigue",
                "Fatigue in shear is not checked. Preload the bolts and give friction, so that "
                "none slips.",
            )
