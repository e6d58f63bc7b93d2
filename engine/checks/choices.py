"""A default may not decide a verdict unseen, so each unstated choice is tried at its other values too."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from engine.model import Input, Key, Message, Requirement, ask_for, assumed, joined, keys, say
from engine.model.inputs import Choice
from engine.results import Assessment, Check, Status

Changes = Mapping[Key[Any], Any]
_EITHER_WAY = say("choice.either_way", "not stated, and the result is the same either way")
_USUAL = say("choice.usual", "the usual choice")


class _Upset(NamedTuple):
    """A check that holds as shown, and what becomes of it with other values."""

    changes: Changes
    check: Check
    is_suggested: bool


def weigh_choices(
    shown: Assessment,
    choices: Mapping[Key[Any], Choice],
    suggested: Collection[Key[Any]],
    solve: Callable[[Changes], Assessment],
) -> Assessment:
    """A check that holds only with the usual values is provisional, or incomplete if the model suggests the others."""
    spoilt = {check.id for check in shown.checks if not check.status.holds}
    upsets: dict[str, list[_Upset]] = {}
    required = {requirement.what: requirement for requirement in shown.requirements}
    for changes in _other_values(choices) if len(spoilt) < len(shown.checks) else ():
        is_suggested = all(key in suggested for key in changes)
        other = solve(changes)
        if len(changes) == 1 and changes.get(keys.wind_kn_m2, 0) < 0:  # What would lift has to be held down.
            required.update((each.what, each) for each in other.requirements if _is_more(each, required.get(each.what)))
        for check in (check for check in other.checks if not check.status.holds and check.id not in spoilt):
            known = upsets.setdefault(check.id, [])
            if not any(fewer.changes.keys() <= changes.keys() for fewer in known):
                known.append(_Upset(changes, check, is_suggested))
    deciding = {key for found in upsets.values() for upset in found for key in upset.changes}
    inputs = dict(shown.inputs)
    for key, (usual, *_) in choices.items():
        if key in deciding:
            inputs[key] = assumed(usual.value, usual.why or _USUAL)
        elif not spoilt:
            inputs[key] = Input(usual.value, "product", _EITHER_WAY)
    checks, notes = {check.id: check for check in shown.checks}, list(shown.notes)
    for name, found in upsets.items():
        upset = max(found, key=lambda each: each.is_suggested)
        reason = _reason(upset, choices)
        checks[name] = _marked(checks.get(name) or Check(name, Status.PASS, clause=upset.check.clause), upset, reason)
        notes += [] if upset.is_suggested else [say("choice.note", "Not settled: {reason}.", reason=reason)]
    if (requirements := tuple(required.values())) != shown.requirements:
        text = "No wind is stated, so it is to be held down against a suction of {suction:g} kN/m²."
        notes.append(say("choice.held_down", text, suction=-choices[keys.wind_kn_m2].others[0]))
    likely = {key: v for found in upsets.values() for u in found if u.is_suggested for key, v in u.changes.items()}
    if keys.wind_kn_m2 in deciding - {*suggested} and (wind := choices[keys.wind_kn_m2].others[0]) < 0:
        likely[keys.wind_kn_m2] = wind  # No roof is without suction.
    idle = frozenset(key for key in choices if key not in deciding or (key in suggested and key not in likely))
    named = {key: doubt for key in deciding if (doubt := choices[key].doubt)}
    doubts = {**shown.doubts, **{doubt: doubt.code for doubt in named.values()}}
    shown = replace(shown, inputs=inputs, checks=tuple(checks.values()), notes=tuple(notes))
    return replace(shown, requirements=requirements, suggested=likely, open_choices=idle.union(named), doubts=doubts)


def _is_more(requirement: Requirement, known: Requirement | None) -> bool:
    return known is None or (requirement.force_kn or 0) > (known.force_kn or 0)


def _other_values(choices: Mapping[Key[Any], Choice]) -> Iterator[Changes]:
    """Each way to choose, with the fewest changes first."""
    ways = product(*([(), *(((key, other),) for other in choice.others)] for key, choice in choices.items()))
    return map(dict, sorted(filter(None, (sum(way, ()) for way in ways)), key=len))


def _marked(check: Check, upset: _Upset, reason: Message) -> Check:
    other = {} if upset.check.utilisation is None else {"unfavourable_utilisation": upset.check.utilisation}
    if not upset.is_suggested:
        return check._replace(status=Status.PROVISIONAL, values={**check.values, **other}, message=reason)
    marked = check.undecided(reason)
    return marked._replace(values={**marked.values, **other})


def _reason(upset: _Upset, choices: Mapping[Key[Any], Choice]) -> Message:
    check, ask = upset.check, ask_for(*upset.changes, between=" and ")
    usual = joined([_setting(key, choices[key].usual.value) for key in upset.changes], " and ")
    other = joined([_setting(key, value) for key, value in upset.changes.items()], " and ")
    if check.utilisation is None:
        text = "{check} holds with {usual}, but not with {other}"
        outcome = say("choice.upset", text, check=check.title, usual=usual, other=other)
    else:
        text = "{check} holds with {usual}, but is at {ratio:.2f} with {other}"
        outcome = say("choice.upset_at", text, check=check.title, usual=usual, other=other, ratio=check.utilisation)
    return joined((outcome, ask), ": ")


def _setting(key: Key[Any], value: Any) -> Message:
    """As a project file has it."""
    shown = str(value).lower() if isinstance(value, bool) else f'"{value}"' if isinstance(value, str) else f"{value:g}"
    return say("choice.setting", "{key} = {value}", key=key, value=shown)
