"""A bolt group together with its load and what it is to be held to."""

from dataclasses import dataclass
from typing import Literal

from parts.bolted_joint import BoltedJoint
from parts.materials import Material
from parts.threads import Thread
from parts.vectors import Array, carry


@dataclass(frozen=True, eq=False)
class BoltJob:
    joint: BoltedJoint
    wrench: Array  # about the group's centroid
    safety_factor: float
    sizes: tuple[Thread, ...] = ()  # to choose from, where the case gives no size
    shear: Literal["elastic", "instant-centre"] = "elastic"
    props: Array | None = None  # where the plate can bear on the base, if it is to tilt on them
    bears_on: tuple[float, Material] | None = None  # the thickness that the shanks bear on
    threads_in_shear: bool = True
    nut_height: float | None = None
    nut_factor: float = 0.2
    friction: float | None = None
    allowable_tension: float | None = None
    load_range: tuple[float, float] | None = None
    mesh_size: float | None = None
    assumed: tuple[str, ...] = ()

    @property
    def wrench_about_origin(self) -> Array:
        return carry(self.joint.centroid).T @ self.wrench
