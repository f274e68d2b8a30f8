"""Check machine parts twice: by the textbook hand method and by a solid finite-element model.

The public surface is what this module exports; docs/results.md describes it.
"""

from bothways.api import check
from bothways.case.problems import CaseError
from bothways.results import Result

__all__ = ["CaseError", "Result", "check"]
