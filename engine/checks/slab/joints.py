"""What the modelled joints of a slab mean for its case."""

from collections.abc import Sequence

from engine.analysis.slab.bands import SlabBand
from engine.analysis.slab.joints import cross_joints
from engine.analysis.slab.strips import SlabStrips
from engine.checks.findings import Findings
from engine.model import Input, keys


def remark_on_joints(strips: SlabStrips, sound: Sequence[SlabBand], found: Findings) -> None:
    if not strips.slab.plate.joints or not sound:
        return
    joints, member = cross_joints(strips.slab, strips.layout), strips.member
    if joints.in_spans:
        text = (
            "It is modelled as several panels, and a joint across its span leaves one of them without two supports: "
            "turn the panels, move the joint onto a support, or model it as one panel."
        )
        found.incomplete("slab.joint_in_span", text)
    if not joints.on_supports:
        return
    if member.stated(keys.continuous) or isinstance(member.stated(keys.span_mm), tuple):
        if member.stated(keys.continuous) is not False:
            text = "It is stated as continuous, but the model shows a joint over a support: state continuous = false."
            found.incomplete("slab.jointed_not_continuous", text)
    elif all((band, i) in joints.on_supports for band in sound for i in range(1, len(band.supports) - 1)):
        found.inputs[keys.continuous] = Input(False, "geometry")
    if joints.at_a_face:
        text = "A joint lies at the face of a support, so one panel has no bearing there: confirm that it is hung."
        found.doubt("slab.joint_at_face", text)
