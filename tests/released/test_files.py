"""Project, case and product files, and the annotated model, give what they gave in the release."""

import json
from collections import Counter
from fnmatch import fnmatch

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

import timbercheck
from tests.running import command

WORDS = {"reason", "message", "why", "text", "notes", "warnings", "settle", "working", "timbercheck", "assumptions"}
"""Fields that keep their type, while what they say may be improved."""

CORRECTED = {
    "A lone joist's width of floor is confirmed, since a stated one would also hold its posts": [
        "*.assumptions/tributary_width_mm"
    ],
    "A joint that no connector could carry has a fix among the families": ["*/Joist on * header.suggestion"],
    "KLH and Leno are checked, with second-hand values": [
        "*/KLH floor.*",
        "*/Leno floor.*",
        "*.summary.provisional",
        "*.quantities*",
        "*.balance?0?.*",  # They weigh what their makers say.
    ],
    "An item's utilisation is that of its governing check, and an incomplete check has none": [
        "*/Misspelt floor.utilisation",
    ],
    "A beam's deflection includes shear, and its bearing and vibration are checked": [
        f"*/{beam}.{field}"
        for beam in ("Joist", "West header", "East header")
        for field in ("utilisation", "governing_check", "checks/deflection_*")
    ],
    "A stated force does not hold a joist down: its least reaction does": ["*/Joist on *.checks/uplift.*"],
    "What a note left open is checked, tried or required": ["*/Joist.notes", "*/Bracket on a wall.notes"],
    "Q_k on the joist outweighs the assumed imposed load": [
        f"init.items/Joist on *.{field}" for field in ("utilisation", "checks/connector.*", "checks/splitting.*")
    ],
    "A wall whose top nothing holds stands free, in the wind": ["*/Sound wall.*", "*.panel_types*"],
    "The strips beside a hole are checked, and these fail": [
        "*/Pierced floor.*",
        "*.summary.fail",
        "*.summary.incomplete",
    ],
    "It holds with any zero-strength layer, so that is no assumption": [
        "*/Floor in a fire.status",
        "*/Floor in a fire.inputs.d0_mm.*",
        "*/Floor in a fire.checks/fire.status",
        "cases.summary.p*",
        "cases.assumptions/d0_mm*",
    ],
}
"""Why the release was wrong, and the fields that may differ for that reason."""


def is_corrected(path):
    return any(fnmatch(path, pattern) for patterns in CORRECTED.values() for pattern in patterns)


def stored(path):
    return json.loads(path.read_text(encoding="utf-8"))


def assert_kept(released, today, path="report", exact=True):
    """Every released field is there, with its type and value. Fields, items and checks may be added."""
    if (released is None and not exact) or is_corrected(path):
        return
    numbers = {type(released), type(today)} <= {int, float}
    assert type(today) is type(released) or (numbers and (type(released) is float or not exact)), path
    if isinstance(released, dict):
        if "assumptions" in released:
            assert_still_listed(released, today, path)
        for name, value in released.items():
            assert name in today, f"{path}.{name}"
            assert_kept(value, today[name], f"{path}.{name}", exact and name not in WORDS)
    elif isinstance(released, list):
        for place, (old, new) in enumerate(paired(released, today, path, exact)):
            name = identity(old)
            assert_kept(old, new, f"{path}/{old.get('name', name)}" if name else f"{path}[{place}]", exact)
    elif exact:
        assert today == (pytest.approx(released, rel=1e-5, abs=1e-6) if numbers else released), path


def identity(entry):
    """Of an item or a check, which may change places in their lists."""
    return entry.get("id") if isinstance(entry, dict) else None


def assert_still_listed(released, today, path):
    """Assumptions are grouped by their causes. Each item that holds is still under the keys that it was under."""
    holding = {item["id"] for item in today["items"] if item["status"] in ("pass", "provisional")}
    for entry in released["assumptions"]:
        if not is_corrected(f"{path}.assumptions/{entry['key']}"):
            listed = {name for each in today["assumptions"] if each["key"] == entry["key"] for name in each["item_ids"]}
            assert holding.intersection(entry["item_ids"]) <= listed, (path, entry["key"])


def paired(released, today, path, exact):
    if not exact:
        assert today or not released, path
        return zip(released[:1], today, strict=False)
    if released and identity(released[0]):
        by_id = {identity(entry): entry for entry in today}
        return [(entry, by_id.get(identity(entry))) for entry in released]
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
    assert_kept(released, json.loads(command("calc", files / "cases.toml", "--json").out), "cases")


def test_the_project_file_that_init_wrote_is_used_whole(files):
    with_it = timbercheck.check(files / "hall.ifc", files / "init.toml")
    assert_kept(stored(files / "init.json"), with_it, "init")


def results(path):
    model = ifcopenshell.open(path)
    found = {element.Name: get_pset(element, "TimberCheck_Result") for element in model.by_type("IfcElement")}
    return {name: result for name, result in found.items() if result}


def classes(path):
    """Equal values are written once, so their number follows the results. None may be left without a set."""
    model = ifcopenshell.open(path)
    assert all(model.get_total_inverses(value) for value in model.by_type("IfcPropertySingleValue"))
    return Counter(entity.is_a() for entity in model if not entity.is_a("IfcPropertySingleValue"))


def test_the_annotated_model_is_checked_and_annotated_again_without_doubling(files):
    model, out = files / "hall.checked.ifc", files / "out"
    report = timbercheck.check(model, out=out, only="ifc", previous=files / "reviewed-2.1.bcf")
    assert_kept(stored(files / "hall.json")["items"], report["items"], "report.items")
    (again,) = out.iterdir()
    assert classes(again) == classes(model)
    before, after = results(model), results(again)
    assert set(after) == set(before)
    for name, result in before.items():
        corrected = is_corrected(f"report.items/{name}.utilisation")
        may_go = {"Utilisation"} if corrected else set()
        if is_corrected(f"report.items/{name}.status"):
            may_go |= {"Suggestion", "TopicGuid"}
        assert set(after[name]) >= set(result) - may_go
        if not corrected:
            for field in set(result) - {"id", "Assumptions", "Suggestion"}:
                assert after[name][field] == result[field], (name, field)
