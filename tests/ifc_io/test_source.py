import io
import zipfile

import ifcopenshell
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.errors import InputError
from ifc_io import source as source_module
from ifc_io import unpack
from ifc_io.annotate import annotate
from ifc_io.reader import read_model
from ifc_io.source import open_source
from ifc_io.step_text import quoted, repaired, with_pairs_joined
from tests.ifc_io.snippets import Snippet, opened


def model(name="Slab", schema="IFC4"):
    ifc = Snippet(schema)
    ifc.element("IFCSLAB", ifc.box(5000, 3000, 160), name="NAME")
    return ifc.text.replace("NAME',", f"{name}',")


def zipped(files, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def names(source, folder):
    """As we read it, and as ifcopenshell reads it in the annotated copy."""
    (slab,) = read_model(source).elements
    copy = folder / "copy.ifc"
    copy.write_bytes(annotate(source, {slab.step_id: {"Status": "pass"}}))
    return {slab.name, ifcopenshell.open(copy).by_id(slab.step_id).Name}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_no_letter_is_lost_in_any_encoding(tmp_path, encoding, newline):
    text = model("Träger „Süd“ 5 €").replace("DATA;", "/* l'étage */ DATA;").replace("\n", newline)
    assert names(opened(tmp_path, text.encode(encoding)), tmp_path) == {"Träger „Süd“ 5 €"}


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"Tr\X2\00E4\X0\ger \X\E4 \S\d \X2\00e4\X0\ a\\b", r"Träger ä ä ä a\b"),
        (r"C:\dir\X-Lam", r"C:\dir\X-Lam"),
        (r"\X2\00E4", r"\X2\00E4"),
        ("Tr\\X2\\00\nE4\\X0\\ger", "Träger"),
        ("a */ b /* c", "a */ b /* c"),
        ("床 l''été 😀", "床 l'été 😀"),
        ("END-ISO-10303-21; #1=(((;" + "(" * 99, "END-ISO-10303-21; #1=(((;" + "(" * 99),
    ],
)
def test_loosely_written_text_is_read_as_it_was_meant(tmp_path, written, meant):
    assert names(opened(tmp_path, model(written)), tmp_path) == {meant}


def test_a_surrogate_pair_is_read_and_stays_as_it_was_written(tmp_path):
    source = opened(tmp_path, model(r"\X2\00E4D83DDE00\X0\ "))
    assert read_model(source).elements[0].name == "ä😀"
    assert b"\\X4\\" not in annotate(source, {})


def test_two_encodings_in_one_file_are_each_read(tmp_path):
    data = model("Träger").encode("utf-8").replace(b"'Project'", "'Büro'".encode("cp1252"))
    found = read_model(opened(tmp_path, data))
    assert (found.project_name, found.elements[0].name) == ("Büro", "Träger")


def parsed_name(literal):
    data = with_pairs_joined(repaired(model().encode().replace(b"'Slab'", literal)))
    return ifcopenshell.file.from_string(data.decode("ascii")).by_type("IfcSlab")[0].Name


@given(st.text(st.characters(codec="utf-8", exclude_characters="\\\0")))
def test_any_raw_text_survives_repair(text):
    assert parsed_name(("'" + text.replace("'", "''") + "'").encode("utf-8")) == text


@given(st.text(st.characters(codec="utf-8", max_codepoint=0xFFFF, min_codepoint=1)))
def test_any_text_that_we_write_reads_back(text):
    assert parsed_name(quoted(text).encode("ascii")) == text


PIECES = [b"\\", b"\\X2\\", b"\\X4\\", b"\\X0\\", b"\\X\\", b"\\S\\", b"\\PB\\", b"00E4", b"D83D", b"DE00", b"0001"]
PIECES += [b"''", b"\xc3\xa4", b"\xe4", b"\x81", b"\n", b"\x01", b"a", b"/*", b"*/", b"FF"]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=10))
def test_any_jumble_of_escapes_is_repaired_once_into_text_that_parses(pieces):
    literal = b"'" + b"".join(pieces) + b"'"
    assert repaired(repaired(literal)) == repaired(literal)
    assert isinstance(parsed_name(literal), str)


