// Materials that keep close to the printed look: its light, lines of a width in pt, and flat markers.

/** What every material of one figure shares. */
function sharedUniforms() {
  return {
    pointsPerUnit: { value: 1 },
    pixelsPerPoint: { value: 1 },
    resolution: { value: new THREE.Vector2() },
    nearness: { value: 0 },
    low: { value: new THREE.Vector3(-1e9, -1e9, -1e9) },
    high: { value: new THREE.Vector3(1e9, 1e9, 1e9) },
  };
}
/** @typedef {ReturnType<typeof sharedUniforms>} SharedUniforms */

const SHARED_GLSL = `
  uniform float pointsPerUnit, pixelsPerPoint, nearness;
  uniform vec2 resolution;
  uniform vec3 low, high;
  varying vec3 local;
`;
/** A point on the screen, lifted by some pt towards the eye, so that it shows on its surface. */
const LIFT_GLSL = `
  vec4 lifted(vec3 point, float lift) {
    vec4 seen = modelViewMatrix * vec4(point, 1.0);
    seen.xyz += (vec3(0.0, 0.0, 1.0) - nearness * seen.xyz) * (0.004 + lift / pointsPerUnit);
    return projectionMatrix * seen;
  }
`;
const CLIP_GLSL = "if (any(lessThan(local, low)) || any(greaterThan(local, high))) discard;";

/**
 * @param {string} css as #RRGGBBAA
 * @param {number} [opacity]
 */
function rgba(css, opacity = 1) {
  const [r, g, b, a] = [1, 3, 5, 7].map((at) => parseInt(css.slice(at, at + 2), 16) / 255);
  return new THREE.Vector4(r, g, b, a * opacity);
}

/**
 * @param {SharedUniforms} shared
 * @param {Record<string, unknown>} values of further uniforms
 * @param {string} vertex
 * @param {string} fragment
 */
function shaderMaterial(shared, values, vertex, fragment) {
  const own = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }]));
  return new THREE.ShaderMaterial({
    uniforms: { ...shared, ...own },
    vertexShader: SHARED_GLSL + LIFT_GLSL + vertex,
    fragmentShader: SHARED_GLSL + fragment,
    side: THREE.DoubleSide,
    extensions: { derivatives: true },
  });
}

/**
 * The light is that of src/scene/shading/light.c.
 * @param {SharedUniforms} shared
 * @param {Pick<SurfaceElement, "colors" | "opacity" | "shading" | "pen" | "rings">} look
 */
function surfaceMaterial(shared, look) {
  const bytes = Uint8Array.from(
    look.colors.flatMap((css) => rgba(css).toArray()),
    (value) => Math.round(255 * value),
  );
  const map = new THREE.DataTexture(bytes, look.colors.length, 1);
  map.needsUpdate = true;
  const values = {
    map,
    opacity: look.opacity,
    light: !look.shading ? 0 : look.colors.length > 100 ? 1 : 2, // none, on a colour map, or with gloss
    outline: rgba(look.pen?.color ?? "#00000000"),
    width: look.pen?.width ?? 0,
    rings: look.rings?.count ?? 0,
    ring: rgba(look.rings?.color ?? "#00000000"),
  };
  const material = shaderMaterial(
    shared,
    values,
    `
    attribute float fraction;
    varying float shade;
    varying vec3 facing, seen;
    void main() {
      local = position;
      shade = fraction;
      facing = normalMatrix * normal;
      seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
      gl_Position = projectionMatrix * vec4(seen, 1.0);
    }`,
    `
    uniform sampler2D map;
    uniform float opacity, light, width, rings;
    uniform vec4 outline, ring;
    varying float shade;
    varying vec3 facing, seen;
    void main() {
      vec3 eye = normalize(vec3(0.0, 0.0, 1.0) - nearness * seen), n = normalize(facing);
      float tilt = dot(n, eye), rim = tilt * tilt / max(fwidth(tilt * tilt), 1e-9);
      n *= sign(tilt);
      vec3 color = texture2D(map, vec2(shade, 0.5)).rgb;
      float stripe = sin(2.0 * rings * acos(clamp(reflect(-eye, n).y, -1.0, 1.0)));
      if (rings > 0.0) color = mix(color, ring.rgb, clamp(0.5 - stripe / max(fwidth(stripe), 1e-9), 0.0, 1.0));
      float cosine = dot(n, vec3(-0.40, 0.56, 0.7255)), reach = clamp((cosine + 0.7) / 1.7, 0.0, 1.0);
      float exposure = reach * (0.45 + 0.55 * reach);
      if (light > 1.5) {
        color *= 1.0 - 0.7 * (1.0 - exposure) * (1.0 - color / max(max(color.r, color.g), max(color.b, 1e-6)));
        color = mix(min(color * (0.53 + 0.5 * exposure), 1.0), vec3(1.0), 0.42 * exp(11.0 * (cosine - 1.0)));
      } else if (light > 0.5) {
        color *= 0.56 + 0.44 * exposure;
      }
      // The square of the tilt grows as the distance from a silhouette does.
      float edge = outline.a * clamp(width * pixelsPerPoint - rim, 0.0, 1.0);
      gl_FragColor = mix(vec4(color, opacity), vec4(outline.rgb, 1.0), edge);
      ${CLIP_GLSL}
    }`,
  );
  return Object.assign(material, {
    transparent: look.opacity < 1,
    depthWrite: look.opacity >= 1,
    polygonOffset: true,
    polygonOffsetFactor: 1.5,
    polygonOffsetUnits: 1,
  });
}

