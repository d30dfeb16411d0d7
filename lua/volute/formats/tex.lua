-- TikZ: one tikzpicture for \input, whose labels the document typesets. Lengths are in bp.
local decimal = require "volute.decimal"
local paint = require "volute.formats.paint"
local to_latex = require "volute.text.latex"

local CAPS = { round = "round", butt = "butt", square = "rect" }
local SEGMENTS = {
  move = "(%s,%s)",
  line = "-- (%s,%s)",
  cubic = ".. controls (%s,%s) and (%s,%s) .. (%s,%s)",
  close = "-- cycle",
}
local fixed = decimal.fixed

---@class volute.TikzWriter
---@field page volute.PaintPage
---@field lines string[]
---@field colors table<string, true> those defined so far, as hexadecimal digits

---The name of a colour, and an option for its opacity.
---@param writer volute.TikzWriter
---@param role "fill"|"draw"|"text"
---@param color volute.Color
---@return string options
local function paint_options(writer, role, color)
  local digits = decimal.hex_color(color)
  writer.colors[digits] = true
  local opacity = (color[4] or 1) < 1 and (",%s opacity=%s"):format(role, fixed(color[4])) or ""
  return ("%s=volute%s%s"):format(role, digits, opacity)
end

---Writes a command on what an item would paint. That is cut to the page, as TeX's lengths end at 5 m.
---@param writer volute.TikzWriter
---@param command string
---@param item volute.PaintItem
---@param x number of its group on the page
---@param y number
---@return boolean has_outline
local function add_outline(writer, command, item, x, y)
  local page =
    { width = writer.page.width, height = writer.page.height, items = { { x = x, y = y, items = { item } } } }
  local segments, parts = paint.render({ page }, "outlines"):segments(), { command }
  for i, segment in ipairs(segments) do
    for k = 2, #segment do
      segment[k] = fixed(segment[k])
    end
    if segment[1] ~= "move" or segments[i + 1] and segments[i + 1][1] ~= "move" then
      parts[#parts + 1] = (#parts % 3 == 0 and "\n  " or " ")
        .. SEGMENTS[segment[1]]:format(table.unpack(segment, 2))
    end
  end
  writer.lines[#writer.lines + 1] = parts[2] and table.concat(parts) .. ";" or nil
  return parts[2] ~= nil
end

---@param item volute.PaintItem
---@return string options
local function pen_options(item)
  local options, dash = ",line width=" .. fixed(item.width or 1) .. "bp", item.dash or {}
  options = options
    .. (item.cap and ",line cap=" .. CAPS[item.cap] or "")
    .. (item.join and ",line join=" .. item.join or "")
  if #dash == 0 then
    return options
  end
  local pattern, period = {}, 0
  for i = 1, #dash * (1 + #dash % 2) do -- an odd list swaps dashes and gaps each time round
    local length = math.min(dash[(i - 1) % #dash + 1], 1e4)
    pattern[i], period = (i % 2 == 1 and "on " or "off ") .. fixed(length) .. "bp", period + length
  end
  return ("%s,dash pattern=%s,dash phase=%sbp"):format(
    options,
    table.concat(pattern, " "),
    fixed((item.dash_offset or 0) % period)
  )
end

---@param writer volute.TikzWriter
---@param item volute.PaintItem
---@param x number
---@param y number
local function add_path(writer, item, x, y)
  if item.fill then
    local options = paint_options(writer, "fill", item.fill) .. (item.even_odd and ",even odd rule" or "")
    add_outline(writer, "\\path[" .. options .. "]", { path = item.path, fill = item.fill }, x, y)
  end
  if item.stroke and item.width ~= 0 then
    local options = paint_options(writer, "draw", item.stroke) .. pen_options(item)
    local stroke =
      { path = item.path, stroke = item.stroke, width = item.width, join = item.join, dash = item.dash }
    add_outline(writer, "\\path[" .. options .. "]", stroke, x, y)
  end
end

---Each line stands on the middle of its baseline. A label that pdfLaTeX could not set is drawn.
---@param writer volute.TikzWriter
---@param item volute.PaintItem
---@param x number
---@param y number
local function add_label(writer, item, x, y)
  local text, color, angle, nodes = item.text, item.color or { 0, 0, 0 }, (item.angle or 0) % 360, {}
  local cos, sin, page = math.cos(math.rad(angle)), math.sin(math.rad(angle)), writer.page
  local whole = math.floor(text.size + 0.5) -- LaTeX has its scripts' sizes ready for these
  local size = math.abs(whole - text.size) < 0.02 * text.size and whole or text.size
  for _, line in ipairs(text.lines) do
    local latex = to_latex(line.pieces, text.family)
    if not latex then
      add_outline(writer, "\\path[" .. paint_options(writer, "fill", color) .. "]", item, x, y)
      return
    end
    local across = x + (item.x or 0) + cos * text.width / 2 + sin * line.y
    local down = y + (item.y or 0) - sin * text.width / 2 + cos * line.y
    local reach = text.width + text.size
    if
      math.abs(across - page.width / 2) < page.width / 2 + reach
      and math.abs(down - page.height / 2) < page.height / 2 + reach
    then
      nodes[#nodes + 1] = ("\\node[%s%s,font=\\fontsize{%s}{%s}\\selectfont%s] at (%s,%s) {%s};"):format(
        paint_options(writer, "text", color),
        angle ~= 0 and ",rotate=" .. fixed(angle) or "",
        fixed(size),
        fixed(1.2 * size),
        text.family == "sans" and "\\sffamily" or "",
        fixed(across),
        fixed(down),
        latex
      )
    end
  end
  table.move(nodes, 1, #nodes, #writer.lines + 1, writer.lines)
end

---@param writer volute.TikzWriter
---@param items volute.PaintItem[]
---@param x number of their group on the page
---@param y number
local function add_items(writer, items, x, y)
  local lines = writer.lines
  for _, item in ipairs(items) do
    if item.path then
      add_path(writer, item, x, y)
    elseif item.text then
      add_label(writer, item, x, y)
    else
      local inner_x, inner_y, opacity = x + (item.x or 0), y + (item.y or 0), item.opacity or 1
      lines[#lines + 1] = "\\begin{scope}"
        .. (opacity < 1 and "[transparency group,opacity=" .. fixed(opacity) .. "]" or "")
      local clip = item.clip and { path = item.clip, fill = { 0, 0, 0 } }
      local command = item.even_odd and "\\pgfseteorule\\clip" or "\\clip"
      if not clip or add_outline(writer, command, clip, inner_x, inner_y) then
        lines[#lines + 1] = clip and item.even_odd and "\\pgfsetnonzerorule" or nil
        add_items(writer, item.items, inner_x, inner_y)
      end
      lines[#lines + 1] = "\\end{scope}"
    end
  end
end

---@param pages volute.PaintPage[]
---@return string text
return function(pages)
  local page, colors = pages[1], {}
  local writer = { page = page, lines = {}, colors = {} }
  paint.render({ { width = page.width, height = page.height } }, "outlines") -- checks the size
  add_items(writer, page.items or {}, 0, 0)
  for digits in pairs(writer.colors) do
    colors[#colors + 1] = ("\\definecolor{volute%s}{HTML}{%s}\n"):format(digits, digits)
  end
  table.sort(colors)
  return table.concat {
    "% Written by Volute. \\input this in a document with \\usepackage{tikz,amsmath,amssymb}.\n",
    "\\begin{tikzpicture}[x=1bp,y=-1bp,line cap=round,line join=round,miter limit=10,\n",
    "  every node/.style={anchor=base,inner sep=0,outer sep=0}]\n",
    table.concat(colors),
    ("\\clip (0,0) rectangle (%s,%s);\n"):format(fixed(page.width), fixed(page.height)),
    table.concat(writer.lines, "\n"),
    "\n\\end{tikzpicture}%\n",
  }
end
