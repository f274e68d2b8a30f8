"""A straight prismatic beam, exact under point loads and linearly varying ones.

It is built from the flexibility of a cantilever, which takes unsymmetric bending, shear
deformation and an offset shear centre in one matrix (McGuire, Gallagher and Ziemian, Matrix
Structural Analysis). Vectors are local. A wrench is (N, Vy, Vz, T, My, Mz) at the centroid.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from parts.materials import Material
from parts.sections import Section
from parts.vectors import Array, X, carry

_LEVER = carry(X) - np.eye(6)  # carry(s·X) is the identity plus s times this
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))  # exact to degree 5


def compliance(section: Section, material: Material, shear: bool) -> Array:
    """Strains of a slice per unit wrench. Without `shear` it is an Euler-Bernoulli beam."""
    area, E, G = section.properties, material.E, material.G
    matrix = np.zeros((6, 6))
    matrix[0, 0] = 1 / (E * area.area)
    matrix[4:, 4:] = np.linalg.inv(E * np.array([[area.Iy, -area.Iyz], [-area.Iyz, area.Iz]]))
    if shear and section.shear_areas:
        matrix[1:3, 1:3] = np.diag(1 / (G * np.array(section.shear_areas)))
    twist = torque_row(section) if shear else np.eye(6)[3]
    return matrix + np.outer(twist, twist) / (G * section.J)


def torque_row(section: Section) -> Array:
    """Takes a wrench to its torque about the shear centre, which is what twists the bar."""
    y, z = section.shear_centre
    return np.array([0.0, z, -y, 1.0, 0.0, 0.0])


@dataclass(frozen=True, eq=False)
class Spread:
    """A wrench per length, linear between its values at `start` and at `end`."""

    start: float
    end: float
    wrenches: Array

    def lumps(self, kinks: list[Array]) -> Iterator[tuple[Array, Array]]:
        """Places and point wrenches that stand for it exactly, from the first kink to the last."""
        for low, high in pairwise(np.clip(kinks, self.start, self.end)):
            for share, weight in _GAUSS:
                at = low + share * (high - low)
                mix = ((at - self.start) / (self.end - self.start))[:, None]
                per_length = (1 - mix) * self.wrenches[0] + mix * self.wrenches[1]
                yield at, per_length * (weight * (high - low))[:, None]


@dataclass(frozen=True, eq=False)
class BeamElement:
    length: float
    compliance: Array
    point_loads: tuple[tuple[float, Array], ...] = ()
    spreads: tuple[Spread, ...] = ()
    rigid_ends: tuple[float, float] = (0.0, 0.0)  # lengths at each end that do not deform

    @cached_property
    def stiffness(self) -> Array:
        """12×12, for the motions of the start and then the end."""
        return self._stretch.T @ self._tip_stiffness @ self._stretch

    @cached_property
    def fixed_end_forces(self) -> Array:
        """What two clamps would exert on the loaded beam."""
        sag = self._loaded_cantilever(np.array([self.length]))[0]
        forces = self._stretch.T @ (-self._tip_stiffness @ sag)
        forces[:6] -= self._loads_beyond(np.zeros(1), inclusive=True)[0]
        return forces

    def end_forces(self, motions: Array) -> Array:
        return self.stiffness @ motions + self.fixed_end_forces

    def section_forces(self, motions: Array, xs: Array, before: bool = False) -> Array:
        """What the part beyond each x exerts on the part before it, just after or before a load."""
        tip = self.end_forces(motions)[6:]
        return _brought_back(tip, self.length - xs) + self._loads_beyond(xs, inclusive=before)

    def motions_along(self, motions: Array, xs: Array) -> Array:
        clamped = self._flexibility(xs, self.length) @ self.fixed_end_forces[6:]
        return self.shapes(xs) @ motions + clamped + self._loaded_cantilever(xs)

    def shapes(self, xs: Array) -> Array:
        """Places × 6 × 12: the unloaded beam's motion there, per unit motion of its ends."""
        rigid = np.eye(6, 12) + xs[:, None, None] * (_LEVER @ np.eye(6, 12))
        return rigid + self._flexibility(xs, self.length) @ self.stiffness[6:]

    @cached_property
    def _stretch(self) -> Array:
        """Takes the two ends' motions to the end's motion relative to the start."""
        return np.hstack([-carry(self.length * X), np.eye(6)])

    @cached_property
    def _tip_stiffness(self) -> Array:
        return np.linalg.inv(self._flexibility(np.array([self.length]), self.length)[0])

    @property
    def _flexible(self) -> tuple[float, float]:
        return self.rigid_ends[0], self.length - self.rigid_ends[1]

    def _flexibility(self, xs: Array, load_at: Array | float) -> Array:
        """A cantilever's motion at each x per unit wrench at `load_at`, by virtual work."""
        x, a = (each[:, None, None] for each in np.broadcast_arrays(xs, load_at))
        low, high = self._flexible
        C, reach = self.compliance, np.clip(np.minimum(x, a), low, high)
        first, second, third = ((reach**n - low**n) / n for n in (1, 2, 3))
        return (
            first * C
            + (x * first - second) * (_LEVER @ C)
            + (a * first - second) * (C @ _LEVER.T)
            + (x * a * first - (x + a) * second + third) * (_LEVER @ C @ _LEVER.T)
        )

    def _loaded_cantilever(self, xs: Array) -> Array:
        motions, (low, high) = np.zeros((len(xs), 6)), self._flexible
        for at, wrench in self.point_loads:
            motions += self._flexibility(xs, at) @ wrench
        kinks = list(np.broadcast_arrays(low, np.clip(xs, low, high), high, self.length))
        for places, wrenches in (lump for spread in self.spreads for lump in spread.lumps(kinks)):
            motions += (self._flexibility(xs, places) @ wrenches[..., None])[..., 0]
        return motions

    def _loads_beyond(self, xs: Array, inclusive: bool) -> Array:
        total, kinks = np.zeros((len(xs), 6)), [xs, np.full(len(xs), self.length)]
        for places, wrenches in (lump for spread in self.spreads for lump in spread.lumps(kinks)):
            total += _brought_back(wrenches, places - xs)
        for at, wrench in self.point_loads:
            beyond = at >= xs - 1e-9 if inclusive else at > xs + 1e-9
            total += _brought_back(wrench, at - xs) * beyond[:, None]
        return total


def _brought_back(wrenches: Array, distances: Array) -> Array:
    return wrenches + distances[:, None] * (wrenches @ _LEVER)
