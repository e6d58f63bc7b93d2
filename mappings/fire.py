"""What a model says of a member in fire."""

from typing import Any

from engine.model import Input, Key, Known, Message, keys, say, value_of
from ifc_io.elements import Element
from mappings.recognition.evidence import Marks
from mappings.recognition.linings import modelled_lining
from mappings.recognition.makeup import Stratum


def modelled_fire(element: Element, marks: Marks, stated: Known) -> tuple[Known, list[Message]]:
    """Inputs, which those that are stated replace, and doubts."""
    found: dict[Key[Any], Input[Any]] = {}
    if marks.fire_minutes:
        found[keys.fire_minutes] = Input(marks.fire_minutes, "model")
    if marks.compartment and element.role in ("wall", "slab"):
        found[keys.fire_sides] = Input(
            1, "model", say("fire.compartment", "the model marks it as parting compartments")
        )
    if marks.unread_rating and keys.fire_minutes not in stated:
        text = 'Its fire rating "{rating}" was not understood: state fire_minutes.'
        return found, [say("model.unread_fire_rating", text, rating=marks.unread_rating)]
    return found, []


def notes_on_rating(marks: Marks, stated: Known) -> tuple[Message, ...]:
    """A model may give what a type achieves rather than what is required, so a lesser statement is no doubt."""
    minutes = value_of(stated, keys.fire_minutes)
    if minutes is None or minutes >= (marks.fire_minutes or 0):
        return ()
    text = "It is checked for the stated {stated:g} minutes of fire, but the model rates it for {modelled:g}."
    return (say("stated.under_its_rating", text, stated=minutes, modelled=marks.fire_minutes),)


def lining_of_frame(layers: list[Stratum]) -> str:
    """The boards of a wall that is no panel, on its worse face. Its studs are taken to stand in the thickest layer."""
    if len(layers) < 3:
        return ""
    core = max(range(len(layers)), key=lambda index: layers[index].thickness or 0)
    return modelled_lining(layers[:core], layers[core + 1 :], None)
