"""A program that was written against the release finds its functions, flags and routes."""

import json
from pathlib import Path

import pytest

import timbercheck
from plugin.options import Exit
from tests.released.make import interface

RELEASED = json.loads((Path(__file__).with_name("files") / "interface.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def today():
    return interface()


def test_check_takes_its_released_arguments_and_needs_no_other(today):
    assert set(RELEASED["names"]) <= set(today["names"])
    assert today["check"][:2] == RELEASED["check"][:2]
    assert [argument for argument in RELEASED["check"] if argument not in today["check"]] == []
    assert [name for name, _, default in today["check"] if default is None] == ["model"]


def test_bad_input_raises_the_released_error(tmp_path):
    with pytest.raises(timbercheck.InputError, match=r"absent\.ifc"):
        timbercheck.check(tmp_path / "absent.ifc")


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_a_command_takes_its_released_flags_and_needs_no_other(command, today):
    released, flags = RELEASED["commands"][command], today["commands"][command]
    for flag, old in released.items():
        assert flags[flag]["values"] == old["values"], flag
        assert set(flags[flag]["choices"]) >= set(old["choices"]), flag
    assert all(released.get(flag, {}).get("required") for flag in flags if flags[flag]["required"])


def test_the_exit_codes_keep_their_meaning():
    assert [Exit.HOLDS, Exit.FAILS, Exit.BAD_INPUT, Exit.INCOMPLETE, Exit.OWN_FAULT] == [0, 1, 2, 3, 4]


@pytest.mark.parametrize("route", RELEASED["routes"])
def test_a_route_takes_its_released_parts_and_gives_its_released_answers(route, today):
    for aspect, released in RELEASED["routes"][route].items():
        assert set(today["routes"][route][aspect]) >= set(released)


def test_the_answers_of_the_service_keep_their_fields(today):
    for name, fields in RELEASED["fields"].items():
        assert set(today["fields"][name]) >= set(fields), name
