-- What the commands that make a shape print of it, and save.
local control_table = require "volute.geometry.control_table"
local draw = require "volute.cli.draw"
local failure = require "volute.failure"
local formats = require "volute.formats"
local kinds = require "volute.geometry.kinds"
local pieces = require "volute.geometry.pieces"
local report = require "volute.cli.report"
local tables = require "volute.cli.tables"

local listing = {}

local MOST_LISTED = 7

---@param texts string[]
---@return string
local function abridge(texts)
  return table.concat(
    #texts > MOST_LISTED and { texts[1], texts[2], texts[3], "...", texts[#texts] } or texts,
    ", "
  )
end

---@param breaks number[]
---@param digits integer|nil
---@return string
local function list_breaks(breaks, digits)
  local texts, zeros = tables.numbers(breaks, digits), 0
  for _, text in ipairs(texts) do
    zeros = zeros + (text == "0" and 1 or 0)
  end
  for i, value in ipairs(zeros > 1 and breaks or {}) do -- pieces shrink towards 0, and that is no roundoff
    texts[i] = tables.number(value, digits)
  end
  return abridge(texts)
end

---The places that hold a value, as "1, 3-5".
---@param list any[]
---@param value any
---@return string
local function places_of(list, value)
  local runs, first = {}, nil
  for i = 1, #list + 1 do
    if list[i] == value then
      first = first or i
    elseif first then
      runs[#runs + 1], first = first == i - 1 and tostring(first) or first .. "-" .. i - 1, nil
    end
  end
  return abridge(runs)
end

---A distance that is not to be understated, to two digits.
---@param distance number
---@return string
local function error_text(distance)
  local text = ("%.1e"):format(distance)
  local unit = 10.0 ^ (tonumber(text:match "e(.*)") - 1)
  return ("%.2g"):format(tonumber(text) < distance and tonumber(text) + unit or distance)
end

---The pieces, their spaces and ends, whether they are exact, and a curve's length.
---@param shape volute.Shape
---@param names string[] of its parameters
---@param digits integer|nil
---@return string[][]
function listing.facts(shape, names, digits)
  local facts, counts = { { kinds[#names].pieces } }, {}
  for a, name in ipairs(names) do
    local axis = pieces.describe_axis(shape, a)
    counts[a] = #axis.breaks - 1
    for s, functions in ipairs(axis.spaces) do
      local text = table.concat(functions, ", "):gsub("%f[%a]u%f[%A]", name)
      if s > MOST_LISTED then
        facts[#facts + 1] = { "space in " .. name, ("... and %d more"):format(#axis.spaces - MOST_LISTED) }
        break
      end
      local where = axis.spaces[2] and (" (for %s)"):format(places_of(axis.space_of, s)) or ""
      facts[#facts + 1] = { "space in " .. name, text .. where }
    end
    facts[#facts + 1] = { "ends in " .. name, list_breaks(axis.breaks, digits) }
  end
  facts[1][2] = table.concat(counts, " x ")
  if not shape.exact then
    table.move({ { "exact", "no" }, { "error", error_text(shape.error) } }, 1, 2, #facts + 1, facts)
  end
  local length = #names == 1 and failure.try(shape.length, shape) -- a pole leaves control points, but no length
  return report.add_lengths({ length and { name = "length", value = length } or nil }, digits, facts)
end

---@param header string[]
---@param rows number[][]
---@param indices integer how many of the first columns count pieces and points
---@param digits integer|nil
---@return volute.cli.Column[]
function listing.columns(header, rows, indices, digits)
  local columns = {}
  for c, name in ipairs(header) do
    local numbers = {}
    for r, row in ipairs(rows) do
      numbers[r] = c <= indices and tostring(row[c])
        or name == "weight" and tables.number(row[c], digits)
        or row[c]
    end
    columns[c] = type(numbers[1]) == "string" and numbers or tables.numbers(numbers, digits)
    columns[c].name = name
  end
  return columns
end

---The facts and the control points of each piece.
---@param shape volute.Shape
---@param names string[]
---@param digits integer|nil
---@return string[][] facts
---@return volute.cli.Column[] columns
function listing.by_pieces(shape, names, digits)
  local header, rows = control_table(shape)
  header[#header] = pieces.describe(shape).weights and header[#header] or nil
  return listing.facts(shape, names, digits), listing.columns(header, rows, 2 * #names, digits)
end

---Prints a shape as the options ask, and writes the files of -o; or else fails and prints nothing.
---@param shape volute.Shape
---@param options table<string, any>
---@param tabulate fun(): string[][], volute.cli.Column[]
---@param data? number[][] points to draw with it
function listing.deliver(shape, options, tabulate, data)
  local style = report.style(options)
  local text
  if options.length then
    text = report.lengths({ { name = "length", value = shape:length() } }, style, options.digits)
  elseif style == "json" or style == "csv" then
    text = formats.write(formats.find(style), { shape }, {})
  else
    local facts, columns = tabulate()
    text = report.page(facts, columns, style)
  end
  -- The many points of an approximation of high degree would hide it.
  local polygon = not options.bare and (shape.exact or options.degree or options.labels or data) and true
    or false
  draw.save(shape, options, function(figure)
    figure:draw(shape, { color = options.color, polygon = polygon, labels = options.labels })
    if data then
      figure:draw(data, { line = false, marker = "dot", marker_size = 2.5, color = "black" })
    end
    if options.axes then
      figure:axes()
    end
  end)
  io.stdout:write(text)
  if not shape.exact and (options.length or style == "csv") then -- these have no place for it
    io.stderr:write(("volute: the shape is not exact; its error is %s\n"):format(error_text(shape.error)))
  end
end

return listing
