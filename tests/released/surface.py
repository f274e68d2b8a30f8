"""Every name that a user can have written down. At a release, record them again:

python -m tests.released.surface > tests/released/surface.txt
"""

import inspect

import typer

import bothways
from bothways import plugin
from bothways.cli import app
from bothways.schema import case_schema
from bothways.shipped import shipped_cases


def surface():
    """Each line's first word is a place, and the rest are the names in it."""
    places = {"bothways": bothways.__all__, "plugin": plugin.__all__, "new": shipped_cases()}
    for each in (bothways.check, bothways.sweep):
        places[f"{each.__name__}()"] = inspect.signature(each).parameters
    for each in (bothways.Result, bothways.Sweep):
        places[each.__name__] = [n for n in {*dir(each), *each.__annotations__} if n[0] != "_"]
    for name, command in typer.main.get_command(app).commands.items():
        flags = (flag for each in command.params for flag in each.opts if flag[0] == "-")
        places[f"command:{name}"] = [name, *flags]
    schema = case_schema()
    for place, key in _keys(schema, "case", schema["definitions"]):
        places.setdefault(place, []).append(key)
    return {place: set(names) for place, names in places.items()}


def _keys(node, place, definitions):
    if "$ref" in node:
        yield from _keys(definitions[node["$ref"].rpartition("/")[2]], place, definitions)
    for key, inner in node.get("properties", {}).items():
        yield place, key
        yield from _keys(inner, f"{place}.{key}", definitions)
    options = [each for word in ("anyOf", "oneOf", "allOf") for each in node.get(word, [])]
    for inner in (*options, node.get("items"), node.get("additionalProperties")):
        if isinstance(inner, dict):
            yield from _keys(inner, place, definitions)


if __name__ == "__main__":
    for place, names in sorted(surface().items()):
        print(place, *sorted(names))
