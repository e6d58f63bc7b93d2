"""The weight of a flight of stairs or of a heavy thing, and the load on a flight, go to its ends."""

from engine.analysis.area_loads import AreaLoads, on_plan
from engine.analysis.flow import ContactLoad, Flow, total
from engine.analysis.member import MemberForces, Setting
from engine.loads import Guess, Loads, with_usual_imposed
from engine.loads.cases import DECK_KEYS
from engine.model import say
from engine.supports.stairs import Burden

_LEFT_OUT = say("guess.unread", "its geometry cannot be read, so its load is left out")
_UNREAD = Guess((Loads.permanent,), _LEFT_OUT)


def burden_forces(burden: Burden, setting: Setting) -> MemberForces:
    member, bulk, held = burden.member, burden.bulk, setting.structure.burdens[burden]
    own = {key: member.inputs[key] for key in DECK_KEYS if key in member.inputs}
    area = AreaLoads.of(with_usual_imposed({**setting.defaults.stair, **own}, roof=False) if bulk.walked_area else {})
    applied = Flow.weight(bulk.weight).plus(on_plan(area.loads, 0.0, 1.0).times(bulk.walked_area))
    # The balance shows a landing that has no support as lost. What holds its flights is checked for it all the same.
    landings = (on_plan(area.loads, s.member.own_weight, 1.0).shared(s.outline.area / 2, 0.0) for s in held.landings)
    flow = total([applied, *landings])
    sent = [ContactLoad(s.contact, s.start, s.end, flow.shared(s.envelope, s.plain), s.level) for s in held.seats]
    return MemberForces(member, applied, tuple(sent), area.guesses if bulk.weight else (_UNREAD,), area.category)
