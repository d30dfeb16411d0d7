-- What sets curves, surfaces and volumes apart: the names of their parts.

---@class volute.ShapeKind
---@field name string
---@field rank integer
---@field axes string[]
---@field pieces string
---@field piece string
---@field spaces string the key of the space, or spaces

---@type volute.ShapeKind[] by rank
return {
  { name = "curve", rank = 1, axes = { "u" }, pieces = "arcs", piece = "arc", spaces = "space" },
  { name = "surface", rank = 2, axes = { "u", "v" }, pieces = "patches", piece = "patch", spaces = "spaces" },
  {
    name = "volume",
    rank = 3,
    axes = { "u", "v", "w" },
    pieces = "cells",
    piece = "cell",
    spaces = "spaces",
  },
}
