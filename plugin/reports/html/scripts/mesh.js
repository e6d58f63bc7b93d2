// The triangles and edges of the 3D view. A vertex is x, y, z, its brightness, and the number of its body.
import { placeOf } from "./levels.js";
import {
  along,
  boxOf,
  cornersOf,
  cross,
  dot,
  minus,
  pointOf,
  prism,
  prismOf,
  rectangle,
  times,
  trapezoidsOf,
  unitOf,
} from "./prisms.js";

export const VERTEX_FLOATS = 5;
const LIGHT = unitOf([0.35, 0.6, 1]);
const INK = 0.15;
/** Sizes in mm of what is drawn on a slab. */
const [LINE_WIDTH, ARROW_HEAD, DASH, LIFT] = [56, 400, 260, 8];
/** Neighbouring faces of a curve meet at less than this sine, and get no edge between them. */
const CREASE = 0.35;

class Vertices {
  data = new Float32Array(1 << 16);
  length = 0;
  /** The first vertex of each body, and then the number of vertices. */
  starts = [0];

  add(point, brightness, body) {
    if (this.length + VERTEX_FLOATS > this.data.length) {
      const larger = new Float32Array(2 * this.data.length);
      larger.set(this.data);
      this.data = larger;
    }
    const { data, length } = this;
    for (let axis = 0; axis < 3; axis++) data[length + axis] = point[axis];
    data[length + 3] = brightness;
    data[length + 4] = body;
    this.length += VERTEX_FLOATS;
  }

  addPolygon(points, brightness, body) {
    for (let last = 2; last < points.length; last++) {
      for (const corner of [0, last - 1, last]) this.add(points[corner], brightness, body);
    }
  }
}

const brightnessOf = (normal) => 0.7 + 0.38 * Math.abs(dot(normal, LIGHT));
const fillings = new Map();

function addPrism(solid, body, faces, edges) {
  const { rings, thickness, u, v, normal } = solid;
  if (!fillings.has(rings)) fillings.set(rings, trapezoidsOf(rings));
  const onFace = (corners, side) => corners.map(([a, b]) => pointOf(solid, a, b, (side * thickness) / 2));
  for (const corners of fillings.get(rings)) {
    for (const side of [-1, 1]) faces.addPolygon(onFace(corners, side), brightnessOf(normal), body);
  }
  for (const corners of rings.map(cornersOf)) {
    const [back, front] = [onFace(corners, -1), onFace(corners, 1)];
    const runs = corners.map(([a, b], at) => unitOf([a - corners.at(at - 1)[0], b - corners.at(at - 1)[1], 0]));
    runs.forEach((run, at) => {
      const side = [back.at(at - 1), back[at], front[at], front.at(at - 1)];
      faces.addPolygon(side, brightnessOf(along(times(u, run[1]), v, -run[0])), body);
      for (const point of side) edges.add(point, INK, body);
      if (Math.abs(cross(run, runs.at(at - 1))[2]) > CREASE)
        for (const point of [side[0], side[3]]) edges.add(point, INK, body);
    });
  }
}

/** Lays a slab's spans, as arrows, and its supports, dashed, on its top face. */
function addSlabMarks(item, solid, body, faces) {
  const { origin, normal, thickness } = solid;
  const onTop = (point) =>
    along(point, [0, 0, 1], (thickness / 2 + LIFT - dot(minus(point, origin), normal)) / normal[2]);
  const pen = (line) => {
    const [start, end] = [onTop(line), onTop(line.slice(3))];
    const run = minus(end, start);
    const flat = prism(start, unitOf(run), cross(normal, unitOf(run)));
    return [
      Math.hypot(...run),
      (corners) =>
        faces.addPolygon(
          corners.map(([a, b]) => pointOf(flat, a, b)),
          INK,
          body,
        ),
    ];
  };
  const bar = (from, to) => cornersOf(rectangle(from, -LINE_WIDTH / 2, to, LINE_WIDTH / 2));
  for (const [length, fill] of item.spans.map(pen)) {
    const head = Math.min(ARROW_HEAD, length / 5);
    fill(bar(head, length - head));
    for (const [tip, base] of [
      [head / 2, 1.5 * head],
      [length - head / 2, length - 1.5 * head],
    ]) {
      fill([
        [tip, 0],
        [base, head / 3],
        [base, -head / 3],
      ]);
    }
  }
  for (const [length, fill] of item.supports.map(pen)) {
    const dash = Math.max(DASH, length / 60);
    for (let from = 0; from < length; from += 1.6 * dash) fill(bar(from, Math.min(from + dash, length)));
  }
}

/** A block a little larger than the joist's end, so that it shows. */
function jointPrism(item) {
  const [joist] = item.members;
  if (joist?.shape?.[0] !== "bar")
    return prism(placeOf(item), [1, 0, 0], [0, 1, 0], [rectangle(-120, -120, 120, 120)], 240);
  const { u, v, rings, thickness } = prismOf(joist);
  const half = rings[0][5] + 20;
  return prism(placeOf(item), u, v, [rectangle(-50, -half, 50, half)], thickness + 50);
}

export const bodyBox = ({ member, item }) => (member ? boxOf(member) : [placeOf(item), placeOf(item)]);

/** A body is a member with its item, if it has one, or a joint. */
export function meshOf(bodies) {
  const [faces, edges] = [new Vertices(), new Vertices()];
  bodies.forEach(({ member, item }, body) => {
    const solid = member ? prismOf(member) : jointPrism(item);
    addPrism(solid, body, faces, edges);
    if (item?.drawnAs === "deck" && solid.normal[2] > 0.1) addSlabMarks(item, solid, body, faces);
    for (const vertices of [faces, edges]) vertices.starts.push(vertices.length / VERTEX_FLOATS);
  });
  fillings.clear();
  return [faces, edges].map(({ data, length, starts }) => ({ vertices: data.subarray(0, length), starts }));
}
