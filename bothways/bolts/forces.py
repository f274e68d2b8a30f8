"""What each bolt carries, by either way."""

from dataclasses import dataclass

import numpy as np

from parts.vectors import Array


@dataclass(frozen=True, eq=False)
class BoltForces:
    shear: Array  # a vector (x, y) for each bolt: what the plate puts on it
    tension: Array  # with any prying and preload

    @property
    def shear_sizes(self) -> Array:
        return np.linalg.norm(self.shear, axis=1)
