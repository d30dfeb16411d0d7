// A figure in the plane. What belongs to a changed shape is drawn anew in the SVG, in its own place.

/**
 * @param {string} name
 * @param {Record<string, string | number | undefined>} attributes
 */
function svgElement(name, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(key, String(value));
  return element;
}

/**
 * @param {string} d
 * @param {Painted} look
 * @param {string} [transform]
 */
function svgPath(d, { pen, fill }, transform) {
  return svgElement("path", {
    d,
    transform,
    fill: fill ?? "none",
    stroke: pen?.color,
    "stroke-width": pen?.width,
    "stroke-dasharray": pen?.dash?.join(" "),
  });
}

/** @param {Point[]} places those that are not finite are left out */
function pathData(places) {
  return places
    .filter(([x, y]) => Math.abs(x + y) < 1e7)
    .map(([x, y], i) => `${i ? "L" : "M"}${x.toFixed(3)} ${y.toFixed(3)}`)
    .join("");
}

/** @implements {View} */
class PlaneView {
  /**
   * @param {FigureData} figure
   * @param {number} number of the figure on its page
   * @param {Shape[]} shapes
   */
  constructor(figure, number, shapes) {
    this.origin = figure.origin;
    this.plane = /** @type {PlaneData} */ (figure.plane);
    this.shapes = shapes;
    this.parts = figure.parts.map((part, k) => {
      const printed = [...document.querySelectorAll(`[data-part="${number}.${k}"]`)];
      const live = svgElement("g", { class: "live" });
      printed[0]?.before(live);
      return { part, printed, live, version: 0 };
    });
  }

  /** @param {Point} point */
  place = (point) => {
    const { center, scale, sign, log } = this.plane;
    const [x, y] = point.map(
      (value, k) => scale[k] * (sign[k] * (log[k] ? Math.log10(value) : value) - center[k]),
    );
    return [this.origin[0] + x, this.origin[1] - y, 0];
  };

  /** @type {View["dragged"]} */
  dragged(point, dx, dy) {
    const { scale, sign, log } = this.plane;
    return [dx, -dy].map((step, k) => {
      const change = (sign[k] * step) / scale[k];
      return log[k] ? point[k] * 10 ** change : point[k] + change;
    });
  }

  wake() {
    return true;
  }

  reset() {}

  draw() {
    for (const entry of this.parts) {
      const version = this.shapes[entry.part.owner ?? 0].version;
      if (version === entry.version) continue;
      entry.version = version;
      for (const group of entry.printed) group.setAttribute("display", version ? "none" : "inline");
      entry.live.replaceChildren(
        ...(version ? entry.part.elements.flatMap((element) => this.paths(element)) : []),
      );
    }
  }

  /**
   * @param {DrawnElement} element
   * @returns {SVGElement[]}
   */
  paths(element) {
    if (element.kind === "surface") return this.region(element);
    if (element.kind === "curve" || element.kind === "line") {
      return [svgPath(pathData(polylineOf(this.shapes, element, this.place).map(this.place)), element)];
    }
    const places = element.anchors.map((anchor) => this.place(pointOf(this.shapes, anchor)));
    if (element.kind === "markers") {
      return places
        .filter(([x, y]) => isFinite(x + y))
        .map(([x, y]) => svgPath(element.symbol.path, element.symbol, `translate(${x} ${y})`));
    }
    const [tail, tip] = places,
      degrees = (Math.atan2(tip[1] - tail[1], tip[0] - tail[0]) * 180) / Math.PI;
    const pose = `translate(${tip[0]} ${tip[1]}) rotate(${degrees}) scale(${element.length})`;
    return isFinite(degrees)
      ? [svgPath("M0 0L-1 .33L-.76 0L-1 -.33Z", { fill: element.pen.color }, pose)]
      : [];
  }

  /**
   * A surface as small cells, those of one colour in one path, so that no seam shows between them.
   * @param {SurfaceElement} surface
   */
  region(surface) {
    const shape = this.shapes[surface.shape],
      face = surface.faces[0];
    const places = shape.grid(surface.parameters).map(this.place),
      columns = surface.parameters[1].length;
    const coloring = coloringOf(shape, surface, face),
      cells = surface.colors.map(() => "");
    for (let k = 0; k + columns < places.length; k++) {
      if ((k + 1) % columns === 0) continue;
      const [a, b, c, d] = [k, k + 1, k + columns + 1, k + columns].map((i) => places[i]);
      const clockwise = (c[0] - a[0]) * (d[1] - b[1]) > (c[1] - a[1]) * (d[0] - b[0]);
      const fraction = coloring(Math.floor(k / columns), k % columns, k);
      cells[Math.max(0, Math.min(cells.length - 1, Math.floor(fraction * cells.length)))] +=
        pathData(clockwise ? [a, b, c, d] : [d, c, b, a]) + "Z";
    }
    const tint = svgElement("g", { opacity: surface.opacity });
    surface.colors.forEach(
      (color, i) => cells[i] && tint.append(svgPath(cells[i], { fill: color, pen: { color, width: 0.3 } })),
    );
    const lines = linesOn(shape, surface, face, this.place);
    return [tint, ...lines.map((line) => svgPath(pathData(line.points.map(this.place)), line))];
  }
}
