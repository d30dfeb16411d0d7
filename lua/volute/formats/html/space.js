// A figure in space. It stays the printed SVG until it is touched, and is then drawn by three.js.

/** @param {Point} point */
function vectorOf(point) {
  return new THREE.Vector3(point[0], point[1], point[2] ?? 0);
}

/** @implements {View} */
class SpaceView {
  /**
   * @param {FigureData} figure
   * @param {number} number of the figure on its page
   * @param {Shape[]} shapes
   * @param {SVGSVGElement} picture
   */
  constructor(figure, number, shapes, picture) {
    this.figure = figure;
    this.space = /** @type {SpaceData} */ (figure.space);
    this.shapes = shapes;
    this.picture = picture;
    this.printed = [...document.querySelectorAll(`[data-still="${number}"]`)];
    /** The columns are the view's right, up and back. */
    this.axes = new THREE.Matrix4();
    this.magnification = 1;
    this.awake = false;
    /** @type {Painter | null | undefined} null if there is no WebGL */
    this.painter = undefined;
    this.reset();
  }

  reset() {
    this.axes.makeBasis(vectorOf(this.space.right), vectorOf(this.space.up), vectorOf(this.space.back));
    this.magnification = 1;
    this.awake = false;
  }

  get scale() {
    return this.space.scale * this.magnification;
  }

  /** @param {number} column */
  axis(column) {
    return new THREE.Vector3().setFromMatrixColumn(this.axes, column);
  }

  /**
   * A point in the coordinates in which the scene fills about the unit ball.
   * @param {Point} point
   */
  local = (point) => vectorOf(point).sub(vectorOf(this.space.center)).divide(vectorOf(this.space.unit));

  /** @param {Point} point */
  place = (point) => {
    const local = this.local(point),
      [x, y, z] = [0, 1, 2].map((column) => local.dot(this.axis(column)));
    const scale = this.scale / Math.max(1 - z * this.space.nearness, 1e-6);
    return [this.figure.origin[0] + scale * x, this.figure.origin[1] - scale * y, scale * z];
  };

  /** @type {View["dragged"]} */
  dragged(point, dx, dy) {
    const back = this.axis(2),
      local = this.local(point),
      nearness = this.space.nearness;
    const factor = (1 - local.dot(back) * nearness) / this.scale;
    const step = this.axis(0)
      .multiplyScalar(factor * dx)
      .addScaledVector(this.axis(1), -factor * dy);
    const ray = back.addScaledVector(local.add(step), -nearness);
    if (point.length === 2 && Math.abs(ray.z) > 0.05) step.addScaledVector(ray, -step.z / ray.z); // it stays at z = 0
    return point.map((value, k) => value + step.getComponent(k) * this.space.unit[k]);
  }

  /**
   * As on a turntable: about the script's `up`, and over it.
   * @param {number} dx
   * @param {number} dy
   */
  turn(dx, dy) {
    const zenith = vectorOf(this.space.zenith).normalize(),
      rate = 1.5 / this.space.scale;
    const sense = zenith.dot(this.axis(1)) < -1e-9 ? 1 : -1;
    this.axes.premultiply(new THREE.Matrix4().makeRotationAxis(zenith, sense * rate * dx));
    this.axes.multiply(new THREE.Matrix4().makeRotationX(-rate * dy));
  }

  /** @param {number} factor */
  zoom(factor) {
    this.magnification = Math.max(0.1, Math.min(50, this.magnification * factor));
  }

  wake() {
    if (this.painter === undefined) this.painter = Painter.open(this);
    this.awake = this.painter !== null;
    return this.awake;
  }

  draw() {
    for (const group of this.printed) group.setAttribute("display", this.awake ? "none" : "inline");
    if (this.painter) this.painter.canvas.hidden = !this.awake;
    if (this.awake) this.painter?.paint();
  }

  lua() {
    const rounded = (/** @type {number[]} */ list) =>
      luaList(list.map((value) => Number(value.toPrecision(6))));
    const [up, eye] = [1, 2].map((column) =>
      rounded(
        this.axis(column)
          .toArray()
          .map((value) => Number(value.toFixed(6))),
      ),
    );
    const perspective = this.space.perspective ? `, perspective = ${this.space.perspective}` : "";
    const window = `window = ${rounded(this.space.extent.map((value) => value / this.magnification))}`;
    return [
      `view = { eye = ${eye}, up = ${up}${perspective} }`,
      ...(this.magnification === 1 ? [] : [window]),
    ];
  }
}
