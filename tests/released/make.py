"""Makes the stored files. It runs against the code of the release, as the README says, and is no test."""

import inspect
import json
import os
import subprocess
import sys
import uuid
import zipfile
from pathlib import Path

from lxml import etree

import timbercheck
from plugin.cli import cli
from plugin.service.app import create_app
from sample_models.building import Beam, Building, Slab, Wall, inputs, rectangle
from sample_models.export import write_ifc


def hall():
    """Bays side by side, each with what its name says."""
    building = Building("Hall")
    concrete = {"material": "Concrete", "thickness": 200}

    def bay(place, name, span=4000, **slab):
        y = 8000 * place
        for x in (0, span):
            building.add(Wall((x, y), (x, y + 3000), **concrete))
        building.add(Slab(rectangle(-100, y, span + 100, y + 3000), z=2800, name=name, **{"thickness": 160, **slab}))

    bay(0, "Sound floor", material="Example CLT", properties=inputs(Layup="40-20-40-20-40", ScreedMm=50))
    bay(1, "Thin floor", span=5000, material="Example CLT", thickness=120)
    bay(2, "KLH floor", material="KLH CLT")
    bay(3, "Leno floor", material="Leno CLT")
    bay(4, "Misspelt floor", material="Example CLT", properties=inputs(Category="Z"))
    bay(5, "Pierced floor", material="Example CLT", holes=[rectangle(700, 40_400, 3300, 42_600)])
    building.add(Wall((10_000, 0), (10_000, 3000), name="Sound wall", material="binderholz BBS XL", thickness=100))
    for side, x in (("West", 20_000), ("East", 23_000)):
        building.add(Wall((x, 0), (x, 2000), **concrete))
        building.add(Beam((x, 0, 2960), (x, 2000, 2960), 140, 320, name=f"{side} header", material="GL24h"))
    building.add(Beam((20_070, 1000, 3000), (22_930, 1000, 3000), 120, 240, name="Joist"))
    return building


def run(*arguments):
    ran = subprocess.run([sys.executable, "-m", "timbercheck", *arguments], capture_output=True, check=False)
    assert ran.returncode in (0, 1, 3), ran.stderr
    return ran.stdout


def review(source, target):
    """Gives each topic a comment, an assignee and a status, each where the schema wants it."""
    with zipfile.ZipFile(source) as written, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as reviewed:
        for name in written.namelist():
            data = written.read(name)
            if name.endswith("markup.bcf"):
                data = reviewed_markup(data)
            elif name == "extensions.xml":
                users = b"<User>architect@example.org</User><User>engineer@example.org</User></Users>"
                status = b"<TopicStatus>In progress</TopicStatus></TopicStatuses>"
                data = data.replace(b"</Users>", users).replace(b"</TopicStatuses>", status)
            reviewed.writestr(name, data)


def reviewed_markup(data):
    markup = etree.fromstring(data)
    topic = markup.find("Topic")
    guid, date = topic.get("Guid"), topic.findtext("CreationDate")
    topic.set("TopicStatus", "In progress")
    topic.find("Description").addprevious(etree.XML("<AssignedTo>engineer@example.org</AssignedTo>"))
    comment = etree.Element("Comment", Guid=str(uuid.uuid5(uuid.NAMESPACE_OID, guid)))
    for name, text in (("Date", date), ("Author", "architect@example.org"), ("Comment", f"Please see to {guid[:8]}.")):
        etree.SubElement(comment, name).text = text
    if (viewpoints := topic.find("Viewpoints")) is None:
        topic.addnext(comment)
    else:
        viewpoints.addprevious(etree.Element("Comments"))
        topic.find("Comments").append(comment)
    return etree.tostring(markup, xml_declaration=True, encoding="utf-8")


def interface():
    """What a program can rely on. A test calls this too, for the code beside it."""
    arguments = inspect.signature(timbercheck.check).parameters.values()
    api = create_app(None).openapi()
    return {
        "names": timbercheck.__all__,
        "check": [[a.name, a.kind.name, None if a.default is a.empty else repr(a.default)] for a in arguments],
        "commands": dict(commands(cli.name, cli)),
        "routes": {
            f"{method.upper()} {path}": {
                "answers": sorted(route["responses"]),
                "parts": sorted(
                    f"{media} {part}"
                    for media, body in route.get("requestBody", {}).get("content", {}).items()
                    for part in body["schema"].get("properties", [""])
                ),
            }
            for path, methods in api["paths"].items()
            for method, route in methods.items()
        },
        "fields": {name: sorted(schema.get("properties", ())) for name, schema in api["components"]["schemas"].items()},
    }


def commands(name, command):
    yield name, {flag: takes(entry) for entry in command.params for flag in (*entry.opts, *entry.secondary_opts)}
    for part, inner in getattr(command, "commands", {}).items():
        yield from commands(f"{name} {part}", inner)


def takes(entry):
    values = 0 if getattr(entry, "is_flag", False) else entry.nargs
    return {"values": values, "required": entry.required, "choices": list(getattr(entry.type, "choices", ()))}


def main():
    os.chdir(Path(__file__).with_name("files"))
    write_ifc(hall(), Path("hall.ifc"))
    run("init", "hall.ifc", "--out", "init.toml", "--force")
    run("check", "hall.ifc", "--only", "json", "--project", "init.toml")
    os.replace("hall.json", "init.json")
    for version, *flags in (["2.1"], ["3.0", "--group"]):
        run("check", "hall.ifc", "--only", "bcf", "--bcf-version", version, *flags)
        review("hall.bcf", f"reviewed-{version}.bcf")
        os.remove("hall.bcf")
    run("check", "hall.ifc", "--only", "json,ifc")
    Path("cases.json").write_bytes(run("calc", "cases.toml", "--json"))
    Path("interface.json").write_text(json.dumps(interface(), indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
