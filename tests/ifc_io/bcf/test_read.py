import random
import re

import pytest
from lxml import etree

from engine.errors import InputError
from ifc_io.bcf import archive, loose
from ifc_io.bcf.read import read_previous
from tests.ifc_io.bcf.files import assert_valid, discuss, edited, titles_in_bcf_client, topics, unzipped, zipped
from tests.ifc_io.bcf.reports import floors, guid, write_bcf

THEIRS = "0A1B2C3D-0000-4000-8000-00000000000A"
OLD_MARKUP = f"""<?xml version="1.0" encoding="utf-8"?>
<Markup>
  <Topic Guid="{THEIRS}">
    <Title>Träger & Stütze&#x1;</Title>
    <Labels>Structure</Labels><Labels/>
    <DueDate>31.01.2027</DueDate>
    <DocumentReferences><ReferencedDocument>..\\Drawings\\Detail.pdf</ReferencedDocument></DocumentReferences>
    <RelatedTopics Guid="17"/>
  </Topic>
  <Comment Guid="1">
    <VerbalStatus>Waiting</VerbalStatus><Date>2015-06-01 12:00</Date>
    <Comment>See the detail</Comment><Topic Guid="{THEIRS}"/><Viewpoint Guid="missing"/>
  </Comment>
</Markup>"""
OLD_VIEW = f"""<VisualizationInfo><Components>
  <Component IfcGuid="{guid("a")}" Selected="true" Color="ff00aa00"/>
  <Component IfcGuid="{guid("b")}" Selected="false" Visible="false"/></Components>
  <PerspectiveCamera><CameraViewPoint><X>1,5</X><Y>2</Y><Z>3</Z></CameraViewPoint>
  <CameraDirection><X>1</X><Y>0</Y><Z>0</Z></CameraDirection><FieldOfView>90</FieldOfView></PerspectiveCamera>
  <ClippingPlanes><ClippingPlane><Location><X>0</X><Y>0</Y><Z>9</Z></Location>
  <Direction><X>0</X><Y>0</Y><Z>1</Z></Direction></ClippingPlane></ClippingPlanes>
  <Bitmaps><Bitmap>PNG</Bitmap><Reference>logo.png</Reference><Location><X>0</X><Y>0</Y><Z>0</Z></Location>
  <Normal><X>0</X><Y>0</Y><Z>1</Z></Normal><Up><X>0</X><Y>1</Y><Z>0</Z></Up><Height>2</Height></Bitmaps>
</VisualizationInfo>"""


def old_file(markup=OLD_MARKUP, encoding="utf-8", root=""):
    """A loosely written file of version 2.0."""
    files = {
        "bcf.version": b'<Version VersionId="2.0"/>',
        f"{THEIRS}\\markup.bcf": markup.encode(encoding),
        f"{THEIRS}/Viewpoint.bcfv": OLD_VIEW.encode(),
        f"{THEIRS}/logo.png": b"a logo",
        "drawings/detail.pdf": b"a drawing",
        "vendor.dat": b"settings",
    }
    return zipped({root + name: data for name, data in files.items()})


@pytest.mark.parametrize(
    ("encoding", "root"), [("utf-8-sig", ""), ("utf-16", ""), ("utf-16-le", ""), ("cp1252", "repacked/")]
)
def test_a_loose_file_of_version_two_loses_nothing(encoding, root, version, again, tmp_path):
    data = again(old_file(encoding=encoding, root=root), floors(), version=version)
    (topic,) = topics(data)
    assert titles_in_bcf_client(data, tmp_path) == ["Träger & Stütze"]
    assert (topic.guid, topic.status, topic.comments) == (THEIRS.lower(), "Waiting", ["See the detail"])
    assert topic.topic.findtext("DueDate") == "2027-01-31T00:00:00+00:00"
    view = etree.fromstring(topic.files[topic.markup.xpath("//Viewpoint/text()")[0]])
    assert view.xpath("//Selection//@IfcGuid | //Exceptions//@IfcGuid | //@Color") == [guid("a"), guid("b"), "FF00AA00"]
    assert view.xpath("//CameraViewPoint/X/text() | //ClippingPlane/Location/Z/text()") == ["1.5", "9.0"]
    assert topic.files[view.findtext(".//Reference")] == b"a logo"
    assert unzipped(data)["vendor.dat"] == b"settings"


def test_a_loose_file_comes_out_valid(version, again, shared):
    assert_valid(again(old_file(), floors(a=1.5), version=version), version, shared)


