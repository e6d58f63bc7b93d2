"""Release 0.1.0 named a topic of incomplete items after the English of their reason. This finds that name again."""

import re

from engine.model.messages import Message
from ifc_io.bcf.guids import Scope, Subject

RELEASED_TEMPLATES: dict[str, str] = {}
"""By code, the released template of each message that has since been reworded or dropped.

A message that is reworded keeps its code, and the arguments that its template here needs.
"""

_PARTICULARS = re.compile(r"""(?<![\w$])[0-3][\w$]{21}(?![\w$])|"[^"]*"|“[^”]*”|\d+(?:[-.×x]\d+[LT]?|[LT]\b)*""")
_LISTS = re.compile(r"#(?:(?:, | and )#)+")


def worded_subject(reason: Message) -> Subject:
    """The same for reasons that differ only in their figures and the elements that they name."""
    return Subject.of(Scope.CAUSE, "", _LISTS.sub("#", _PARTICULARS.sub("#", reason.worded(RELEASED_TEMPLATES))))
