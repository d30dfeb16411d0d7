// Draws the parts of a figure in space with three.js, on a canvas that covers the stage.

/** The depth buffer reaches this many of the scene's radii to either side of its centre. */
const DEPTH = 16;
const HIDDEN = { dash: [2, 2.5], width: 0.45 };

/**
 * @param {THREE.Vector3[]} vectors
 */
function floats(vectors) {
  const numbers = new Float32Array(3 * vectors.length);
  vectors.forEach((vector, i) => vector.toArray(numbers, 3 * i));
  return numbers;
}

class Painter {
  /** @param {SpaceView} view */
  static open(view) {
    const canvas = document.createElement("canvas"),
      context = canvas.getContext("webgl", { antialias: true });
    if (!context) return null;
    view.picture.after(canvas);
    return new Painter(view, new THREE.WebGLRenderer({ canvas, context, alpha: true }));
  }

  /**
   * @param {SpaceView} view
   * @param {THREE.WebGLRenderer} renderer
   */
  constructor(view, renderer) {
    this.view = view;
    this.renderer = renderer;
    this.canvas = renderer.domElement;
    this.uniforms = sharedUniforms();
    this.uniforms.nearness.value = view.space.nearness;
    this.scene = Object.assign(new THREE.Scene(), { matrixAutoUpdate: false });
    /** @type {Map<unknown, THREE.Material[]>} kept from one change to the next, by what they are for */
    this.materials = new Map();
    this.parts = view.figure.parts.map((part) => ({ part, group: new THREE.Group(), version: -1 }));
    for (const { group } of this.parts) this.scene.add(group);
    const { clip, walls } = view.space;
    if (clip) {
      const box = new THREE.Box3().setFromPoints(
        clip.map((corner, k) => view.local(corner.map((value) => value ?? (k ? 1e30 : -1e30)))),
      );
      this.uniforms.low.value = box.min.subScalar(1e-5).clampScalar(-1e9, 1e9);
      this.uniforms.high.value = box.max.addScalar(1e-5).clampScalar(-1e9, 1e9);
    }
    if (walls) this.addWalls(walls.corners.map(view.local), walls.color);
  }

  /**
   * The far sides of the box of axes.
   * @param {THREE.Vector3[]} corners
   * @param {string} css
   */
  addWalls(corners, css) {
    const box = new THREE.Box3().setFromPoints(corners),
      size = box.getSize(new THREE.Vector3()),
      color = css.slice(0, 7);
    const material = new THREE.MeshBasicMaterial({ color, side: THREE.BackSide, depthWrite: false });
    const walls = new THREE.Mesh(new THREE.BoxBufferGeometry(size.x, size.y, size.z), material);
    box.getCenter(walls.position);
    walls.add(
      new THREE.LineSegments(
        new THREE.EdgesGeometry(walls.geometry),
        new THREE.LineBasicMaterial({ color: "#999", transparent: true, opacity: 0.5 }),
      ),
    );
    this.scene.add(Object.assign(walls, { renderOrder: -1, frustumCulled: false }));
  }

  /**
   * @param {unknown} key
   * @param {() => THREE.Material[]} make
   */
  materialsFor(key, make) {
    if (!this.materials.has(key)) this.materials.set(key, make());
    return /** @type {THREE.Material[]} */ (this.materials.get(key));
  }

  /**
   * @param {Point[]} points
   * @param {Pen} pen
   * @param {"dashed"} [hidden]
   * @param {number} [head]
   */
  line(points, pen, hidden, head = 0) {
    const local = points.map(this.view.local),
      travelled = [0];
    for (let i = 2; i < local.length; i++)
      travelled.push(travelled[i - 2] + local[i - 2].distanceTo(local[i - 1]));
    const geometry = new THREE.InstancedBufferGeometry();
    geometry.setAttribute(
      "position",
      new THREE.Float32BufferAttribute([0, -1, 0, 1, -1, 0, 1, 1, 0, 0, 1, 0], 3),
    );
    geometry.setIndex([0, 1, 2, 0, 2, 3]);
    geometry.setAttribute("start", new THREE.InstancedBufferAttribute(floats(local.slice(0, -1)), 3));
    geometry.setAttribute("end", new THREE.InstancedBufferAttribute(floats(local.slice(1)), 3));
    geometry.setAttribute("travelled", new THREE.InstancedBufferAttribute(new Float32Array(travelled), 1));
    const behind = { depthFunc: THREE.GreaterDepth, depthWrite: false };
    const materials = this.materialsFor(pen, () => [
      lineMaterial(this.uniforms, pen, head),
      ...(hidden ? [Object.assign(lineMaterial(this.uniforms, { ...pen, ...HIDDEN }, 0), behind)] : []),
    ]);
    // Hidden lines are drawn after the surfaces and before the other lines, so that only surfaces hide.
    return materials.map((material, k) =>
      Object.assign(new THREE.Mesh(geometry, material), { renderOrder: 2 - k }),
    );
  }

  /**
   * @param {THREE.Vector3[]} corners of one triangle after another
   * @param {THREE.Vector3[]} normals
   * @param {number[]} fractions
   * @param {THREE.Material} material
   */
  mesh(corners, normals, fractions, material) {
    const geometry = new THREE.BufferGeometry();
    geometry.setAttribute("position", new THREE.BufferAttribute(floats(corners), 3));
    geometry.setAttribute("normal", new THREE.BufferAttribute(floats(normals), 3));
    geometry.setAttribute("fraction", new THREE.Float32BufferAttribute(fractions, 1));
    return new THREE.Mesh(geometry, material);
  }

