// Shapes from their control points and the tables of their bases.

/**
 * The last place in a rising list, short of its end, that is not past u.
 * @param {number[]} ends
 * @param {number} u
 */
function locate(ends, u) {
  let low = 0,
    high = ends.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (u < ends[middle]) high = middle - 1;
    else low = middle;
  }
  return low;
}

/**
 * The functions that live at u: the number of the first, and their values.
 * @param {BasisTable} table
 * @param {number} u
 */
function basisAt(table, u) {
  const k = locate(table.ends, u),
    row = table.rows[table.row_of[k]],
    values = [];
  const a = (3 * (u - table.ends[k])) / (table.ends[k + 1] - table.ends[k]),
    b = a - 1,
    c = a - 2,
    d = a - 3;
  for (let i = 0; i < row.length; i += 4) {
    values.push(
      (c * d * (3 * a * row[i + 1] - b * row[i]) + a * b * (c * row[i + 3] - 3 * d * row[i + 2])) / 6,
    );
  }
  return { first: table.firsts[k], values };
}

class Shape {
  /** @param {ShapeData} data */
  constructor(data) {
    this.data = data;
    this.points = [...data.points];
    /** Counts the changes, so that views know what to draw anew; 0 if it is as it was saved. */
    this.version = 0;
  }

  /** @param {number} index */
  point(index) {
    return this.points.slice(index * this.data.dimension, (index + 1) * this.data.dimension);
  }

  /**
   * @param {number} index
   * @param {Point} point
   */
  move(index, point) {
    this.points.splice(index * point.length, point.length, ...point);
    this.version++;
  }

  reset() {
    this.points = [...this.data.points];
    this.version = 0;
  }

  /**
   * The points at all combinations of parameters, the last varying fastest.
   * @param {number[][]} parameters a list for each axis
   * @returns {Point[]}
   */
  grid(parameters) {
    const { dimension, weights, tables } = this.data,
      width = dimension + 1;
    let net = new Float64Array((this.points.length / dimension) * width);
    for (let i = 0; i * width < net.length; i++) {
      const weight = weights ? weights[i] : 1; // of weight 0, a point is a direction
      for (let c = 0; c < dimension; c++) net[i * width + c] = (weight || 1) * this.points[i * dimension + c];
      net[i * width + dimension] = weight;
    }
    let outer = 1;
    tables.forEach((table, axis) => {
      const inner = net.length / outer / table.size,
        count = parameters[axis].length;
      const next = new Float64Array(outer * count * inner);
      parameters[axis].forEach((u, p) => {
        const { first, values } = basisAt(table, u);
        for (let o = 0; o < outer; o++) {
          values.forEach((value, i) => {
            const from = (o * table.size + ((first + i) % table.size)) * inner,
              to = (o * count + p) * inner;
            for (let j = 0; j < inner; j++) next[to + j] += value * net[from + j];
          });
        }
      });
      net = next;
      outer *= count;
    });
    const result = [];
    for (let at = 0; at < net.length; at += width) {
      const point = [];
      for (let c = 0; c < dimension; c++) point.push(net[at + c] / net[at + dimension]);
      result.push(point);
    }
    return result;
  }

  /**
   * A polyline that stays within 0.02 pt of the shape along one parameter.
   * @param {number[]} at the parameters, of which that of `axis` is not used
   * @param {number} axis
   * @param {number} from
   * @param {number} to
   * @param {(point: Point) => Point} place
   */
  trace(at, axis, from, to, place) {
    const sample = (/** @type {number[]} */ list) => this.grid(at.map((u, a) => (a === axis ? list : [u])));
    let steps = [from, ...this.data.tables[axis].ends.filter((u) => u > from && u < to), to];
    for (let round = 0; round < 12 && steps.length < 1e5; round++) {
      const middles = steps.slice(1).map((u, i) => (steps[i] + u) / 2);
      const ends = sample(steps).map(place),
        inside = sample(middles).map(place),
        finer = [from];
      inside.forEach(([x, y], i) => {
        const [a, b] = [ends[i], ends[i + 1]];
        const off = Math.hypot(x - (a[0] + b[0]) / 2, y - (a[1] + b[1]) / 2);
        if (round < 2 || off > 0.02) finer.push(middles[i]); // an S passes through its chord's middle
        finer.push(steps[i + 1]);
      });
      if (finer.length === steps.length) break;
      steps = finer;
    }
    return sample(steps);
  }
}