def test_an_attachment_stays_attached_from_version_to_version_and_is_not_multiplied(again):
    data, sizes = old_file(), []
    for version in ("3.0", "2.1", "3.0", "2.1"):
        data = again(data, floors(), version=version)
        files, reference = unzipped(data), topics(data)[0].topic.find(".//DocumentReference")
        path = reference.findtext("ReferencedDocument", f"../documents/{reference.findtext('DocumentGuid')}")
        assert files[path.removeprefix("../")] == b"a drawing"
        sizes.append(len(files))
    assert sizes[:2] == sizes[2:]


def test_what_bcf_has_no_place_for_is_kept_as_it_came_with_a_warning(read):
    markup = OLD_MARKUP.replace("<Labels/>", "<Milestone>Tender</Milestone>").replace("31.01.2027", "next week")
    issues = write_bcf(floors(), previous=read(old_file(markup)))
    assert markup.encode() in unzipped(issues.data).values()
    assert "duedate, milestone" in issues.warnings[0]


def test_an_unreadable_viewpoint_is_set_aside_and_its_topic_kept(read):
    files = unzipped(old_file()) | {f"{THEIRS}/Viewpoint.bcfv": b"<cut off"}
    issues = write_bcf(floors(), previous=read(zipped(files)))
    assert b"<cut off" in topics(issues.data)[0].files.values()
    assert "not readable XML" in issues.warnings[0]


def test_two_topics_with_one_guid_are_both_kept(again):
    files = unzipped(old_file()) | {"copy/markup.bcf": OLD_MARKUP.encode()}
    assert len({topic.guid for topic in topics(again(zipped(files), floors()))}) == 2


def test_other_tools_files_keep_their_words_and_files_in_either_version(version, shared, again, tmp_path):
    samples = sorted((shared / "bcf" / "samples").iterdir())
    assert samples
    for sample in samples:
        before = sample.read_bytes()
        after = again(before, floors(a=1.5), version=version)
        assert_valid(after, version, shared)
        assert len(titles_in_bcf_client(after, tmp_path)) == len(topics(before)) + 1
        kept = {topic.guid: topic for topic in topics(after)}
        for old in topics(before):
            words = {text.strip() for text in old.markup.xpath("//text()")} - {""}
            new = kept[old.guid.lower()]
            lost = words - set(new.markup.xpath("//text()"))
            lost -= set(old.markup.xpath("//ReferencedDocument/text() | //DocumentGuid/text()"))
            assert lost <= set(old.markup.xpath("//Status/text() | //VerbalStatus/text()"))
            assert not lost or old.files["markup.bcf"] in new.files.values()
            assert new.status == (old.status or "Open")
            for name in old.markup.xpath("//Viewpoint/text()"):
                named = [set(etree.fromstring(t.files[name]).xpath("//@IfcGuid")) for t in (old, new)]
                assert named[0] == named[1]
        rewritten = r"\.bcfv?$|bcf\.version|project\.bcfp|extensions\.x|documents\.xml"
        others = {data for name, data in unzipped(before).items() if not re.search(rewritten, name)}
        assert others <= set(unzipped(after).values())


def test_a_projects_lists_are_passed_on_with_our_values_added(again):
    lists = b"<Extensions><Users><User>client@example.org</User></Users></Extensions>"
    data = again(again(zipped(unzipped(old_file()) | {"extensions.xml": lists}), floors()), floors(a=2), version="3.0")
    extensions = etree.fromstring(unzipped(data)["extensions.xml"])
    assert {"client@example.org", "timbercheck", "Waiting", "Level 1"} <= set(extensions.xpath("//text()"))


def markup_file(text):
    return zipped({"a/markup.bcf": text})


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not a BCF file"),
        (old_file()[:-30], "cut off"),
        (zipped({"model.ifc": b""}), "neither bcf.version nor a topic"),
        (zipped({"bcf.version": b"", "a/../../b": b""}), "leads out of the archive"),
        (zipped({"bcf.version": b"", "C:\\b": b""}), "leads out of the archive"),
        (zipped({"a/" * 17 + "b": b""}), "16 folders deep"),
        (markup_file("<Markup><Topic>"), "a/markup.bcf is not readable XML"),
        (markup_file("<Markup/>"), "holds no topic"),
        (markup_file("<a>" * 300 + "</a>" * 300), "not readable XML"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_merged_is_refused_with_its_name_and_the_cause(data, cause, read):
    with pytest.raises(InputError, match=rf"previous\.bcf: .*{cause}"):
        read(data)


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"absent\.bcf: it cannot be read"):
        read_previous(tmp_path / "absent.bcf")


