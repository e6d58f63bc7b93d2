"""Project, case and product files, and the annotated model, give what they gave in the release."""

import json
from collections import Counter

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

import timbercheck
from tests.running import command

WORDS = {"reason", "message", "why", "text", "notes", "warnings", "settle", "working", "timbercheck"}
"""Fields that keep their type, while what they say may be improved."""


def stored(path):
    return json.loads(path.read_text(encoding="utf-8"))


def assert_kept(released, today, path="report", exact=True):
    """Every released field is there, with its type and value. Fields, items and checks may be added."""
    if released is None and not exact:
        return
    numbers = {type(released), type(today)} <= {int, float}
    assert type(today) is type(released) or (numbers and type(released) is float), path
    if isinstance(released, dict):
        for name, value in released.items():
            assert name in today, f"{path}.{name}"
            assert_kept(value, today[name], f"{path}.{name}", exact and name not in WORDS)
    elif isinstance(released, list):
        for place, (old, new) in enumerate(paired(released, today, path, exact)):
            assert_kept(old, new, f"{path}[{place}]", exact)
    elif exact:
        assert today == (pytest.approx(released, rel=1e-5, abs=1e-6) if numbers else released), path


def paired(released, today, path, exact):
    if not exact:
        assert today or not released, path
        return zip(released[:1], today, strict=False)
    if released and isinstance(released[0], dict) and "id" in released[0]:
        by_id = {entry["id"]: entry for entry in today}
        return [(entry, by_id.get(entry["id"])) for entry in released]
    assert len(today) >= len(released), path
    return zip(released, today, strict=False)


@pytest.mark.parametrize(
    "today",
    [{}, {"a": "1"}, {"a": 1.5}, {"a": 1, "items": []}, {"a": 1, "items": [{"id": "x", "reason": None}]}],
    ids=["lost field", "other type", "other figure", "lost item", "lost words"],
)
def test_the_comparison_notices_what_is_lost(today):
    with pytest.raises(AssertionError):
        assert_kept({"a": 1, "items": [{"id": "x", "reason": "words"}]}, today)


def test_the_model_with_its_project_and_product_files_gives_the_released_report(files):
    released = stored(files / "hall.json")
    assert {"example-clt", "example-hanger"} <= {item["product"] for item in released["items"]}
    assert_kept(released, timbercheck.check(files / "hall.ifc", out=files / "out", only="json"))
    assert_kept(released, stored(files / "out" / "hall.json"))


def test_the_case_file_gives_the_released_report(files):
    released = stored(files / "cases.json")
    assert {item["kind"] for item in released["items"]} == {"slab", "wall", "connection", "beam", "fastener"}
    assert_kept(released, json.loads(command("calc", files / "cases.toml", "--json").out))


def test_the_project_file_that_init_wrote_is_used_whole(files):
    with_it = timbercheck.check(files / "hall.ifc", files / "init.toml")
    assert_kept(stored(files / "init.json"), with_it)


def results(path):
    model = ifcopenshell.open(path)
    found = {element.Name: get_pset(element, "TimberCheck_Result") for element in model.by_type("IfcElement")}
    return {name: result for name, result in found.items() if result}


def classes(path):
    return Counter(entity.is_a() for entity in ifcopenshell.open(path))


def test_the_annotated_model_is_checked_and_annotated_again_without_doubling(files):
    model, out = files / "hall.checked.ifc", files / "out"
    report = timbercheck.check(model, out=out, only="ifc", previous=files / "reviewed-2.1.bcf")
    assert_kept(stored(files / "hall.json")["items"], report["items"])
    (again,) = out.iterdir()
    assert classes(again) == classes(model)
    before, after = results(model), results(again)
    assert set(after) == set(before)
    for name, result in before.items():
        assert set(after[name]) >= set(result)
        for field in set(result) - {"id", "Assumptions", "Suggestion"}:
            assert after[name][field] == result[field], (name, field)
