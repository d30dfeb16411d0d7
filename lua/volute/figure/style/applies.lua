-- Which style keys apply to which kinds of thing. One style may serve things of several kinds, so a
-- key is refused only if it did nothing for any thing that was drawn in that style and is saved with it.
local errors = require("volute_core").errors

local applies = {}

---What a message calls each kind.
---@enum (key) volute.ThingKind
applies.NAMES = {
  point = "a single point",
  points = "a list of points",
  curve = "a curve",
  scalar = "a curve with one coordinate",
  plot = "fig:plot",
  basis = "the basis of a space",
  arrow = "fig:arrow",
  rectangle = "fig:rectangle",
  circle = "fig:circle",
  angle = "fig:angle",
  line = "fig:line",
  region = "a surface in the plane",
  surface = "a surface in space",
  volume = "a volume",
  plane = "fig:plane",
}

local PATHS = "points curve scalar plot basis arrow rectangle circle angle "
local LINES, SHAPES = PATHS .. "line ", "curve scalar region surface volume "
local SURFACES = "region surface volume plane "

---The kinds that each key applies to. A key that is not listed applies to all.
---@type table<string, string>
applies.KINDS = {
  dash = LINES .. SURFACES,
  line = LINES .. SURFACES,
  arrow = LINES,
  shorten = LINES,
  halo = LINES,
  marker = PATHS .. "point ",
  marker_size = PATHS .. "point ",
  range = "points curve scalar plot basis circle ",
  closed = "points curve scalar plot rectangle circle angle ",
  fill = "point points curve scalar plot basis rectangle circle angle ",
  fill_to = "points curve scalar plot basis ",
  polygon = SHAPES .. "point points rectangle ",
  net = SHAPES .. "point points rectangle ",
  labels = SHAPES .. "point points rectangle basis ",
  comb = "curve ",
  corner_cutting = "curve ",
  vectors = "curve region surface ",
  bend = "arrow ",
  radius = "angle ",
  isolines = "region surface volume ",
  outline = SURFACES,
  contours = SURFACES,
  shading = "surface volume plane ",
  reflection_lines = "surface volume ",
}

---@class volute.KeyUse
---@field name string of the style and the key
---@field refusal string the message, with its line
---@field fitted boolean whether the key has applied to something
---@field in_space_only boolean

---@alias volute.KeyUses table<string|integer, volute.KeyUse> in order, and by style and key

---@param key string
---@param kind volute.ThingKind
---@return boolean
function applies.to(key, kind)
  return not applies.KINDS[key] or applies.KINDS[key]:find("%f[%a]" .. kind .. " ") ~= nil
end

---Takes out of a style the keys that do not apply to a kind of thing.
---@param given volute.Style
---@param kind volute.ThingKind
---@return volute.Style given
function applies.filter(given, kind)
  for key in pairs(given) do
    if not applies.to(key, kind) then
      given[key] = nil
    end
  end
  if given.line == false and given.outline == nil and applies.to("outline", kind) then
    given.outline = false -- a surface's line is its outline
  end
  return given
end

---Notes what the keys of a style did. Two styles count as one if they have the same keys.
---@param uses volute.KeyUses
---@param call string
---@param kind volute.ThingKind
---@param options? table the style as it was given
function applies.note(uses, call, kind, options)
  local keys = {}
  for key in pairs(options or {}) do
    keys[#keys + 1] = applies.KINDS[key] and key
  end
  table.sort(keys)
  for _, key in ipairs(keys) do
    local name = table.concat(keys, " ") .. ":" .. key
    local fits = applies.to(key, kind)
    if not uses[name] then
      local target = fits and "a figure in the plane" or applies.NAMES[kind]
      local refusal = ("%s%s: the style key %s does not apply to %s; leave it out"):format(
        errors.position(),
        call,
        key,
        target
      )
      uses[name] = { name = name, refusal = refusal, in_space_only = key == "halo" and options[key] }
      uses[#uses + 1] = uses[name]
    end
    uses[name].fitted = uses[name].fitted or fits or not options[key] -- false asks for nothing
  end
end

---Raises, at the line that gave it, for the first key that has done nothing.
---@param figures volute.FigureState[] that are saved together
function applies.check(figures)
  local fitted = {}
  for _, figure in ipairs(figures) do
    for _, use in ipairs(figure.key_uses) do
      fitted[use.name] = fitted[use.name] or use.fitted and (figure.in_space or not use.in_space_only)
    end
  end
  for _, figure in ipairs(figures) do
    for _, use in ipairs(figure.key_uses) do
      if not fitted[use.name] then
        error(use.refusal, 0)
      end
    end
  end
end

return applies
