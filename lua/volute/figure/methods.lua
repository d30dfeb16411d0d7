-- Guards the methods of figures, panels and animations: a call of the wrong form is told the right one, and an
-- error names the line of its call even if that is a tail call.
local check = require "volute.check"
local lazy = require "volute.lazy"

local suggestions = lazy.require "volute.figure.style.suggestions"

---How each is called, and a letter for each argument: "t" for a table, "s" for a style, "." for any.
local FORMS = {
  draw = { "(thing [, style])", ".s" },
  plot = { "(f, { a, b } [, style])", ".ts" },
  arrow = { "({ x1, y1 }, { x2, y2 } [, style])", "tts" },
  rectangle = { "({ x1, y1 }, { x2, y2 } [, style])", "tts" },
  circle = { "({ x, y }, radius [, style])", "t.s" },
  angle = { "(from, vertex, to [, style])", "ttts" },
  line = { "({ x = a } [, style]), or with { y = b } or { point, point }", "ts" },
  plane = { "({ center = …, normal = …, size = … } [, style])", "ts" },
  label = { "(text, { x, y } [, options])", ".ts" },
  axes = { ' { x = "its label", y = "its label", … }', "s" },
  legend = { ' { "first", "second", position = … }', "t" },
  colorbar = { " { label = …, ticks = … }", "." },
  project = { " { x, y }", "t" },
  size = { "()", "" },
  save = { "(name [, options])", ".." },
}

---Whether coordinates stand loose, a list stands for a style, or options would go unread. Other
---values past the last argument pass, as in `fig:save(name:gsub(…))`.
---@param letters string
---@param ... any
---@return boolean
local function is_misshapen(letters, ...)
  for i = 1, select("#", ...) do
    local letter, value = letters:sub(i, i), select(i, ...)
    if letter == "t" and type(value) == "number" then
      return true
    elseif type(value) == "table" and (letter == "" or letter == "s" and rawlen(value) > 0) then
      return true
    end
  end
  return false
end

---@param meta table of the class, with its methods as `__index`
---@param variable string what the docs call one of its objects
---@param constructor string the name in `vl` that makes them
return function(meta, variable, constructor)
  local methods, kind = meta.__index, meta.__name:match "%a+$"
  for name, method in pairs(methods) do
    local form, letters = table.unpack(FORMS[name])
    methods[name] = check.anchor(function(self, ...)
      if check.kind(self) == kind and is_misshapen(letters, ...) then
        check.fail("%s:%s cannot take these arguments; write %s:%s%s", variable, name, variable, name, form)
      end
      return method(self, ...)
    end)
  end
  setmetatable(methods, {
    __index = function(_, name)
      local spelling = kind == "figure" and suggestions.method(name)
      return spelling
          and check.anchor(function()
            check.fail("a figure has no method %s; write %s", name, spelling)
          end)
        or nil
    end,
  })
  meta.__newindex = function(_, key)
    check.fail(
      "%s has no field %s to set; give options to vl.%s { … }",
      variable,
      check.describe(key),
      constructor
    )
  end
end
