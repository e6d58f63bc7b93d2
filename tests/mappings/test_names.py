import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.errors import InputError
from engine.model.layup import parse_layup
from mappings.catalogue import Catalogue
from mappings.recognition.names import NameReader

read = NameReader(Catalogue()).read


@pytest.mark.parametrize(
    "name",
    [
        "CLT80",
        "B_bGP12_bCLT80_bGP12",
        "BSP-5 lagig",
        "Brettsperrholzdecke",
        "Cross-Laminated Timber",
        "X-LAM",
        "Pannello XLAM 120",
        "Bois lamellé-croisé",
        "BOIS LAMELLE CROISE",
        "Madera contralaminada",
        "Kruislaaghout",
        "KL-trä",
        "Drewno klejone krzyżowo",
        "Křížem lepené dřevo",
        "Basiswand:LenoS 84",
        "binderholz",
        "直交集成板",
    ],
)
def test_these_names_say_clt(name):
    assert read(name).says_clt


@pytest.mark.parametrize(
    "name",
    [
        "Mass Timber",
        "Glue Laminated Timber",
        "Brettschichtholz",
        "Brettstapel",
        "Sperrholz",
        "CL Concrete_ panels",
        "0aXLAM4X7Zf8NOew3FL$OH",
        "Binderholz BSH GL24h",
        "Stora Enso LVL",
        "Non-CLT partition",
        "Dachbinder Holz",
        "Södra väggen",
        "Setra C24",
    ],
)
def test_these_look_alikes_do_not(name):
    assert not read(name).says_clt


@pytest.mark.parametrize(
    ("name", "product"),
    [
        ("BBS 125", "binderholz-bbs-system"),
        ("BBS125 5s", "binderholz-bbs-system"),
        ("binderholz BBS XL", "binderholz-bbs-gross"),
        ("BBS Grossformat", "binderholz-bbs-gross"),
        ("BBS Großformat DQ", "binderholz-bbs-gross-dq"),
        ("Merkle X-Lam 160", "merkle-xlam"),
        ("HMS-Element", "hms-element"),
        ("CLT to ETA-11/0210", "merkle-xlam"),
        ("KLH 5s 140", "klh"),
        ("Sylva CLT floor", "stora-enso"),
        ("CLT ETA-14/0349", "stora-enso"),
        ("Holz - Leno HR", "leno"),
        ("Basiswand:LenoS 84", "leno"),
        ("Derix X-LAM", "derix"),
        ("SODRA KL-trä", "sodra"),
    ],
)
def test_a_name_gives_its_product(name, product):
    assert read(name).products == (product,)


@pytest.mark.parametrize(
    ("name", "maker"),
    [
        ("MM crosslam 140", "Mayr-Melnhof"),
        ("CLT Hasslacher", "Hasslacher"),
        ("CLT ETA-12/0281", "ETA-12/0281"),
    ],
)
def test_other_makers_are_known_as_such(name, maker):
    assert read(name).other_maker == maker


@pytest.mark.parametrize(
    ("name", "grade", "material"),
    [
        ("Holz - C 24 Cl.1", "C24", "timber"),
        ("120/180mm, Timber GL24h", "GL24h", "glulam"),
        ("BSH sicht 24h N", "GL24h", "glulam"),
        ("GL 28 c", "GL28c", "glulam"),
        ("C30/37", "", "concrete"),
        ("Stahlbeton C12/15", "", "concrete"),
        ("Beton - Estrich", "", "screed"),
        ("Mauerwerk - Gipskarton", "", "gypsum board"),
        ("_Wärmedaemmung_druckfest_wg", "", "insulation"),
        ("Holz, OSB", "", "wood-based board"),
        ("すぎ", "", "timber"),
        ("LVL 48 P 51x300", "LVL48P", "LVL"),
        ("Kerto-Q", "LVL36C", "LVL"),
    ],
)
def test_a_name_gives_its_grade_and_material(name, grade, material):
    assert (read(name).grade, read(name).material.name) == (grade, material)


@pytest.mark.parametrize(
    ("name", "layup"),
    [
        ("CLT 160 (40-20-40-20-40)", "40-20-40-20-40"),
        ("BSP 30/40/30", "30-40-30"),
        ("CLT 40L-40L-20T-40L-40L", "40L-40L-20T-40L-40L"),
        ("CLT 30-40-30 Transport", "30-40-30"),
        ("XLAM 5x20", "20-20-20-20-20"),
    ],
)
def test_a_name_gives_its_layup(name, layup):
    assert str(read(name).layup) == layup


SCRAPS = st.lists(st.sampled_from([*"0123456789-/x., LTQ*", "CLT", "40", "20", "GL", "٣", "²"]) | st.text(max_size=3))


@settings(max_examples=300)
@given(SCRAPS.map("".join))
def test_any_text_can_be_read_and_a_layup_reads_back_as_itself(text):
    assert read(text).text == text
    try:
        layup = parse_layup(text)
    except InputError as error:
        assert text in str(error)
    else:
        assert [p.along for p in parse_layup(str(layup)).plies] == [p.along for p in layup.plies]
