// Sorts the structure into plans: one for each storey, and a second where it has a deck overhead as well as a floor.
import { isJoint, items, members, storeys } from "./data.js";
import { storeyName } from "./format.js";
import { boxAround, boxOf, centreOf } from "./prisms.js";

const FLOOR_TO_CEILING = 1800;
const isDeck = (member) => member.role === "slab" || member.role === "beam";
const heightOf = (member) => centreOf(boxOf(member))[2];

/** Finishes would hide the structure, so only those that are items are drawn. */
export const drawnMembers = members.filter((member) => member.item || member.substance !== "finish");
export const storeyOf = (member) => (member.item ?? member).storey;

/** The member that stands for an item. A fastener has no shape of its own, so its panel does. */
export const shownBy = (item) => item.members.at(item.drawnAs === "fixing" ? -1 : 0);

/** Where an item is: at its joint, or in the middle of its member. Null if its geometry is missing. */
export const placeOf = (item) => item.at ?? (shownBy(item)?.shape ? centreOf(boxOf(shownBy(item))) : null);

/** The joints that have a place. */
export const drawnJoints = items.filter((item) => isJoint(item) && placeOf(item));

/** Views frame what is checked, so that a fence or a site slab does not shrink the building. */
export const checkedOrAll = (list) => (list.some((each) => each.item) ? list.filter((each) => each.item) : list);

function level(name, storey, own, joints) {
  const box = boxAround([...checkedOrAll(own).flatMap(boxOf), ...joints.map(placeOf)]);
  const held = new Set([...own.map((member) => member.item).filter(Boolean), ...joints]);
  return { name, storey, members: own, joints, box, items: held };
}

function levelsOf(storey, own, joints) {
  const name = storeyName(storey);
  const heights = own.filter(isDeck).map(heightOf);
  const ceiling = heights.reduce((a, b) => Math.min(a, b), Infinity) + FLOOR_TO_CEILING;
  const overhead = (member) => isDeck(member) && heightOf(member) > ceiling;
  if (!own.some((member) => member.item && overhead(member))) {
    return [
      level(
        name,
        storey,
        own.filter((member) => !overhead(member)),
        joints,
      ),
    ];
  }
  const high = (joint) => placeOf(joint)[2] > ceiling;
  return [
    level(
      name,
      storey,
      own.filter((member) => !overhead(member)),
      joints.filter((joint) => !high(joint)),
    ),
    level(`${name}, overhead`, storey, own.filter(overhead), joints.filter(high)),
  ];
}

let knownLevels = null;

export function allLevels() {
  if (!knownLevels) {
    const contents = new Map(storeys.map((storey) => [storey, [[], []]]));
    for (const member of drawnMembers) contents.get(storeyOf(member))[0].push(member);
    for (const joint of drawnJoints) contents.get(joint.storey)[1].push(joint);
    const levels = [...contents].flatMap(([storey, [own, joints]]) => levelsOf(storey, own, joints));
    knownLevels = levels.filter((each) => each.members.length + each.joints.length > 0);
  }
  return knownLevels;
}
