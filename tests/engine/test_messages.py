"""A message keeps its code and arguments beside its English."""

import pickle

from engine.model import ask_for, joined, keys, listed, say

LONG = "{name} is {length} mm long, and {ratio:.2f} of its limit."


def long(name="W1", length=1234.56):
    return say("test.long", LONG, name=name, length=length, ratio=1.2)


def test_a_number_is_given_to_four_digits_unless_its_template_says_otherwise():
    assert long() == "W1 is 1235 mm long, and 1.20 of its limit."


def test_a_name_with_braces_stays_text():
    assert joined([long("{0} {ratio}"), long()]).startswith("{0} {ratio} is 1235 mm")


def test_the_cause_ignores_names_and_figures_but_not_the_keys_that_are_asked_for():
    assert long().cause == long("W2", 7.0).cause == ("test.long",)
    assert ask_for(keys.span_mm).cause != ask_for(keys.layup).cause
    assert joined([long(), ask_for(keys.layup)]).cause == ("test.long", "input.state", "layup")


def test_other_templates_word_a_message_and_all_that_it_holds():
    message = joined([long(), say("test.outer", "so {what}", what=ask_for(keys.span_mm, keys.layup))])
    german = {"test.long": "{name} ist {length} mm lang.", "input.state": "{keys} angeben"}
    assert message.worded(german) == "W1 ist 1235 mm lang; so span_mm, layup angeben"
    assert message.worded({}) == message


def test_messages_and_keys_cross_to_another_process():
    copy = pickle.loads(pickle.dumps(listed([keys.span_mm, long()])))
    assert (copy, copy.cause) == (f"span_mm, {long()}", ("span_mm", "test.long"))
