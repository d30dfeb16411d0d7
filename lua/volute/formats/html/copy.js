// What is on the screen, as Lua for the script that drew it.

/** @param {number[]} numbers */
function luaList(numbers) {
  return `{ ${numbers.join(", ")} }`;
}

/**
 * The control points from `start` on along an axis, as nested lists.
 * @param {Shape} shape
 * @param {number} axis
 * @param {number} start
 * @returns {string}
 */
function luaPoints(shape, axis, start) {
  const table = shape.data.tables[axis];
  if (!table) return luaList(shape.point(start));
  const parts = Array.from({ length: table.size }, (_, i) =>
    luaPoints(shape, axis + 1, start * table.size + i),
  );
  return axis === 0 ? `{\n  ${parts.join(",\n  ")},\n}` : `{ ${parts.join(", ")} }`;
}

/**
 * A lone shape is called `shape`; several are `shape1`, `shape2`, … in the order of drawing, and only
 * those that have changed are given.
 * @param {Shape[]} shapes whose control points are shown
 * @param {View[]} views
 */
function asLua(shapes, views) {
  const untouched = shapes.every((shape) => shape.version === 0);
  const lines = shapes.flatMap((shape, i) => {
    const name = shapes.length > 1 ? `shape${i + 1}` : "shape";
    return untouched || shape.version
      ? [`${name} = ${name}:with { points = ${luaPoints(shape, 0, 0)} }`]
      : [];
  });
  views.forEach((view, i) => {
    if (view.lua) lines.push(...(views.length > 1 ? [`-- panel ${i + 1}`] : []), ...view.lua());
  });
  return lines.join("\n") + "\n";
}
