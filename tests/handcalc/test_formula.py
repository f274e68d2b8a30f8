"""What the report prints is read back as arithmetic, and must give the printed result."""

import importlib
import math
import pkgutil
import re
from xml.etree import ElementTree

import numpy as np
import pytest

import handcalc
from bothways.report import maths
from bothways.report.style import Style
from handcalc.formula import Formula


def all_formulas():
    for module in pkgutil.walk_packages(handcalc.__path__, "handcalc."):
        for each in vars(importlib.import_module(module.name)).values():
            yield from (
                f for f in (each if isinstance(each, tuple) else [each]) if isinstance(f, Formula)
            )


def as_python(element):
    parts = [as_python(child) + (child.tail or "") for child in element]
    inner = (element.text or "") + "".join(parts)
    if element.get("class") == "over":
        return f"(({parts[0]})/({parts[1]}))"
    wrappers = {"root": "sqrt({})", "tall": "({})"}
    return wrappers.get(element.get("class"), "**({})" if element.tag == "sup" else "{}").format(
        inner
    )


def read_back(html):
    text = as_python(ElementTree.fromstring(f"<p>{html}</p>"))
    text = re.sub("×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", r"e\1", text)
    table = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−×;\xa0", "-0123456789-*, ", "\u202f")
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", text.translate(table)).replace("π", "pi")
    return eval(text, {**vars(math), "ln": math.log})


@pytest.mark.parametrize("system", ["mm-N", "mm-kgf", "in-lbf"])
@pytest.mark.parametrize("formula", dict.fromkeys(all_formulas()), ids=lambda each: each.title)
def test_the_printed_numbers_give_the_printed_result(formula, system):
    """Numbers of four figures in the reader's units print exactly, so only round-off is left."""
    style, rng = Style(system), np.random.default_rng(1)
    for _ in range(50):
        values = {}
        for name, dimension in formula.inputs.items():
            count = 2 if "sum(" in formula.equation and name in ("P", "a", "c") else None
            values[name] = np.round(rng.uniform(1, 9, count), 3) / style.shown(1, dimension)
        with np.errstate(invalid="ignore"):
            step = formula(**values)
        if not math.isnan(step.value):
            break
    assert read_back(maths.numbers(step, style)) == pytest.approx(
        style.shown(step.value, formula.result)
    )
    assert formula.source