/**
 * @param {Shape[]} shapes
 * @param {Anchor} anchor
 * @returns {Point}
 */
function pointOf(shapes, anchor) {
  if (Array.isArray(anchor)) return anchor;
  const shape = shapes[anchor.shape];
  return "index" in anchor ? shape.point(anchor.index) : shape.grid(anchor.at.map((u) => [u]))[0];
}

/**
 * The polyline of a curve or a line.
 * @param {Shape[]} shapes
 * @param {CurveElement | LineElement} element
 * @param {(point: Point) => Point} place
 */
function polylineOf(shapes, element, place) {
  if (element.kind === "line") return element.anchors.map((anchor) => pointOf(shapes, anchor));
  const points = shapes[element.shape].trace([0], 0, element.from, element.to, place),
    level = element.level;
  if (level !== undefined) points.push([points[points.length - 1][0], level], [points[0][0], level]);
  return element.closed ? [...points, points[0]] : points;
}

/**
 * The parameters of a face's vertices along every axis, and the two axes that vary.
 * @param {SurfaceElement} surface
 * @param {Face} face
 */
function gridOf(surface, face) {
  const parameters = surface.parameters.map((list, axis) => (axis === face.axis ? [face.at] : list));
  return { parameters, axes: [0, 1, 2].filter((axis) => axis !== face.axis) };
}

/**
 * The borders and isolines of a face. Where it closes on itself it has no border.
 * @param {Shape} shape
 * @param {SurfaceElement} surface
 * @param {Face} face
 * @param {(point: Point) => Point} place
 * @returns {{ points: Point[], pen: Pen }[]}
 */
function linesOn(shape, surface, face, place) {
  const { parameters, axes } = gridOf(surface, face);
  const range = (/** @type {number} */ axis) => [
    parameters[axis][0],
    parameters[axis][parameters[axis].length - 1],
  ];
  return axes.flatMap((across, k) => {
    const along = axes[1 - k],
      [from, to] = range(across),
      count = surface.isolines?.counts[across] || 1;
    const [first, last] = [from, to].map((u) =>
      shape.grid(parameters.map((list, a) => (a === across ? [u] : list))).map(place),
    );
    const meets = (/** @type {Point[]} */ other) =>
      first.every((p, i) => Math.hypot(p[0] - other[i][0], p[1] - other[i][1]) < 0.01);
    const closed = meets(last) || meets([...last].reverse()),
      lines = [];
    for (let i = 0; i <= count - Number(closed); i++) {
      const pen = i % count === 0 && !closed ? surface.pen : surface.isolines?.pen;
      const at = parameters.map((list, a) => (a === across ? from + ((to - from) * i) / count : list[0]));
      if (pen) lines.push({ points: shape.trace(at, along, range(along)[0], range(along)[1], place), pen });
    }
    return lines;
  });
}

/**
 * The colour of a quadrilateral or one of its corners, as a place from 0 to 1 in the surface's colours.
 * @param {Shape} shape
 * @param {SurfaceElement} surface
 * @param {Face} face
 * @returns {(row: number, column: number, vertex: number) => number}
 */
function coloringOf(shape, surface, face) {
  const { parameters, axes } = gridOf(surface, face),
    count = surface.colors.length;
  const [rows, columns] = axes.map((a) => parameters[a].map((u) => locate(shape.data.tables[a].breaks, u)));
  return (row, column, vertex) =>
    face.fractions
      ? (face.fractions[vertex] ?? 0)
      : (((rows[row] + 2 * columns[column]) % count) + 0.5) / count;
}