def test_a_zip_is_unpacked_past_its_litter_whatever_its_name(tmp_path):
    data = zipped({"__MACOSX/._a.ifc": "junk", "folder/A.IFC": model("Träger"), "readme.txt": "x"})
    assert names(opened(tmp_path, data, "Haus Süd 1.ifc"), tmp_path) == {"Träger"}


@pytest.mark.parametrize("schema", ["IFC4X3", "IFC4X3_ADD1", "IFC4X1", "IFC4_ADD2_TC1", "IFC2X3_TC1", "IFC2X2_FINAL"])
def test_a_near_schema_is_read_with_a_warning(tmp_path, schema):
    source = opened(tmp_path, model(schema=schema))
    assert names(source, tmp_path) == {"Slab"}
    assert f"schema {schema} was read as" in source.warnings[0]


REFUSED = {
    "is empty": b" \r\n",
    "is cut off: ": model().rpartition("ENDSEC")[0],
    "is cut off in": "ISO-103",
    "is not an IFC file": "Dear engineer",
    "is ifcXML": '<?xml version="1.0"?><ifcXML/>',
    "is a Revit project": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(99),
    "is in the schema 'AUTOMOTIVE_DESIGN'": model(schema="AUTOMOTIVE_DESIGN"),
    "names no schema": model().replace("FILE_SCHEMA", "FILE_OTHER"),
    "is in the schema IFC4X1, and .* would lose data": model(schema="IFC4X1").replace("IFCSLAB", "IFCALIGNMENTCURVE"),
    "is damaged in line 8": model().replace("#1=IFCCARTESIANPOINT((", "#1=IFCCARTESIANPOINT((1.2.3x,"),
    r"is damaged \(entity #2 has an unclosed": model().replace("#1,$,$);", "#1,$"),
    r"is damaged \(entity #\d+ has an unclosed bracket or quote": model("l'étage"),
    "nests brackets": model().replace("'Slab'", "(1," * 100_000 + "1" + ")" * 100_000),
    "numbers an entity above": model().replace("#1=", "#99999999999="),
    r"holds 2 models \(a.ifc, b.ifc\)": zipped({"a.ifc": model(), "b.ifc": model()}),
    "is a zip archive with no": zipped({"a.txt": "x"}),
    "is a damaged or cut-off zip": zipped({"a.ifc": model()})[:-40],
    "is packed by a method": zipped({"a.ifc": model()}, zipfile.ZIP_BZIP2),
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_is_not_one_whole_model_is_refused_by_name_and_cause(tmp_path, message):
    with pytest.raises(InputError, match=rf"model\.ifc {message}"):
        opened(tmp_path, REFUSED[message])


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"gone\.ifc does not exist"):
        open_source(tmp_path / "gone.ifc")
    with pytest.raises(InputError, match="is a folder"):
        open_source(tmp_path)


def test_a_file_cut_off_anywhere_is_refused(tmp_path):
    text = model()
    for length in range(0, len(text) - 1, 7):
        with pytest.raises(InputError, match=r"cut off|empty"):
            opened(tmp_path, text[:length])


def test_sizes_beyond_the_limits_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(source_module, "MAX_ENTITIES", 10)
    with pytest.raises(InputError, match="over 10 entities"):
        opened(tmp_path, model())
    monkeypatch.setattr(unpack, "MAX_BYTES", 1_000_000)
    with pytest.raises(InputError, match="is 2 MB, over the limit of 1 MB"):
        opened(tmp_path, " " * 2_000_000)
    with pytest.raises(InputError, match="unpacks to 2 MB"):
        opened(tmp_path, zipped({"a.ifc": " " * 2_000_000}))
