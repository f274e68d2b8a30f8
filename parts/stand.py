"""A four-legged machine stand, and what its machines put on it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from parts.bolted_joint import BoltedJoint
from parts.errors import Key
from parts.frame import Machine, Support
from parts.materials import Material
from parts.sections import Section
from parts.vectors import GRAVITY, Array, Z, carry, wrench_of


@dataclass(frozen=True)
class CrossMembers:
    """At given distances from the left, or `count` of them evenly, or else under machines' feet."""

    section: Section
    at: tuple[float, ...] | None = None
    count: int | None = None


@dataclass(frozen=True)
class Level:
    """The top or a shelf. `key` is where the case describes it."""

    name: str
    height: float
    rails: Section
    cross_members: tuple[CrossMembers, ...]
    key: Key = ()


@dataclass(frozen=True, eq=False)
class Stand:
    width: float
    depth: float
    legs: Section
    material: Material
    levels: tuple[Level, ...]  # the top first
    feet: Support | None  # None if they slide freely on the floor
    machines: tuple[Machine, ...] = ()
    side_load: tuple[float, float] = (0.0, 0.0)  # along x and y, as fractions of machine weight
    self_weight: bool = True
    bolts: Mapping[str, BoltedJoint] = field(default_factory=dict)  # by machine
    foot_bolts: BoltedJoint | None = None

    @property
    def rests_on_floor(self) -> bool:
        """Feet that hold a rotation must be fixed to something, even if the case omits how."""
        return not self.foot_bolts and (not self.feet or max(self.feet.indices) < 3)


def machine_wrench(machine: Machine, side_load: tuple[float, float]) -> Array:
    """All that a machine puts on the stand, about the centre of its footprint."""
    force = machine.mass * GRAVITY * np.array([*side_load, -1.0])
    return machine.drive + wrench_of(force, np.cross(machine.centre_height * Z, force))


def foot_forces(machine: Machine, side_load: tuple[float, float]) -> Array:
    """What each foot puts on the stand, the machine being rigid and its feet alike."""
    moves = np.vstack([carry(arm)[:3] for arm in machine.feet() - machine.centre])
    motion = np.linalg.solve(moves.T @ moves, machine_wrench(machine, side_load))
    return (moves @ motion).reshape(4, 3)
