// Draws one level in plan. A frame is the model point at the centre, pixels per mm, and the size in pixels.
import { isJoint } from "./data.js";
import { svg } from "./dom.js";
import { GLYPHS, figure, ratio } from "./format.js";
import { placeOf } from "./levels.js";
import { lookOf, needsAttention, painted, pinAt } from "./looks.js";
import {
  boxAround,
  boxOf,
  centreOf,
  cornersOf,
  pointOf,
  prismOf,
  rectangle,
  stretchesAt,
  times,
  unitOf,
  verticesOf,
} from "./prisms.js";
import { arrow } from "./sketch.js";
import { state } from "./state.js";

const CUT_HEIGHT = 1200;
const PAINT_ORDER = { slab: 0, beam: 1, wall: 2, column: 3 };
const LABEL_CELL = 6;
/** Pixels per mm. Further out, spans, supports and the joints that hold would only blot the plan. */
const DETAIL_SCALE = 0.006;

export function frameAround(box, width, height, margin = 26) {
  const [low, high] = box;
  const fits = (pixels, axis) => Math.max(pixels - 2 * margin, 1) / Math.max(high[axis] - low[axis], 1000);
  return { centre: centreOf(box), scale: Math.min(fits(width, 0), fits(height, 1)), width, height };
}

function convexHull(points) {
  const turnsLeft = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
  const chain = (sorted) => {
    const kept = [];
    for (const point of sorted) {
      while (kept.length > 1 && !turnsLeft(kept.at(-2), kept.at(-1), point)) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  points.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...chain(points), ...chain(points.reverse())];
}

/** A member's polygons in plan. A wall is cut, and `whole` then runs across its openings too. */
function footprint(member) {
  const solid = prismOf(member);
  if (member.role === "slab")
    return { cut: solid.rings.map((ring) => cornersOf(ring).map(([u, v]) => pointOf(solid, u, v))) };
  if (member.role !== "wall") return { cut: [convexHull(verticesOf(solid))] };
  const [low, high] = boxAround(solid.rings.flatMap(cornersOf));
  const v = low[1] + Math.min(CUT_HEIGHT, (high[1] - low[1]) / 2);
  const half = solid.thickness / 2;
  const piece = (from, to) =>
    cornersOf(rectangle(from, -half, to, half)).map(([u, across]) => pointOf(solid, u, v, across));
  return {
    cut: stretchesAt(solid.rings, v).map(([from, to]) => piece(from(v), to(v))),
    whole: [piece(low[0], high[0])],
  };
}

const footprintOf = (member) => (member.footprint ??= footprint(member));
const pathThrough = (polygons, onPage) => polygons.map((points) => `M${points.map(onPage).join("L")}Z`).join("");
const endsOf = (line, onPage) => [...onPage(line), ...onPage(line.slice(3))];

function memberShape(member, onPage, dimmed) {
  const { cut, whole } = footprintOf(member);
  const { item } = member;
  const className = `body${member.role === "slab" ? " deck" : ""}${item ? "" : " idle"}`;
  return svg(
    "g",
    { "data-item": item?.rank, class: dimmed ? "dimmed" : null },
    svg("title", {}, item ? `${item.mark} ${item.name}: ${item.status}` : `${member.name}: not checked`),
    whole && svg("path", { class: "opening", d: pathThrough(whole, onPage) }),
    painted(pathThrough(cut, onPage), lookOf(item), { class: className }),
  );
}

function spanArrow([x1, y1, x2, y2]) {
  const inset = Math.min(6 / Math.hypot(x2 - x1, y2 - y1), 0.2);
  const tip = (share) => [x1 + (x2 - x1) * share, y1 + (y2 - y1) * share];
  return svg("path", {
    class: "span",
    d: [inset, 1 - inset].map((share) => arrow(...tip(0.5), ...tip(share), 6)).join(""),
  });
}

/** Writes a label along `run` at the first of the spots that no earlier label covers, or leaves it out. */
function labeller() {
  const taken = new Set();
  const cellsUnder = ([x, y], [dx, dy], reach) => {
    const cells = [];
    for (let ahead = -reach; ahead <= reach; ahead += LABEL_CELL) {
      for (const aside of [-3, 3]) {
        cells.push(
          [x + ahead * dx - aside * dy, y + ahead * dy + aside * dx].map((at) => Math.round(at / LABEL_CELL)).join(),
        );
      }
    }
    return cells;
  };
  return (text, spots, run, className) => {
    const cellsAt = (spot) => cellsUnder(spot, run, 3.2 * text.length);
    const spot = spots.find((each) => !cellsAt(each).some((cell) => taken.has(cell)));
    if (!spot) return null;
    for (const cell of cellsAt(spot)) taken.add(cell);
    const transform = `translate(${spot}) rotate(${(Math.atan2(run[1], run[0]) * 180) / Math.PI})`;
    return svg("text", { y: 4, transform, class: `label ${className}` }, text);
  };
}

function extentOf(item) {
  const [low, high] = boxOf(item.members[0]);
  return Math.hypot(high[0] - low[0], high[1] - low[1]);
}

/** The way a label runs, and where it may stand: on or beside a wall or beam, over a joint, or in a slab. */
function labelSpots(item, [x, y], scale) {
  if (isJoint(item))
    return [
      [
        [x, y - 15],
        [x, y + 15],
      ],
      [1, 0],
    ];
  if (item.drawnAs === "deck") return [[0, -14, 14, -28, 28].map((shift) => [x + 22, y + shift]), [1, 0]];
  const { u, thickness } = prismOf(item.members[0]);
  const flat = unitOf([u[0], -u[1], 0]);
  const [dx, dy] = times(flat, flat[0] - flat[1] / 100 < 0 ? -1 : 1);
  const half = (thickness * scale) / 2;
  const sides = half > 4.5 ? [0] : [-half - 8, half + 8];
  const shifts = extentOf(item) * scale > 140 ? [0, 45, -45] : [0];
  const spot = (ahead, aside) => [x + ahead * dx - aside * dy, y + ahead * dy + aside * dx];
  return [shifts.flatMap((ahead) => sides.map((aside) => spot(ahead, aside))), [dx, dy]];
}

function markLabels(list, onPage, scale) {
  const label = labeller();
  const roomy = (item) => (isJoint(item) ? scale > 0.07 : extentOf(item) * scale > 40);
  const urgent = (item) => (isJoint(item) ? item.status === "fail" && scale > 0.02 : needsAttention(item));
  const order = (item) => (item === state.selected ? -1 : item.rank);
  return list
    .filter((item) => item === state.selected || roomy(item) || urgent(item))
    .sort((a, b) => order(a) - order(b))
    .map((item) => {
      const used = state.colouring === "utilisation" && item.utilisation !== null ? `: ${ratio(item.utilisation)}` : "";
      return label(
        `${GLYPHS[item.status]} ${item.mark}${used}`,
        ...labelSpots(item, onPage(placeOf(item)), scale),
        item.status,
      );
    });
}

function jointMark(item, onPage, scale) {
  const [x, y] = onPage(placeOf(item));
  const size = Math.min(Math.max(130 * scale, 3), 8);
  const diamond = `M${x - size} ${y}L${x} ${y - size}L${x + size} ${y}L${x} ${y + size}Z`;
  return svg(
    "g",
    { "data-item": item.rank },
    svg("title", {}, `${item.mark} ${item.name}: ${item.status}`),
    needsAttention(item) && size > 4 ? pinAt(x, y, item) : painted(diamond, lookOf(item)),
    item === state.selected && svg("circle", { class: "halo", cx: x, cy: y, r: 11 }),
  );
}

function scaleBar({ scale, height }) {
  const decade = 10 ** Math.floor(Math.log10(90 / scale));
  const length = decade * [5, 2, 1].find((multiple) => multiple * decade * scale <= 90.01);
  return [
    svg("path", { class: "span", d: `M12 ${height - 11}v4h${length * scale}v-4` }),
    svg("text", { class: "label start", x: 18 + length * scale, y: height - 6 }, `${figure(length / 1000)} m`),
  ];
}

/** `roles` is the load path to outline, which may run through other levels. */
export function planOf(level, frame, roles) {
  const { centre, scale, width, height } = frame;
  const tenth = (value) => Math.round(value * 10) / 10;
  const onPage = ([x, y]) => [tenth(width / 2 + (x - centre[0]) * scale), tenth(height / 2 - (y - centre[1]) * scale)];
  const inSight = ([low, high]) => {
    const [[left, bottom], [right, top]] = [onPage(low), onPage(high)];
    return right > 0 && left < width && bottom > 0 && top < height;
  };
  const wanted = (item) => state.matching.has(item) || item === state.selected;
  const drawn = level.members.filter((member) => inSight(boxOf(member)));
  drawn.sort((a, b) => PAINT_ORDER[a.role] - PAINT_ORDER[b.role] || !!a.item - !!b.item);
  const detailed = (item) => scale >= DETAIL_SCALE || item === state.selected;
  const joints = level.joints.filter(
    (joint) => wanted(joint) && (detailed(joint) || needsAttention(joint)) && inSight([placeOf(joint), placeOf(joint)]),
  );
  const own = drawn.map((member) => member.item).filter((item) => item && wanted(item));
  const spanning = own.filter((item) => (item.drawnAs === "deck" || item === state.selected) && detailed(item));
  const near = new Set([...drawn, ...(level.items.has(state.selected) ? state.selected.supportedBy : [])]);
  const halo = ([member, role]) => {
    const { cut, whole } = footprintOf(member);
    const outline = svg("path", { class: `halo ${role}`, d: pathThrough(whole ?? cut, onPage) });
    return [outline, role === "selected" && member.role !== "slab" && memberShape(member, onPage, false)];
  };
  const supportLine = ([x1, y1, x2, y2]) => svg("path", { class: "support line", d: `M${x1} ${y1}L${x2} ${y2}` });
  return svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `Plan of ${level.name}` },
    svg(
      "g",
      {},
      drawn.map((member) => memberShape(member, onPage, member.item && !wanted(member.item))),
      spanning.map((item) => item.supports.map((line) => supportLine(endsOf(line, onPage)))),
      spanning.map((item) => item.spans.map((line) => spanArrow(endsOf(line, onPage)))),
      [...roles].filter(([member]) => member.shape && near.has(member)).map(halo),
      joints.reverse().map((joint) => jointMark(joint, onPage, scale)),
      markLabels([...own, ...joints], onPage, scale),
    ),
    scaleBar(frame),
  );
}
