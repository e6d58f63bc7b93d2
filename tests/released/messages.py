"""The code and template of every message in the source. Run as a module, it adds those that messages.json lacks."""

import ast
import json
from pathlib import Path
from typing import NamedTuple

from _timbercheck import PACKAGES

ROOT = Path(__file__).parents[2]
STORED = Path(__file__).with_name("messages.json")
SPEAKERS = ("say", "note", "doubt", "incomplete")
"""The functions and methods that take a code and a template."""


class Said(NamedTuple):
    """A call of one of the `SPEAKERS`. Its code or template is None where it is not written out."""

    place: str
    code: str | None
    template: str | None
    arguments: set[str | None]
    """None stands for those that come with **."""


def all_said():
    for path in sorted(path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        assignments = sorted((node for node in nodes if isinstance(node, ast.Assign)), key=lambda node: node.lineno)
        for call in nodes:
            if isinstance(call, ast.Call) and raises_a_message(call):
                code, template = (literal(argument, assignments) for argument in call.args)
                place = f"{path.relative_to(ROOT).as_posix()}:{call.lineno}"
                yield Said(place, code, template, {keyword.arg for keyword in call.keywords})


def raises_a_message(call):
    """False for a call that only hands on the code and template that it was given."""
    if len(call.args) != 2 or ast.unparse(call.func).rpartition(".")[2] not in SPEAKERS:
        return False
    return [ast.unparse(argument) for argument in call.args] != ["code", "template"]


def literal(node, assignments):
    """A string, or the one that a name was given last."""
    if isinstance(node, ast.Name):
        earlier = (assignment for assignment in assignments if assignment.lineno < node.lineno)
        node = dict(pair for assignment in earlier for pair in assigned(assignment)).get(node.id)
    return node.value if isinstance(node, ast.Constant) else None


def assigned(assignment):
    target, value = assignment.targets[0], assignment.value
    several = isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple)
    pairs = zip(target.elts, value.elts, strict=False) if several else [(target, value)]
    return [(name.id, given) for name, given in pairs if isinstance(name, ast.Name)]


def stored():
    return json.loads(STORED.read_text(encoding="utf-8")) if STORED.exists() else {}


if __name__ == "__main__":
    templates = {said.code: said.template for said in all_said() if said.code and said.template} | stored()
    STORED.write_text(json.dumps(templates, ensure_ascii=False, indent=0, sort_keys=True) + "\n", encoding="utf-8")
