-- The registry of file formats. Each has a line here, and a module that is named for its ending.
local check = require "volute.check"

---The module of a format for shapes is `fun(shapes: volute.Shape[], options: table): string`.
---That of a format for figures is `fun(pages: volute.PaintPage[], options: table): string`.
---@class volute.Format
---@field ending string
---@field holds "shapes"|"figures"
---@field options table<string, true> the keys that saving takes
---@field several? boolean whether a file can hold several shapes, or the frames of an animation
---@field alias? string another ending for it
---@field binary? boolean

local formats = {}

---@type volute.Format[]
formats.ALL = {
  { ending = "json", holds = "shapes", options = {}, several = true },
  { ending = "csv", holds = "shapes", options = {} },
  { ending = "obj", holds = "shapes", options = { tolerance = true }, several = true },
  { ending = "stl", holds = "shapes", options = { tolerance = true }, several = true, binary = true },
  {
    ending = "step",
    alias = "stp",
    holds = "shapes",
    options = { tolerance = true, unit = true },
    several = true,
  },
  { ending = "dxf", holds = "shapes", options = { tolerance = true, unit = true }, several = true },
  { ending = "svg", holds = "figures", options = { text = true } },
  { ending = "pdf", holds = "figures", options = {}, several = true, binary = true },
  { ending = "png", holds = "figures", options = {}, binary = true },
  { ending = "eps", holds = "figures", options = {} },
  { ending = "tex", holds = "figures", options = {} },
  { ending = "html", holds = "figures", options = {}, several = true },
  { ending = "gif", holds = "figures", options = {}, several = true, binary = true },
}

---@param ending? string in either case
---@return volute.Format?
function formats.find(ending)
  ending = (ending or ""):lower()
  for _, format in ipairs(formats.ALL) do
    if format.ending == ending or format.alias == ending then
      return format
    end
  end
end

---The endings of the formats for shapes or for figures.
---@param holds "shapes"|"figures"
---@param test? fun(format: volute.Format): any narrows them
---@return string[]
function formats.endings(holds, test)
  local endings = {}
  for _, format in ipairs(formats.ALL) do
    endings[#endings + 1] = format.holds == holds and (not test or test(format)) and format.ending or nil
  end
  return endings
end

---As ".a, .b or .c", for a message.
---@param endings string[]
---@return string
function formats.spell(endings)
  return (("." .. table.concat(endings, ", .")):gsub(", ([^,]*)$", " or %1"))
end

---A copy of the options for saving, all of which the format takes.
---@param format volute.Format
---@param what string the call
---@param given any
---@return table
function formats.read_options(format, what, given)
  local known, seen, options = {}, {}, {}
  for _, other in ipairs(formats.ALL) do
    for key in pairs(other.holds == format.holds and other.options or {}) do
      known[#known + 1], seen[key] = not seen[key] and key or nil, true
    end
  end
  table.sort(known)
  for key, value in pairs(check.options(what, given == nil and {} or given, known)) do
    if not format.options[key] then
      local takers = formats.endings(format.holds, function(other)
        return other.options[key]
      end)
      check.fail(
        "%s: a .%s file takes no %s; that is for %s",
        what,
        format.ending,
        key,
        formats.spell(takers)
      )
    end
    options[key] = value
  end
  return options
end

---@param format volute.Format
---@param content volute.Shape[]|volute.PaintPage[]
---@param options table
---@return string bytes
function formats.write(format, content, options)
  return require("volute.formats." .. format.ending)(content, options)
end

---One page as a file.
---@param page volute.PaintPage
---@param ending string
---@param options? table
---@return string bytes
function formats.render(page, ending, options)
  return formats.write(formats.find(ending), { page }, options or {})
end

return formats
