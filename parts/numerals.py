"""Numbers as people type them: decimal commas, thousands marks, fractions, powers of ten."""

import math
import re
from dataclasses import dataclass

from parts.errors import InputError

_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)\s*/\s*(\d+)(?![\d.,])")
_DIGITS = re.compile(r"\d{1,3}(?: \d{3})+(?!\d)(?:[.,]\d+)?|[\d.,]*\d\.?")
_POWER = re.compile(r"[eE]([+-]?\d{1,3})|\s*[x×*·]\s*10\s*\^\s*([+-]?\d{1,3})")


@dataclass(frozen=True)
class Numeral:
    """A number read from the front of a text. `1.450` has two readings; most have one."""

    value: float
    as_thousands: float | None
    rest: str


def read_numeral(text: str, decimal: str | None = None) -> Numeral:
    """Split `text` into its leading number and the rest. `decimal` is the case's decimal mark."""
    body = re.sub(r"\s+", " ", text.replace("−", "-").replace("–", "-")).strip()
    sign = -1.0 if body.startswith("-") else 1.0
    body = body[1:].lstrip() if body[:1] in ("+", "-") else body
    if fraction := _FRACTION.match(body):
        whole, top, bottom = (float(group or 0) for group in fraction.groups())
        if bottom == 0:
            raise InputError(f'"{text}" divides by zero. Write the fraction again.')
        return Numeral(sign * (whole + top / bottom), None, body[fraction.end() :].strip())
    digits = _DIGITS.match(body)
    if not digits:
        raise InputError(f'"{text}" does not start with a number. Write it like "12.5 mm".')
    value, as_thousands = _readings(digits.group().replace(" ", "").rstrip("."), decimal, text)
    rest = body[digits.end() :]
    if power := _POWER.match(rest):
        value, as_thousands = float(f"{value:.17f}e{power[1] or power[2]}"), None
        rest = rest[power.end() :]
    if not math.isfinite(value):
        raise InputError(f'"{text}" is too large to be meant. Check its power of ten.')
    return Numeral(sign * value, as_thousands and sign * as_thousands, rest.strip())


def _readings(digits: str, decimal: str | None, text: str) -> tuple[float, float | None]:
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
        mark = digits[-4]
        plain, grouped = float(digits.replace(",", ".")), float(digits.replace(mark, ""))
        if decimal is None:
            return plain, grouped
        return (plain if mark == decimal else grouped), None
    if re.fullmatch(r"\d*[.,]?\d+", digits):
        return float(digits.replace(",", ".")), None
    for group, point in (".,", ",."):
        if re.fullmatch(rf"[1-9]\d{{0,2}}([{group}]\d{{3}})+([{point}]\d+)?", digits):
            return float(digits.replace(group, "").replace(point, ".")), None
    raise InputError(f'Cannot read the number in "{text}". Use one decimal mark and no others.')
