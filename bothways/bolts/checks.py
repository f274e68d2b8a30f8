"""Hold each bolt, its threads and its plate to their limits. The worse way governs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bothways.bolts.by_hand import HandBolts
from bothways.bolts.forces import BoltForces
from bothways.bolts.job import BoltJob
from bothways.comparison import Check, Outcome, Value, worse_way
from handcalc import bolt_strength as strength
from handcalc import preload
from handcalc.fatigue import BOLT_GOODMAN
from handcalc.formula import Step
from handcalc.member_stress import ALLOWABLE
from parts.units import FORCE, LENGTH, RATIO, STRESS

Stress = Callable[[BoltForces, int], Step]


@dataclass(frozen=True, eq=False)
class Limit:
    """A stress that is worked out for every bolt."""

    group: str
    stress: Stress
    allowed: float

    def worst(self, ways: Sequence[BoltForces]) -> tuple[int, Step]:
        found = [(bolt, self.stress(way, bolt)) for way in ways for bolt in range(len(way.tension))]
        return max(found, key=lambda each: each[1].value)


@dataclass(frozen=True, eq=False)
class BoltChecks:
    hand: HandBolts
    solid: Sequence[BoltForces] = ()  # on each mesh

    @property
    def job(self) -> BoltJob:
        return self.hand.job

    @cached_property
    def allowable(self) -> float:
        job = self.job
        return (
            job.allowable_tension
            or ALLOWABLE(S_y=job.joint.grade.yield_strength, n=job.safety_factor).value
        )

    @cached_property
    def by_hand(self) -> list[BoltForces]:
        return [self._for_strength(way.forces, way) for way in self.hand.directions]

    @cached_property
    def outcomes(self) -> dict[str, Outcome]:
        found: dict[str, Outcome] = {
            name: self._check(limit) for name, limit in self.limits.items()
        }
        for part in (self._layout(), self._plate(), self._clamping(), self._fatigue()):
            found |= dict(part)
        return found

    @cached_property
    def limits(self) -> dict[str, Limit]:
        job, thread, allowed = self.job, self.job.joint.thread, self.allowable
        grade = job.joint.grade
        in_shear, in_tension = strength.SHEAR_SHARE * allowed, allowed
        if job.joint.preload:  # a tightened bolt must stay below its proof load, or it works loose
            in_tension *= grade.proof / grade.yield_strength
        sizes = {"d": thread.diameter, "d_1": thread.minor_diameter, "p": thread.pitch}
        sizes["H"] = job.nut_height or 0.8 * thread.diameter

        def on_thread(formula: Callable[..., Step]) -> Stress:
            return lambda way, bolt: formula(F=self.counted(way, bolt).value, **sizes)

        limits = {
            "tension": Limit("Bolt tension", self._tension, in_tension),
            "shear": Limit("Bolt shear", self._shear, in_shear),
            "combined": Limit("Tension with shear", self._combined, allowed),
            "screw_thread": Limit(
                "Thread shear, screw", on_thread(strength.SCREW_THREAD), in_shear
            ),
            "nut_thread": Limit("Thread shear, nut", on_thread(strength.NUT_THREAD), in_shear),
            "thread_bearing": Limit("Thread bearing", on_thread(strength.THREAD_BEARING), allowed),
        }
        if job.friction:  # the slip check keeps the shear off the shanks
            del limits["combined"]
        return limits | self._plate_limits()

    def counted(self, way: BoltForces, bolt: int) -> Step:
        start = self.job.joint.preload
        return strength.COUNTED(
            F_i=start, F_b=max(way.tension[bolt], start), n=self.job.safety_factor
        )

    def core_needed(self, way: BoltForces) -> Step:
        steps = [
            strength.CORE(F=self.counted(way, bolt).value, V=V, sigma_a=self.allowable)
            for bolt, V in enumerate(way.shear_sizes)
        ]
        return max(steps, key=lambda step: step.value)

    @cached_property
    def plate_thickness(self) -> tuple[Step, ...]:
        """For the bolt that asks most of the plate; empty if none does, or if that is unknown."""
        job, plate, thread = self.job, self.job.joint.plate, self.job.joint.thread
        if not (plate and plate.material.tensile):
            return ()
        sizes = self.allowable * thread.core_area, thread.diameter, thread.hole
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
        solid = Value(STRESS, None, tuple(step.value for _, step in meshes)).fe_at_most
        place = f"bolt {(meshes[-1][0] if solid > hand.value else bolt) + 1}"
        return worse_way(limit.group, place, STRESS, hand.value, solid, limit.allowed)

    def _tension(self, way: BoltForces, bolt: int) -> Step:
        thread = self.job.joint.thread
        area = thread.stress_area if self.job.joint.preload else thread.core_area
        return strength.TENSION(F=self.counted(way, bolt).value, A=area)

    def _shear(self, way: BoltForces, bolt: int) -> Step:
        thread = self.job.joint.thread
        area = thread.core_area if self.job.threads_in_shear else thread.shank_area
        return strength.SHANK_SHEAR(V=way.shear_sizes[bolt], A_s=area)

    def _combined(self, way: BoltForces, bolt: int) -> Step:
        return strength.COMBINED(
            sigma=self._tension(way, bolt).value, tau=self._shear(way, bolt).value
        )

    def _plate_limits(self) -> dict[str, Limit]:
        joint = self.job.joint
        if not (self.job.bears_on and (yields := self.job.bears_on[1].yield_strength)):
            return {}
        t, allowed = self.job.bears_on[0], ALLOWABLE(S_y=yields, n=self.job.safety_factor).value

        def bearing(way: BoltForces, bolt: int) -> Step:
            return strength.PLATE_BEARING(V=way.shear_sizes[bolt], d=joint.thread.diameter, t=t)

        def tear_out(way: BoltForces, bolt: int) -> Step:
            V = way.shear_sizes[bolt]
            clear = (
                joint.clear_ahead(bolt, -way.shear[bolt] / V) if V > 1e-9 else joint.edge_distance
            )
            return strength.TEAR_OUT(V=V, l_c=clear, t=t)

        limits = {"plate_bearing": Limit("Plate bearing", bearing, allowed)}
        if joint.plate:
            limits["tear_out"] = Limit("Tear-out", tear_out, strength.SHEAR_SHARE * allowed)
        return limits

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
        if "plate_bearing" not in self.limits:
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
        in_solid = Value(
            FORCE, None, tuple(way.tension.max() - start for way in self.solid)
        ).fe_at_most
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
