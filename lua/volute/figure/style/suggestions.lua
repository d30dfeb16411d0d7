-- Spellings that people bring from other tools, and what to write here.
local suggestions = {}

---Each row is a key, the guesses at it, and what to write. A row applies wherever its key is known,
---and the first that applies wins. Guesses are matched in lower case, without "_", "-" or spaces;
---"@" stands for the name of an axis.
-- stylua: ignore
local KEYS = {
  { "x", "@label @title @name", '@ = "its label"' },
  { "x", "label labels names", 'x = "its label", y = "its label"' },
  { "x", "@ticks @tick @tics", "@ = { ticks = … }" },
  { "x", "@lim @range @min @max", "@ = { range = { from, to } }" },
  { "x", "@log log@ @scale", "@ = { log = true }" },
  { "x", "@grid", "@ = { grid = true }" },
  { "x", "@axis", "@ = { … }" },
  { "x", "log scale", "y = { log = true }, or the same for x" },
  { "x", "box frame origin polar arrows", 'style = "box", "open", "origin" or "polar"' },
  { "x", "title", "vl.figure { title = … }" },
  { "x", "equal aspect", 'vl.figure { aspect = "equal" }' },
  { "log", "scale logarithmic", "log = true" },
  { "log", "reversed invert inverted flip", "reverse = true" },
  { "log", "min max lim limits", "range = { from, to }" },
  { "ticks", "step pi", 'ticks = "pi", about how many, or a list of values' },
  { "ticks", "title name text", "label = …" },
  { "position", "at loc location pos anchor corner side", 'position = "top left" or the like' },
  { "position", "entries items labels names", 'the entries as a list, as in { "first", "second" }' },
  { "position", "box border", "frame = true" },
  { "side", "anchor position pos align at placement", 'side = "above left" or the like' },
  { "side", "fontsize scale", "size = …, in pt" },
  { "side", "rotate rotation", "angle = …, in degrees" },
  { "side", "dx dy shift", "offset = { right, up }, in pt" },
  { "opacity", "alpha transparency", "opacity = …, from 0 to 1" },
  { "color", "stroke linecolor", "color = …" },
  { "width", "lw thickness strokewidth", "width = …" },
  { "dash", "linestyle ls style dotted", 'dash = "dashed", "dotted" or "dashdot"' },
  { "fill", "fillcolor facecolor", "fill = …" },
  { "polygon", "points controlpoints controlpolygon controlnet lattice", "polygon = true" },
  { "isolines", "wireframe mesh grid", "isolines = true" },
  { "legend", "name title text", 'legend = "its name", or label = "its name" to set it beside the line' },
  { "colormap", "cmap", "colormap = …" },
  { "scale", "count teeth samples", "the count first, as in { 40, scale = 0.5 }" },
  { "window", "size figsize", 'width = "8cm", height = "6cm"' },
  { "window", "eye camera perspective up", "view = { eye = { 3, 2, 1.5 } }, with up and perspective beside eye" },
  { "window", "@lim @range @min @max", "window = { xmin, xmax, ymin, ymax }" },
  { "window", "axes grid @label", 'fig:axes { x = "its label", grid = true }' },
  { "window", "fontfamily family", 'font = "sans"' },
  { "window", "fg textcolor ink", "foreground = …" },
  { "same_scale", "theme font foreground fontsize", "that in each vl.figure; the panels follow the first" },
  { "same_scale", "rows", "columns = …; the rows follow" },
  { "same_scale", "labels letters", "marks = false" },
}

---A choice, and the guesses at it.
-- stylua: ignore
local CHOICES = {
  { "top right", "northeast ne aboveright" }, { "top left", "northwest nw aboveleft" },
  { "bottom right", "southeast se lowerright belowright" }, { "bottom left", "southwest sw lowerleft belowleft" },
  { "above right", "northeast ne topright upperright" }, { "above left", "northwest nw topleft upperleft" },
  { "below right", "southeast se bottomright lowerright" }, { "below left", "southwest sw bottomleft lowerleft" },
  { "top", "north above" }, { "bottom", "south" }, { "above", "north top" }, { "below", "south bottom" },
  { "right", "east outside" }, { "left", "west" }, { "auto", "best" },
  { "parameter", "u t" }, { "z", "height" }, { "gaussian", "k" },
  { "circle", "o" }, { "cross", "x" }, { "plus", "+" }, { "star", "*" }, { "square", "s" },
}

---The guesses at a method of a figure, and what to write.
-- stylua: ignore
local METHODS = {
  { "title", "vl.figure { title = … }" },
  { "text annotate", "fig:label(text, point)" },
  { "grid", "fig:axes { grid = true }" },
  { "axis @label", 'fig:axes { x = "its label", y = "its label" }' },
  { "@lim window", "vl.figure { window = { xmin, xmax, ymin, ymax } }" },
  { "point dot marker", "fig:draw { x, y }" },
  { "points scatter", "fig:draw(points, { line = false })" },
  { "fill polygon region", "fig:draw(points, { fill = true })" },
  { "add curve surface", "fig:draw(thing)" },
  { "show write savefig export render", 'fig:save "name.pdf"' },
}

---@param word any
---@param list string guesses, apart by spaces
---@return string? axis the one that the word names, or "x"; nil if the word is not listed
local function match(word, list)
  local plain = type(word) == "string" and word:lower():gsub("[-_ ]", "")
  for guess in list:gmatch "%S+" do
    for axis in ("xyz"):gmatch "." do
      if plain == guess:gsub("@", axis) then
        return axis
      end
    end
  end
end

---@param word any an unknown key
---@param known table<string, any>
---@return string? spelling
function suggestions.key(word, known)
  for _, row in ipairs(KEYS) do
    local axis = known[row[1]] and match(word, row[2])
    if axis then
      return (row[3]:gsub("@", axis))
    end
  end
end

---@param word any an unknown choice
---@param known table<string, any>
---@return string? choice
function suggestions.choice(word, known)
  for _, row in ipairs(CHOICES) do
    if known[row[1]] and match(word, row[2]) then
      return row[1]
    end
  end
end

---@param word any an unknown method
---@return string? spelling
function suggestions.method(word)
  for _, row in ipairs(METHODS) do
    if match(word, row[1]) then
      return row[2]
    end
  end
end

return suggestions
