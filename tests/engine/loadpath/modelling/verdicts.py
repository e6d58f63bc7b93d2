"""The verdict on a member of a traced building, with everything stated."""

from engine.checks.assess import Assessor
from engine.model.inputs import Input
from engine.model.keys import KEYS
from mappings.project import read_project

PROJECT = read_project(None)
WALL = {"product": "binderholz-bbs-gross", "layup": "30-40-30", "cover_direction": "vertical"}
FLOOR = {"product": "binderholz-bbs-gross", "layup": "40-40-40-40-40", "use": "floor", "span_direction_deg": 0.0}


def assessed(house, name, **changes):
    case = house.case(name).with_inputs({KEYS[key]: Input(value, "rule") for key, value in changes.items()})
    return Assessor(PROJECT.design, PROJECT.catalogue).assess(case, None, None)


def reasons(house, name):
    return [reason.code for reason in house.case(name).incomplete_reasons]


def doubts(house, name):
    return [doubt.code for doubt in house.case(name).doubts]