  /**
   * A flat polygon, cut into triangles in the plane of the two axes that it leans on least.
   * @param {Point[]} points
   * @param {CurveElement | LineElement} element
   * @param {string} css
   */
  polygon(points, element, css) {
    const local = points.map(this.view.local),
      normal = new THREE.Vector3();
    local.forEach((point, i) => normal.add(point.clone().cross(local[(i + 1) % local.length])));
    const sizes = normal.toArray().map(Math.abs),
      k = sizes.indexOf(Math.max(...sizes));
    const flat = local.map(
      (point) => new THREE.Vector2(point.getComponent((k + 1) % 3), point.getComponent((k + 2) % 3)),
    );
    const corners = THREE.ShapeUtils.triangulateShape(flat, [])
      .flat()
      .map((i) => local[i]);
    const [material] = this.materialsFor(element, () => [
      surfaceMaterial(this.uniforms, { colors: [css], opacity: rgba(css).w }),
    ]);
    return this.mesh(
      corners,
      corners.map(() => normal),
      corners.map(() => 0),
      material,
    );
  }

  /**
   * Normals are taken a little inside each vertex's cell, where even a pole or a crease has one.
   * @param {SurfaceElement} surface
   * @param {Face} face
   */
  face(surface, face) {
    const shape = this.view.shapes[surface.shape],
      { parameters, axes } = gridOf(surface, face);
    /** @param {number[]} steps along the two axes, in fractions of a cell */
    const shifted = (...steps) =>
      shape
        .grid(
          parameters.map((list, axis) =>
            list.map((u, i) => {
              const [before, after] = [u - list[i - 1] || 0, list[i + 1] - u || 0];
              return u + (steps[axes.indexOf(axis)] ?? 0) * (after > 1e-6 * before ? after : -before);
            }),
          ),
        )
        .map(this.view.local);
    const points = shifted(0, 0),
      inside = shifted(0.01, 0.01),
      down = shifted(0.03, 0.01),
      across = shifted(0.01, 0.03);
    const normals = inside.map((point, k) => down[k].sub(point).cross(across[k].sub(point)).normalize());
    const columns = parameters[axes[1]].length,
      coloring = coloringOf(shape, surface, face);
    const corners = [],
      facings = [],
      fractions = [];
    for (let k = 0; k + columns < points.length; k++) {
      if ((k + 1) % columns === 0) continue;
      for (const vertex of [k, k + 1, k + columns + 1, k, k + columns + 1, k + columns]) {
        corners.push(points[vertex]);
        facings.push(
          normals[vertex].dot(normals[k]) < 0 ? normals[vertex].clone().negate() : normals[vertex],
        );
        fractions.push(coloring(Math.floor(k / columns), k % columns, vertex));
      }
    }
    const [material] = this.materialsFor(surface, () => [surfaceMaterial(this.uniforms, surface)]);
    const lines = linesOn(shape, surface, face, this.view.place).flatMap(({ points, pen }) =>
      this.line(points, pen, surface.hidden),
    );
    return [this.mesh(corners, facings, fractions, material), ...lines];
  }

  /**
   * @param {DrawnElement} element
   * @returns {THREE.Object3D[]}
   */
  objects(element) {
    const { shapes, place, local } = this.view;
    if (element.kind === "surface") return element.faces.flatMap((face) => this.face(element, face));
    if (element.kind === "curve" || element.kind === "line") {
      const points = polylineOf(shapes, element, place);
      return [
        ...(element.fill ? [this.polygon(points, element, element.fill)] : []),
        ...(element.pen && points.length > 1 ? this.line(points, element.pen, element.hidden) : []),
      ];
    }
    const points = element.anchors.map((anchor) => pointOf(shapes, anchor));
    if (element.kind === "head") return this.line(points, element.pen, undefined, element.length);
    const [material] = this.materialsFor(element, () => [markerMaterial(this.uniforms, element.symbol)]);
    return [new THREE.Points(new THREE.BufferGeometry().setFromPoints(points.map(local)), material)];
  }

  /** The camera of src/scene/camera.h, and then the step from the page to the canvas. */
  camera() {
    const { picture, figure, space, scale } = this.view,
      box = this.canvas.getBoundingClientRect();
    const { a, e, f } = /** @type {DOMMatrix} */ (picture.getScreenCTM()),
      n = space.nearness;
    const x = (2 * (a * figure.origin[0] + e - box.left)) / box.width - 1;
    const y = 1 - (2 * (a * figure.origin[1] + f - box.top)) / box.height;
    const camera = new THREE.Camera();
    // prettier-ignore
    camera.projectionMatrix.set(
      (2 * a * scale) / box.width, 0, -n * x, x,
      0, (2 * a * scale) / box.height, -n * y, y,
      0, 0, -1 / DEPTH, 0,
      0, 0, -n, 1,
    );
    const ratio = Math.max(devicePixelRatio, 1.5),
      size = this.uniforms.resolution.value;
    if (size.x !== ratio * box.width || size.y !== ratio * box.height) {
      size.set(ratio * box.width, ratio * box.height);
      this.renderer.setSize(size.x, size.y, false);
    }
    this.uniforms.pointsPerUnit.value = scale;
    this.uniforms.pixelsPerPoint.value = a * ratio;
    return camera;
  }

  paint() {
    for (const entry of this.parts) {
      const { part, group } = entry,
        version = part.owner === undefined ? 0 : this.view.shapes[part.owner].version;
      if (version === entry.version) continue;
      entry.version = version;
      for (const object of group.children.splice(0)) /** @type {THREE.Mesh} */ (object).geometry.dispose();
      for (const element of version && !part.follows ? [] : part.elements) {
        for (const object of this.objects(element))
          group.add(Object.assign(object, { frustumCulled: false }));
      }
    }
    this.scene.matrix.copy(this.view.axes).transpose();
    this.scene.matrixWorldNeedsUpdate = true;
    this.renderer.render(this.scene, this.camera());
  }
}
