"""Whether a new BCF file lacks what people added to the one that it replaces."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path

from engine.errors import InputError
from ifc_io.bcf.archive import unpack
from ifc_io.bcf.records import AUTHOR, Topic
from ifc_io.bcf.stamp import EDITED, stamp_of, unstamped, words
from ifc_io.bcf.xmltext import document, leaf

_OUR_START = document("<Markup>").strip()
_OUR_AUTHOR = leaf("CreationAuthor", AUTHOR).encode()
_ADDED = re.compile(rb"<(?:Comment|Modified|AssignedTo|DueDate)")


def loses_review(earlier: Path, new: bytes) -> bool:
    """False if the earlier file is no archive, and true if it is one whose topics cannot be read."""
    try:
        files = unpack(earlier)
    except InputError:
        return False
    if all(_is_as_first_written(data) for name, data in files.items() if name.lower().endswith("markup.bcf")):
        return False
    from ifc_io.bcf.read import read_files

    try:
        theirs = [(topic.guid, text) for topic in read_files(files).topics for text in _added(topic)]
    except InputError:
        return True
    if not theirs:
        return False
    with zipfile.ZipFile(io.BytesIO(new)) as archive:
        topics = read_files({name: archive.read(name) for name in archive.namelist()}).topics
    kept = {topic.guid: " ".join(_added(topic)) for topic in topics}
    return any(text not in kept.get(guid, "") for guid, text in theirs)


def _is_as_first_written(markup: bytes) -> bool:
    return markup.startswith(_OUR_START) and _OUR_AUTHOR in markup and not _ADDED.search(markup)


def _added(topic: Topic) -> Iterator[str]:
    """What people wrote, with its spaces evened out. Words that they put into our description move into a comment."""
    stamp, description = stamp_of(topic.description), unstamped(topic.description)
    texts = [topic.assigned_to, topic.due]
    theirs = (comment for comment in topic.comments if comment.author != AUTHOR or comment.text.startswith(EDITED))
    texts += (text for comment in theirs for text in (comment.text, comment.date))
    if not stamp or stamp.words != words(topic.title, description):
        texts += (topic.title, description)
    return (" ".join(text.split()) for text in texts if text.strip())
