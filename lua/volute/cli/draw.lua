-- The option -o of the commands that make a shape or a space, and those that shape its figure.
local arguments = require "volute.cli.arguments"
local check = require "volute.check"
local formats = require "volute.formats"
local formulas = require "volute.cli.formulas"
local output = require "volute.output"
local vl = require "volute"

local draw = {}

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

-- The modules of figures load only for a command that draws, as they take longer than most commands.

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
---@return volute.Format? format if the name's ending is that of a file of shapes
local function export_of(name)
  local format = formats.find(name:match "%.(%a+)$")
  return format and format.holds == "shapes" and format or nil
end

---@param key string
---@return string endings of the files of shapes that take an option
local function takers(key)
  return formats.spell(formats.endings("shapes", function(format)
    return format.options[key]
  end))
end

local FIGURES, SHAPES = formats.spell(formats.endings "figures"), formats.spell(formats.endings "shapes")

---@param name string
---@param is_shape boolean
---@return string name
local function check_name(name, is_shape)
  local ending = name:match "%.(%a%w*)$"
  if is_shape and ending and not formats.find(ending) then
    check.fail('cannot write ".%s"; draw to %s, or export to %s', ending, FIGURES, SHAPES)
  elseif not (is_shape and export_of(name)) then
    output.format_of(name)
  end
  return name
end

---@param is_shape boolean
---@return volute.cli.Option[]
function draw.options(is_shape)
  local common = {
    {
      name = "output",
      short = "-o",
      value = "FILE",
      many = true,
      read = function(name, flag)
        return arguments.blame(flag, check_name, name, is_shape)
      end,
      help = "Also draw to "
        .. FIGURES
        .. (is_shape and ", or export to " .. SHAPES or "")
        .. ". May be repeated.",
    },
    { name = "width", value = "LENGTH", read = read_width, help = "The figure's width, such as 8cm." },
    { name = "title", value = "TEXT", help = "The figure's title, with any math in $…$." },
  }
  return not is_shape and common
    or arguments.join(common, {
      { name = "color", value = "COLOR", read = read_color, help = "A name such as crimson, or #rrggbb." },
      { name = "eye", value = "X,Y,Z", read = read_eye, help = "The direction to look from, in 3D." },
      { name = "axes", help = "Draw axes." },
      { name = "labels", help = "Name the control points." },
      { name = "bare", help = "Leave out the control points." },
      {
        name = "unit",
        value = "UNIT",
        help = ("The unit of length in %s (default: mm)."):format(takers "unit"),
      },
      {
        name = "file-tolerance",
        value = "E",
        read = formulas.read_number,
        help = ("How far %s may stray, as a part of the shape's size."):format(takers "tolerance"),
      },
    })
end

---The keys of vl.save, by the options that give them.
local SAVE_KEYS = { unit = "unit", ["file-tolerance"] = "tolerance" }

---Writes each file that -o names.
---@param subject volute.Shape|volute.Space
---@param options table<string, any>
---@param compose fun(figure: volute.Figure) draws it
function draw.save(subject, options, compose)
  local names, settings = options.output or {}, {}
  for option, key in pairs(SAVE_KEYS) do
    local taken = options[option] == nil
    for i, name in ipairs(names) do
      settings[i] = settings[i] or {}
      if export_of(name) and export_of(name).options[key] then
        settings[i][key], taken = options[option], true
      end
    end
    if not taken then
      arguments.misuse("--%s is for -o with %s", option, takers(key))
    end
  end
  local figure
  for i, name in ipairs(names) do
    if export_of(name) then
      vl.save(subject, name, settings[i])
    else
      if not figure then
        if check.kind(subject) ~= "space" and subject.dimension > 3 then
          check.fail(
            "cannot draw %d coordinates; give three at most, or export to .json or .csv",
            subject.dimension
          )
        end
        figure = vl.figure {
          width = options.width,
          title = options.title,
          view = options.eye and { eye = options.eye },
        }
        compose(figure)
      end
      figure:save(name)
    end
  end
end

return draw
