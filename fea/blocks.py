"""Symmetric sparse matrices with a 3×3 block for each pair of nodes.

Each is kept as six matrices of one pattern: xx, xy, xz, yy, yz and zz.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from parts.vectors import Array, Indices

_DIRECTIONS = [(i, j) for i in range(3) for j in range(i, 3)]


@dataclass(frozen=True, eq=False)
class Blocks:
    """Compressed by rows of nodes."""

    values: Mapping[tuple[int, int], Array]  # by pair of directions
    columns: NDArray[np.int32]
    starts: NDArray[np.int32]

    @classmethod
    def of(cls, matrix: sparse.csr_array) -> "Blocks":
        blocks = matrix.tobsr((3, 3))
        values = {(i, j): blocks.data[:, i, j] for i, j in _DIRECTIONS}
        return cls(values, blocks.indices, blocks.indptr)

    @property
    def rows(self) -> Indices:
        return np.repeat(np.arange(len(self.starts) - 1), np.diff(self.starts))

    def diagonal(self) -> Array:
        """Nodes × 3, if every node has a block there."""
        own = np.flatnonzero(self.rows == self.columns)
        return np.column_stack([self.values[i, i][own] for i in range(3)])

    def pattern(self) -> sparse.csr_array:
        entries = np.ones(len(self.columns)), self.columns, self.starts
        return sparse.csr_array(entries, (len(self.starts) - 1,) * 2)

    def __matmul__(self, vectors: Array) -> Array:
        """Nodes × 3."""
        along, total = np.ascontiguousarray(vectors.T), np.zeros(vectors.T.shape)
        matrix = self.pattern()
        mirrored = matrix.T
        for (i, j), values in self.values.items():
            matrix.data = mirrored.data = values
            total[i] += matrix @ along[j]
            if i != j:
                total[j] += mirrored @ along[i]
        return total.T


class Pairs:
    """The pairs of nodes that share a cell. Sorting them is a ninth of the work of unknowns."""

    def __init__(self, cells: Indices, size: int) -> None:
        keys = (cells[:, :, None] * size + cells[:, None]).ravel().astype(np.int64)
        # Each key carries its place in its low bits, because sort is far quicker than argsort.
        bits = len(keys).bit_length()
        tagged = np.sort(keys << bits | np.arange(len(keys)))
        keys = tagged >> bits
        firsts = np.flatnonzero(np.diff(keys, prepend=-1, append=-1))
        pairs = keys[firsts[:-1]]
        self._places, self._firsts = (tagged & (1 << bits) - 1).astype(np.int32), firsts
        self._columns = (pairs % size).astype(np.int32)
        self._starts = np.searchsorted(pairs, np.arange(size + 1) * size).astype(np.int32)

    def scalar(self, by_cell: Array) -> sparse.csr_array:
        """The sum of cells × 10 × 10."""
        values = self._adder(self._places, by_cell.size) @ by_cell.ravel()
        return sparse.csr_array((values, self._columns, self._starts), (len(self._starts) - 1,) * 2)

    def blocks(self, by_cell: Array) -> Blocks:
        """The sum of cells × 3 × 10 × 3 × 10. Each pair of directions is the xx pair, shifted."""
        flat, shifts = by_cell.ravel(), {(i, j): 300 * i + 10 * j for i, j in _DIRECTIONS}
        nodes = np.arange(10, dtype=np.int32)
        xx = (
            900 * np.arange(len(by_cell), dtype=np.int32)[:, None, None]
            + 30 * nodes[:, None]
            + nodes
        )
        adder = self._adder(xx.ravel()[self._places], flat.size - shifts[2, 2])
        values = {ij: adder @ flat[shift:][: adder.shape[1]] for ij, shift in shifts.items()}
        return Blocks(values, self._columns, self._starts)

    def _adder(self, places: NDArray[np.int32], size: int) -> sparse.csr_array:
        entries = np.ones(len(places)), places, self._firsts.astype(np.int32)
        return sparse.csr_array(entries, (len(self._columns), size))
