"""Contacts with their footprints, and the forces that pass through them. Sizes are in mm, and forces in N."""

import pytest
from hypothesis import given

from engine.loads import Loads
from tests.engine.loadpath.building import HEIGHT, STOREY, Traced, beam, column, cross_wall, joist_bay, moved, one_span
from tests.engine.loadpath.test_properties import building, jumble, seeds


def contacts(house, upper, lower):
    found = house.structure.contacts
    return [c for c in found if (c.upper.member.id, c.lower and c.lower.member.id) == (upper, lower)]


def test_a_slab_that_ends_on_a_walls_centre_line_bears_on_half_its_thickness():
    house = Traced(one_span())
    (contact,) = contacts(house, "floor", "left")
    assert contact.footprint.bounds == pytest.approx((0, 0, 50, 6000))
    assert contact.offset == pytest.approx(-25)  # The wall runs along y, so the slab lies to its right.
    assert house.forces.at(contact) == pytest.approx(Loads(permanent=2.5 * 12_000, imposed=2.0 * 12_000))


def test_a_wall_on_the_ground_has_a_contact_with_nothing():
    house = Traced(one_span())
    (contact,) = contacts(house, "left", None)
    assert contact.footprint.is_empty
    assert house.forces.at(contact).permanent == pytest.approx(2.5 * 12_000 + 1.4 * 6000)


def test_an_offset_wall_bears_on_what_the_two_share():
    (contact,) = contacts(Traced([*one_span(), cross_wall("upper", 30, STOREY)]), "upper", "left")
    assert contact.footprint.area == pytest.approx(70 * 6000)
    assert contact.offset == pytest.approx(-30)


@pytest.mark.parametrize("angle", [0, 33])
def test_a_post_bears_on_a_floor_with_its_section(angle):
    members = [*one_span(), column("post", (1000, 3000), STOREY, size=160)]
    house = Traced([moved(member, angle) for member in members])
    (contact,) = contacts(house, "post", "floor")
    assert contact.footprint.area == pytest.approx(160 * 160)
    assert house.forces.at(contact).permanent == pytest.approx(160 * 160 * HEIGHT * 5e-6)


def test_a_beam_bears_on_a_wall_as_far_as_it_reaches_over_it():
    house = Traced([*one_span()[:2], beam("beam", (-20, 3000), (4050, 3000), HEIGHT + 200, width=120)])
    assert [contacts(house, "beam", wall)[0].footprint.area for wall in ("left", "right")] == pytest.approx(
        [70 * 120, 100 * 120]
    )


def test_a_lintel_beam_bears_on_each_pier_and_not_over_the_opening():
    wall = cross_wall("left", 0, openings=[(2000, 0, 4000, 2300), (1850, 2100, 4200, 2300)])
    house = Traced([wall, *one_span()[1:], beam("lintel", (0, 1850), (0, 4200), 2300)])
    assert [c.footprint.area for c in contacts(house, "lintel", "left")] == pytest.approx([150 * 100, 200 * 100])


def test_a_hung_joist_has_no_footprint_and_loads_its_header_at_the_face():
    house = Traced(joist_bay())
    (contact,) = contacts(house, "joist 3", "west")
    assert contact.footprint.is_empty
    assert abs(contact.offset) == pytest.approx(60)
    assert house.forces.at(contact).imposed == pytest.approx(2.0 * 0.6 * 2000, rel=1e-3)


@given(seeds)
def test_all_load_passes_through_the_structures_contacts(seed):
    house = Traced(building(seed))
    known = set(house.structure.contacts)
    assert {load.contact for own in house.forces.of.values() for load in own.sent if load.contact.lower} <= known


@given(seeds)
def test_a_footprint_is_no_larger_than_either_part(seed):
    for contact in Traced(jumble(seed)).structure.contacts:
        parts = [part for part in (contact.upper, contact.lower) if part]
        assert contact.footprint.area <= min(2 * part.half * part.axis.length for part in parts) + 1
        assert abs(contact.offset) < 1e4