def test_entities_are_not_resolved(read, tmp_path):
    other = tmp_path / "other.txt"
    other.write_text("not for the topic", encoding="utf-8")
    declared = f'<!DOCTYPE Markup [<!ENTITY e SYSTEM "{other.as_uri()}">]>'
    with pytest.raises(InputError, match="document type declaration"):
        read(markup_file(f"{declared}<Markup><Topic><Title>&e;</Title></Topic></Markup>"))


@pytest.mark.parametrize(
    ("module", "limit", "value", "cause"),
    [
        (archive, "MOST_BYTES", 100, "it is larger"),
        (archive, "MOST_BYTES", 50_000, "it unpacks to more"),
        (archive, "MOST_ENTRIES", 3, "more than the limit of 3 files"),
        (loose, "MOST_XML_BYTES", 100, "markup.bcf is larger"),
    ],
)
def test_a_file_beyond_a_limit_is_refused(module, limit, value, cause, read, monkeypatch):
    monkeypatch.setattr(module, limit, value)
    with pytest.raises(InputError, match=cause):
        read(old_file(OLD_MARKUP + " " * 100_000))


ODD = ["", " ", "x", "-1", "1e999", "nan", "0", "../x", "markup.bcf", "snapshot.png", "viewpoint.bcfv", THEIRS,
       "ä" * 22, "0001-01-01T00:00:00+23:59", "2020-02-30T00:00:00Z", "true", "Closed", "bcf.version"]  # fmt: skip


def mutated(data, rng):
    """The file with a few elements, attributes or files dropped, doubled, moved or given odd values."""
    files = unzipped(data)
    for _ in range(rng.randint(1, 6)):
        name = rng.choice(sorted(files))
        try:
            root = etree.fromstring(files[name])
        except etree.XMLSyntaxError:
            files[rng.choice([name.upper(), f"x/{name}", rng.choice(ODD[2:]), name])] = files.pop(name)
            continue
        nodes = list(root.iter("*"))
        node, other = rng.choice(nodes), rng.choice(nodes)
        match rng.randrange(6):
            case 0 if node is not root:
                node.getparent().remove(node)
            case 1:
                other.append(etree.fromstring(etree.tostring(node, with_tail=False)))
            case 2 if node.attrib:
                node.set(rng.choice(node.keys()), rng.choice(ODD))
            case 3:
                node.tag = other.tag
            case _:
                node.text = rng.choice(ODD)
        files[name] = etree.tostring(root)
        if rng.random() < 0.05:
            files[name] = files[name][: rng.randrange(len(files[name]))]
    packed = bytearray(zipped(files))
    if rng.random() < 0.1:
        packed[rng.randrange(len(packed))] = rng.randrange(256)
    return bytes(packed)


def fuzz(seeds, read, check):
    """Returns how many mutated files were merged. The others were refused with a message."""
    ours = edited(write_bcf(floors(a=1.3, b=1.2, c=None), previous=read(old_file())).data, discuss)
    sources = [old_file(), ours, write_bcf(floors(a=1.3, b=1.2), version="3.0", grouped=True, previous=read(ours)).data]
    merged = 0
    for seed in seeds:
        rng = random.Random(seed)
        try:
            previous = read(mutated(rng.choice(sources), rng))
        except InputError:
            continue
        version, today = rng.choice(["2.1", "3.0"]), floors(a=rng.choice([0.5, 1.1, None]), c=0.5)
        data = write_bcf(today, version=version, previous=previous, grouped=rng.random() < 0.5).data
        after = {topic.guid: topic for topic in topics(data)}
        for topic in previous.topics:
            assert after[topic.guid].comments[: len(topic.comments)] == [comment.text for comment in topic.comments]
            assert set(topic.files.values()) <= set(after[topic.guid].files.values())
        assert len(read(data).topics) == len(after)
        check(data, version)
        merged += 1
    return merged


def test_mutated_files_are_merged_whole_or_refused(read, tmp_path):
    assert fuzz(range(60), read, lambda data, _: titles_in_bcf_client(data, tmp_path)) > 30


def test_mutated_files_come_out_valid(read, shared):
    assert fuzz(range(60, 160), read, lambda data, version: assert_valid(data, version, shared)) > 50
