"""Bad input, reported with its file, line, key and likely mend."""

import tomllib
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from parts.errors import Key


@dataclass(frozen=True)
class Problem:
    key: Key
    message: str

    def under(self, *key: str) -> "Problem":
        return Problem((*key, *self.key), self.message)


class CaseError(ValueError):
    """A case that cannot be checked as written. Its text has one line for each problem."""


class Problems(Exception):
    """Problems found in a table, on their way to whoever knows the file."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)


@dataclass(frozen=True)
class Source:
    name: str
    text: str = ""

    def error(self, problems: Iterable[Problem]) -> CaseError:
        placed = sorted(((self._line(each.key), each) for each in problems), key=lambda p: p[0])
        return CaseError("\n".join(dict.fromkeys(self._describe(*pair) for pair in placed)))

    def _describe(self, line: int, problem: Problem) -> str:
        place = f"{self.name}:{line}" if line else self.name
        return ": ".join(filter(None, [place, dotted(problem.key), problem.message]))

    def _line(self, key: Key) -> int:
        """tomllib keeps no positions, so find the shortest start of the file that has the key."""
        lines = self.text.split("\n")
        whole = _parse_start(self.text)
        while key and not _has(whole, key):
            key = key[:-1]
        if not key:
            return 0
        counts = range(len(lines) + 1)
        return bisect_left(
            counts, True, key=lambda n: _has(_parse_start("\n".join(lines[:n])), key)
        )


def dotted(key: Key) -> str:
    """Entries of a list count from 1, as people count them."""
    words = [f"[{each + 1}]" if isinstance(each, int) else f".{each}" for each in key]
    return "".join(words).removeprefix(".")


def _parse_start(text: str) -> dict[str, Any]:
    for closing in ("", "]", "]]", "]}", "]}]", '"""', "'''"):
        try:
            return tomllib.loads(f"{text}\n{closing}")
        except tomllib.TOMLDecodeError:
            continue
    return {}


def _has(table: Any, key: Key) -> bool:
    for each in key:
        if not isinstance(table, dict | list):
            return False
        if each not in (table if isinstance(table, dict) else range(len(table))):
            return False
        table = table[each]  # type: ignore[index]
    return True
