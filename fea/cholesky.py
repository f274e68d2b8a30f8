"""Sparse Cholesky factorisation by CHOLMOD, through cvxopt."""

import cvxopt
import numpy as np
from cvxopt import cholmod
from scipy import sparse

from fea.problem import SolveError
from parts.vectors import Array


class Cholesky:
    def __init__(self, matrix: sparse.csr_array) -> None:
        """Only the upper triangle of the symmetric `matrix` is read."""
        lower = _lower_by_columns(matrix)
        try:
            self._factor = cholmod.symbolic(lower)
            cholmod.numeric(lower, self._factor)
        except ArithmeticError:
            raise SolveError("The solid is free to move: part of it is not held.") from None

    def solve(self, loads: Array) -> Array:
        answer = cvxopt.matrix(loads)
        cholmod.solve(self._factor, answer)
        return np.array(answer).reshape(loads.shape)


def _lower_by_columns(matrix: sparse.csr_array) -> cvxopt.spmatrix:
    # cvxopt inserts entries one at a time, and is quick only when they come in its own order.
    matrix.sort_indices()
    columns = np.repeat(np.arange(matrix.shape[0], dtype=np.int32), np.diff(matrix.indptr))
    keep = matrix.indices >= columns
    values, rows = cvxopt.matrix(matrix.data[keep]), cvxopt.matrix(matrix.indices[keep])
    return cvxopt.spmatrix(values, rows, cvxopt.matrix(columns[keep]), matrix.shape)
