"""Project and case files, as people save and mistype them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.errors import InputError
from engine.model.keys import KEYS
from mappings.catalogue import Catalogue
from mappings.datafiles import parse_toml
from mappings.project import read_project
from mappings.toml_text import value_text
from mappings.values import read_value

PROJECT = """# Träger
[design]
annex = "EN"
gamma_m_steel = 1.2
[loads.floor]
imposed_kn_m2 = 2.5
[[rule]]
match = { type = "Träger = 1,5" }
product = "bb-90x70"
two_sided = true
"""


def read(folder, data):
    path = folder / "timbercheck.toml"
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return read_project(path)


@pytest.mark.parametrize(
    "data",
    [
        PROJECT.encode(),
        PROJECT.encode("utf-8-sig"),
        PROJECT.encode("utf-16"),
        PROJECT.encode("utf-16-be"),
        PROJECT.encode("cp1252"),
        PROJECT.replace("\n", "\r\n"),
        PROJECT.upper(),
        PROJECT.replace("2.5", '"2.5"').replace("1.2", '"1,2"'),
        PROJECT.replace("2.5", "2,5").replace("1.2", "1,2"),
    ],
    ids=["plain", "bom", "utf-16", "utf-16-be", "cp1252", "crlf", "capitals", "quoted", "commas"],
)
def test_a_project_reads_alike_however_it_was_saved(tmp_path, data):
    project = read(tmp_path, data)
    (rule,) = project.rules
    assert (project.design.gamma_m_steel, project.loads["floor"]) == (1.2, {"imposed_kn_m2": 2.5})
    assert (rule.match["type"][0].lower(), rule.inputs) == ("träger = 1,5", {"product": "bb-90x70", "two_sided": True})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[[rule]]\nmatch = {}\nspan_mm = 4.2", ["rule 1", "span_mm", "4200"]),
        ("[[rule]]\nmatch = {}\ncantilever_mm = [0, 1.2]", ["cantilever_mm", "1200"]),
        ("[[rule]]\nmatch = {}\npoint_loads = [{at_mm = 2.1, imposed_kn = 3}]", ["at_mm", "2100"]),
        ('[[rule]]\nmatch = {}\nspan_mm = "4,200"', ["span_mm", "4200 or 4.2"]),
        ('[[rule]]\nmatch = {}\nlayup = "4-2-4"', ["layup", "mm"]),
        ("[loads.floor]\nimposed_kn_m2 = -2", ["imposed_kn_m2", "positive"]),
        ("[loads.floor]\nimposed_kn_m2 = 2000", ["imposed_kn_m2", "not N/m²"]),
        ("[loads.floor]\nimposed_kn_m2 = nan", ["imposed_kn_m2", "not a number"]),
        ("[loads.floor]\nimposed_kn_m2 = true", ["imposed_kn_m2", "not a number"]),
        ("[loads.roof]\nsnow_kn_m2 = 2\n[loads.roof]\nSnow_kN_m2 = 1", ["[loads.roof]", "snow_kn_m2", "twice"]),
        ("[[rule]]\nmatch = {}\nspann_mm = 4200", ["spann_mm", "span_mm"]),
        ('[[rule]]\nmatch = {}\nproduct = "merkle"', ["merkle-xlam"]),
        ('[[rule]]\nmatch = { kind = "slabs" }', ["slabs", "slab"]),
        ("[[rule]]\nspan_mm = 4200", ["match is missing"]),
        ("[rule]\nmatch = {}", ["[[rule]]"]),
        ('[design]\nannex = "FR"', ["FR", "DE"]),
        ("[design]\ngamma_q = 0.15", ["gamma_q"]),
        ('[design]\ndefault_product = "bb-90x70"', ["not a CLT panel"]),
        ('products = "nowhere"', ["nowhere", "does not exist"]),
        ("format_version = 2", ["newer"]),
        ("[design\n", ["not valid TOML", "line 1"]),
        ("a = " + "[" * 5000 + "]" * 5000, ["nested"]),
    ],
    ids=lambda value: value[-30:] if isinstance(value, str) else "",
)
def test_a_wrong_project_is_refused_with_its_cause(tmp_path, text, words):
    with pytest.raises(InputError) as refusal:
        read(tmp_path, text)
    assert all(word in str(refusal.value) for word in words), refusal.value


def test_a_table_of_loads_may_stand_in_parts(tmp_path):
    more = "[loads.roof]\nsnow_kn_m2 = 1\n  [loads.floor]  # pasted\npermanent_kn_m2 = 1,5\n"
    named = "[[rule]]\nmatch = { name = '''\n[loads.floor]''' }\nignore = true"
    project = read(tmp_path, PROJECT + more + named)
    assert project.loads == {"floor": {"imposed_kn_m2": 2.5, "permanent_kn_m2": 1.5}, "roof": {"snow_kn_m2": 1}}
    assert list(project.rules[1].match["name"]) == ["[loads.floor]"]


ANYTHING = st.recursive(
    st.floats() | st.integers() | st.booleans() | st.text("0123456789.,;-[]{}= Lm"),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["at_mm", "imposed_kn"]), inner),
)


@given(ANYTHING)
def test_any_value_is_read_as_a_hashable_one_or_refused(value):
    catalogue = Catalogue()
    for key in KEYS.values():
        try:
            assert isinstance(hash(read_value(key, value, catalogue)), int)
        except InputError as error:
            assert str(error)


@given(st.text())
def test_any_text_written_into_a_project_file_reads_back(text):
    assert parse_toml(f"name = {value_text(text)}".encode(), "file") == {"name": text}
