// The page: handles on the control points, the pointer and the keyboard, and the two buttons.

/** Sizes in pixels: how near a pointer must come to a control point, and a step of an arrow key. */
const REACH = { mouse: 9, touch: 20 },
  KEY_STEP = 2;
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @typedef {{ view: View, shape: Shape, index: number, circle: SVGElement }} Handle */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

class Page {
  /** @param {PageData} data */
  constructor(data) {
    this.data = data;
    this.stage = byId("stage");
    this.picture = /** @type {SVGSVGElement} */ (this.stage.querySelector("svg"));
    this.overlay = svgElement("svg", { id: "overlay" });
    this.top = svgElement("g", {});
    this.shapes = data.shapes.map((shape) => new Shape(shape));
    /** @type {View[]} */
    this.views = data.figures.map((figure, number) =>
      figure.space
        ? new SpaceView(figure, number, this.shapes, this.picture)
        : new PlaneView(figure, number, this.shapes),
    );
    this.labels = data.figures.flatMap((figure, number) =>
      figure.labels.map((anchor, k) => {
        const group = /** @type {Element} */ (document.querySelector(`[data-label="${number}.${k}"]`)),
          view = this.views[number];
        if (figure.space) this.top.append(group); // above the canvas
        return { view, anchor, group, home: view.place(pointOf(this.shapes, anchor)) };
      }),
    );
    /** @type {Handle[]} */
    this.handles = data.figures.flatMap((figure, number) =>
      figure.handles.flatMap(({ shape, indices }) =>
        indices.map((index) => this.addHandle(this.views[number], this.shapes[shape], index)),
      ),
    );
    /** @type {Map<number, Point>} where each pointer that is down was last seen */
    this.pointers = new Map();
    /** @type {{ view: View, handles: Handle[] } | undefined} what they hold */
    this.held = undefined;
    this.overlay.append(this.top);
    this.stage.append(this.overlay);
  }

  /**
   * @param {View} view
   * @param {Shape} shape
   * @param {number} index
   * @returns {Handle}
   */
  addHandle(view, shape, index) {
    const circle = svgElement("circle", {
      class: "handle",
      tabindex: 0,
      role: "button",
      "aria-label": `Control point ${index}`,
    });
    const handle = { view, shape, index, circle };
    circle.addEventListener("keydown", (event) => {
      const step = this.keyStep(event, 1);
      if (step) this.drag(event.altKey ? [handle] : this.together(handle), step[0], step[1]);
    });
    this.top.append(circle);
    return handle;
  }

  /** From the page's pt to the window's pixels. */
  get screen() {
    return /** @type {DOMMatrix} */ (this.picture.getScreenCTM());
  }

  /**
   * @param {KeyboardEvent} event which is used up if it is an arrow
   * @param {number} factor
   */
  keyStep(event, factor) {
    if (!ARROWS[event.key]) return undefined;
    event.preventDefault();
    event.stopPropagation();
    return ARROWS[event.key].map((d) => (d * factor * KEY_STEP * (event.shiftKey ? 10 : 1)) / this.screen.a);
  }

  /**
   * Control points that coincide, as at a seam or a pole, move as one.
   * @param {Handle} handle
   */
  together({ view, shape, index }) {
    const [x, y, z] = view.place(shape.point(index));
    return this.handles.filter((other) => {
      const place = other.view === view && other.shape === shape && view.place(shape.point(other.index));
      return place && Math.hypot(place[0] - x, place[1] - y, place[2] - z) < 1e-6;
    });
  }

  /**
   * @param {Handle[]} handles of one point
   * @param {number} dx
   * @param {number} dy
   */
  drag(handles, dx, dy) {
    const { view, shape, index } = handles[0];
    if (!this.wake(view)) return;
    const point = view.dragged(shape.point(index), dx, dy);
    for (const handle of handles) shape.move(handle.index, point);
    this.draw();
  }

  /** @param {View} view */
  wake(view) {
    const awake = view.wake();
    if (!awake)
      byId("hint").textContent = "This browser has no WebGL, so the figure stays as it was printed.";
    return awake;
  }

  draw() {
    const { a, e, f } = this.screen,
      stage = this.stage.getBoundingClientRect();
    this.top.setAttribute("transform", `matrix(${a} 0 0 ${a} ${e - stage.left} ${f - stage.top})`);
    for (const view of this.views) view.draw();
    for (const { view, shape, index, circle } of this.handles) {
      const [x, y] = view.place(shape.point(index)),
        shown = isFinite(x + y);
      const attributes = {
        cx: shown ? x : 0,
        cy: shown ? y : 0,
        r: shown ? REACH.mouse / a : 0,
        "stroke-width": matchMedia("(pointer: coarse)").matches ? REACH.touch / a : 0,
      };
      for (const [name, value] of Object.entries(attributes)) circle.setAttribute(name, String(value));
    }
    for (const { view, anchor, group, home } of this.labels) {
      const [x, y] = view.place(pointOf(this.shapes, anchor));
      if (isFinite(x + y)) group.setAttribute("transform", `translate(${x - home[0]} ${y - home[1]})`);
    }
  }

