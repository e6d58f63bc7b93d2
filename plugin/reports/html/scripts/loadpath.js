// Follows an item's load down through the members that hold it up.
import { isJoint, items } from "./data.js";

/** For each member, the members under it. One that is no item is known only from the items that carry it. */
const holders = new Map();

function recordHolder(member, holder) {
  if (!holders.has(member)) holders.set(member, new Set());
  holders.get(member).add(holder);
}

for (const item of items) {
  const [own] = item.members;
  if (!own || isJoint(item)) continue;
  for (const member of item.supportedBy) recordHolder(own, member);
  for (const member of item.carries) recordHolder(member, own);
}

/** The members that the item rests on, then those that these rest on, and so on. Each appears once. */
export function levelsBelow(item) {
  const seen = new Set(item.members.slice(0, 1));
  const levels = [];
  let next = item.drawnAs === "hanger" ? [...item.members.slice(1), ...item.supportedBy] : item.supportedBy;
  while (true) {
    const level = [...new Set(next)].filter((member) => !seen.has(member));
    if (!level.length) return levels;
    levels.push(level);
    for (const member of level) seen.add(member);
    next = level.flatMap((member) => [...(holders.get(member) ?? [])]);
  }
}

/** What the item carries. A connection carries its joist. */
export const carriedBy = (item) =>
  item.drawnAs === "hanger" && !item.carries.length ? item.members.slice(0, 1) : item.carries;