/**
 * Each segment is a rectangle on the screen. An arrowhead is one that tapers to its end.
 * @param {SharedUniforms} shared
 * @param {Pen} pen
 * @param {number} head its length; 0 for a line
 */
function lineMaterial(shared, pen, head) {
  const color = rgba(pen.color),
    dash = pen.dash?.length ? [pen.dash[0] + pen.width, pen.dash[0] + (pen.dash[1] ?? pen.dash[0])] : [1, 1];
  const material = shaderMaterial(
    shared,
    { color, width: pen.width, head, dash: new THREE.Vector2(...dash) },
    `
    uniform float width, head;
    attribute vec3 start, end;
    attribute float travelled;
    varying float cover; // of a line that is thinner than a pixel
    varying float along;
    void main() {
      vec4 a = lifted(start, 2.0 * width), b = lifted(end, 2.0 * width);
      vec2 step = (b.xy / b.w - a.xy / a.w) * resolution, ahead = step / max(length(step), 1e-9);
      vec2 across = vec2(-ahead.y, ahead.x) * position.y;
      vec2 offset = head > 0.0 ? (1.0 - position.x) * head * (0.33 * across - ahead)
                               : 0.5 * max(width, 1.0 / pixelsPerPoint) * (across + ahead * (position.x - 0.5));
      float at = head > 0.0 ? 1.0 : position.x;
      cover = head > 0.0 ? 1.0 : min(width * pixelsPerPoint, 1.0);
      local = mix(start, end, at);
      along = (travelled + at * distance(start, end)) * pointsPerUnit;
      gl_Position = mix(a, b, at);
      gl_Position.xy += 2.0 * offset * pixelsPerPoint / resolution * gl_Position.w;
    }`,
    `
    uniform vec4 color;
    varying float cover;
    uniform vec2 dash;
    varying float along;
    void main() {
      ${CLIP_GLSL}
      if (mod(along, dash.y) > dash.x) discard;
      gl_FragColor = vec4(color.rgb, color.a * cover);
    }`,
  );
  return Object.assign(material, { transparent: color.w < 1 || pen.width < 0.2 });
}

/**
 * @param {SharedUniforms} shared
 * @param {MarkersElement["symbol"]} symbol
 */
function markerMaterial(shared, symbol) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 64, height: 64 });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d")),
    path = new Path2D(symbol.path);
  const reach = 1.1 * symbol.reach;
  pen.setTransform(32 / reach, 0, 0, 32 / reach, 32, 32);
  Object.assign(pen, {
    fillStyle: symbol.fill,
    strokeStyle: symbol.pen?.color,
    lineWidth: symbol.pen?.width,
  });
  if (symbol.fill) pen.fill(path);
  if (symbol.pen) pen.stroke(path);
  const map = Object.assign(new THREE.CanvasTexture(canvas), { flipY: false });
  const material = shaderMaterial(
    shared,
    { map, reach },
    `
    uniform float reach;
    void main() {
      local = position;
      gl_Position = lifted(position, 2.0 * reach);
      gl_PointSize = 2.0 * reach * pixelsPerPoint;
    }`,
    `
    uniform sampler2D map;
    void main() {
      gl_FragColor = texture2D(map, gl_PointCoord);
      if (gl_FragColor.a < 0.1) discard;
      ${CLIP_GLSL}
    }`,
  );
  return Object.assign(material, { transparent: true });
}
