"""The error for input that cannot be used, and help in wording its mend."""

import difflib
import re
from collections.abc import Iterable

Key = tuple[str | int, ...]


class InputError(ValueError):
    """Bad input. `key` is its place within the part, such as `("members", 2, "to")`."""

    def __init__(self, message: str, key: Key = ()) -> None:
        super().__init__(message)
        self.key = key


def fold(name: str) -> str:
    """A name without the case, spaces and dashes that people vary."""
    return re.sub(r"[\s_\-]", "", name).casefold()


def suggestion(name: str, known: Iterable[str]) -> str:
    """A sentence offering the nearest known name or, when none is near, all of them."""
    names = list(known)
    by_fold = {fold(each): each for each in names}
    near = difflib.get_close_matches(fold(name), by_fold, n=1, cutoff=0.6)
    if near:
        return f'Did you mean "{by_fold[near[0]]}"?'
    return f"Choose from: {', '.join(names)}." if names else "None is defined."