  /** @param {MouseEvent} event */
  placeOf(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.screen.inverse());
    return [x, y];
  }

  /**
   * The view whose panel is nearest.
   * @param {Point} place
   */
  viewAt([x, y]) {
    const distances = this.data.figures.map(({ box }) =>
      Math.max(box[0] - x, x - box[2], box[1] - y, y - box[3]),
    );
    return this.views[distances.indexOf(Math.min(...distances))];
  }

  /** @param {PointerEvent} event */
  press(event) {
    if (event.button !== 0) return;
    const [x, y] = this.placeOf(event);
    let nearest,
      least = (event.pointerType === "mouse" ? REACH.mouse : REACH.touch) / this.screen.a;
    for (const handle of this.handles) {
      const place = handle.view.place(handle.shape.point(handle.index));
      const distance = Math.hypot(place[0] - x, place[1] - y) - 1e-3 * place[2]; // of two, the one in front
      if (distance < least) [nearest, least] = [handle, distance];
    }
    if (this.pointers.size === 0) {
      const handles = !nearest ? [] : event.altKey ? [nearest] : this.together(nearest);
      this.held = { view: nearest?.view ?? this.viewAt([x, y]), handles };
    }
    if (!nearest && !this.held?.view.turn) return;
    event.preventDefault();
    this.overlay.classList.add("pointed"); // no focus ring until a key is used
    (nearest?.circle ?? this.overlay).focus({ preventScroll: true });
    this.pointers.set(event.pointerId, [x, y]);
  }

  /** @param {PointerEvent} event */
  follow(event) {
    const before = this.pointers.get(event.pointerId),
      now = this.placeOf(event);
    if (!before || !this.held) return;
    this.pointers.set(event.pointerId, now);
    const { view, handles } = this.held,
      other = [...this.pointers.values()].find((place) => place !== now);
    if (handles.length) return this.drag(handles, now[0] - before[0], now[1] - before[1]);
    if (!this.wake(view)) return;
    const gap = (/** @type {Point} */ a, /** @type {Point} */ b) => Math.hypot(a[0] - b[0], a[1] - b[1]) || 1;
    if (other) view.zoom?.(gap(now, other) / gap(before, other));
    else view.turn?.(now[0] - before[0], now[1] - before[1]);
    this.draw();
  }

  /**
   * @param {View} view
   * @param {Event} event which is used up if the view zooms
   * @param {number} factor
   */
  zoom(view, event, factor) {
    if (!view.zoom || !this.wake(view)) return;
    event.preventDefault();
    view.zoom(factor);
    this.draw();
  }

  /** @param {KeyboardEvent} event */
  steer(event) {
    const view = this.held?.view.turn ? this.held.view : this.views.find((view) => view.turn);
    if (!view) return;
    const factor = { "+": 1.1, "=": 1.1, "-": 1 / 1.1 }[event.key],
      step = this.keyStep(event, 6);
    if (factor && !event.ctrlKey && !event.metaKey) this.zoom(view, event, factor);
    if (step && this.wake(view)) view.turn?.(step[0], step[1]);
    this.draw();
  }

  reset() {
    for (const thing of [...this.shapes, ...this.views]) thing.reset();
    byId("lua").hidden = true;
    byId("status").textContent = "";
    this.draw();
  }

  async copy() {
    const area = /** @type {HTMLTextAreaElement} */ (byId("lua"));
    area.value = asLua([...new Set(this.handles.map((handle) => handle.shape))], this.views);
    area.hidden = false;
    area.select();
    const copied = await navigator.clipboard?.writeText(area.value).then(
      () => true,
      () => false,
    );
    byId("status").textContent = copied ? "Copied." : "Copy the text below.";
  }

  start() {
    const turns = this.views.some((view) => view.turn);
    this.stage.classList.toggle("turns", turns);
    if (turns) this.overlay.setAttribute("tabindex", "0");
    this.stage.addEventListener("pointerdown", (event) => this.press(event));
    // In the plane a finger scrolls the page, unless it holds a point.
    this.stage.addEventListener("touchmove", (event) => this.pointers.size && event.preventDefault(), {
      passive: false,
    });
    addEventListener("keyup", () => this.overlay.classList.remove("pointed"));
    addEventListener("pointermove", (event) => this.follow(event));
    addEventListener("pointerup", (event) => this.pointers.delete(event.pointerId));
    addEventListener("pointercancel", (event) => this.pointers.delete(event.pointerId));
    this.stage.addEventListener(
      "wheel",
      (event) =>
        this.zoom(
          this.viewAt(this.placeOf(event)),
          event,
          Math.exp(-event.deltaY * (event.deltaMode ? 0.03 : 0.001)),
        ),
      { passive: false },
    );
    this.overlay.addEventListener("keydown", (event) => this.steer(event));
    byId("reset").addEventListener("click", () => this.reset());
    byId("copy").addEventListener("click", () => this.copy());
    const hints = [
      turns && "Drag to turn, and scroll or pinch to zoom.",
      this.handles.length && "Drag a control point, or select it and use the arrow keys.",
    ];
    byId("hint").textContent = hints.filter(Boolean).join(" ");
    byId("controls").hidden = false;
    new ResizeObserver(() => this.draw()).observe(this.stage);
    this.draw();
  }
}

new Page(JSON.parse(byId("data").textContent ?? "")).start();
