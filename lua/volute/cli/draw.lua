-- The option -o of the commands that take formulas, and those that shape its figure.
local arguments = require "volute.cli.arguments"
local check = require "volute.check"
local formulas = require "volute.cli.formulas"
local vl = require "volute"

local draw = {}

local EXPORTS = { json = true, csv = true, obj = true, stl = true }

---@param text string
---@param flag string
---@return number[]
local function read_eye(text, flag)
  local eye = formulas.split(text)
  if #eye ~= 3 then
    arguments.misuse('%s takes three numbers, such as 3,2,1.5, not "%s"', flag, text)
  end
  for i, item in ipairs(eye) do
    eye[i] = formulas.number(flag, item)
  end
  return eye
end

---@param text string
---@param flag string
---@return number width in pt
local function read_width(text, flag)
  local values = require "volute.figure.style.values"
  return values.length(0, values.LARGEST_PAGE)(flag, tonumber(text) or text)
end

---@param text string
---@param flag string
---@return volute.Color
local function read_color(text, flag)
  return require("volute.figure.style.color").parse(flag, text)
end

---@param name string
---@return boolean
local function is_export(name)
  return EXPORTS[(name:match "%.(%a+)$" or ""):lower()] or false
end

---Adds the options to a command's list.
---@param options volute.cli.Option[]
---@param is_shape boolean
---@return volute.cli.Option[] options
function draw.add_options(options, is_shape)
  local more = {
    {
      name = "output",
      short = "-o",
      value = "FILE",
      many = true,
      read = function(name)
        if not (is_shape and is_export(name)) then
          require("volute.output").format_of(name)
        end
        return name
      end,
      help = "Also draw to .svg, .pdf or .png"
        .. (is_shape and ", or export to .json, .csv, .obj or .stl." or "."),
    },
    { name = "width", value = "LENGTH", read = read_width, help = "The figure's width, such as 8cm." },
    { name = "title", value = "TEXT", help = "The figure's title, with any math in $…$." },
  }
  table.move(more, 1, #more, #options + 1, options)
  more = is_shape
      and {
        { name = "color", value = "COLOR", read = read_color, help = "A name such as crimson, or #rrggbb." },
        { name = "eye", value = "X,Y,Z", read = read_eye, help = "The direction to look from, in 3D." },
        { name = "axes", help = "Draw axes." },
        { name = "labels", help = "Name the control points." },
        { name = "bare", help = "Leave out the control points." },
      }
    or {}
  return table.move(more, 1, #more, #options + 1, options)
end

---Writes each file that -o names.
---@param thing any a shape or a space
---@param options table<string, any>
---@param style table
---@param axes table|nil
function draw.save(thing, options, style, axes)
  local figure
  for _, name in ipairs(options.output or {}) do
    if is_export(name) then
      vl.save(thing, name)
    else
      if not figure then
        if check.kind(thing) ~= "space" and thing.dimension > 3 then
          check.fail(
            "cannot draw %d coordinates; give three at most, or export to .json or .csv",
            thing.dimension
          )
        end
        figure = vl.figure {
          width = options.width,
          title = options.title,
          view = options.eye and { eye = options.eye },
        }
        figure:draw(thing, style)
        if axes then
          figure:axes(axes)
        end
      end
      figure:save(name)
    end
  end
end

return draw
