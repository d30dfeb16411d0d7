-- A web page in one file: the figure's SVG, and a script by which its control points are dragged and
-- its scene is turned; or the frames of an animation, with a slider.
local decimal = require "volute.decimal"
local files = require "volute.files"
local paint = require "volute.formats.paint"
local script_data = require "volute.formats.html.script_data"
local scripts = require "volute.formats.html.scripts"
local to_svg = require "volute.formats.svg"
local xml = require "volute.formats.xml"

local DOCUMENT = [[
<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>$title</title>
<style>
:root { --paper: #$paper; --ink: #$ink; --aspect: $aspect; }
$style</style>
<figure>
<div id="stage">
$pictures</div>
$caption</figure>
$controls$scripts</html>
]]

local FIGURE_CONTROLS = [[
<div id="controls" hidden>
<p id="hint"></p>
<button id="reset">Reset</button> <button id="copy">Copy as Lua</button> <span id="status" role="status"></span>
<textarea id="lua" rows="8" aria-label="Lua" spellcheck="false" readonly hidden></textarea>
</div>
<script id="data" type="application/json">%s</script>
]]

local ANIMATION_CONTROLS = [[
<div id="controls" hidden>
<button id="play">Play</button>
<input id="slider" type="range" min="0" max="%d" value="0" data-fps="%s" aria-label="Frame">
<output id="time"></output>
</div>
]]

---@param page volute.PaintPage
---@return string element
local function picture(page)
  return (to_svg({ page }, {}):gsub("^<%?xml[^>]*>\n", ""))
end

---@param pages volute.PaintPage[]
---@param fps number
---@return string pictures
---@return string controls
---@return string[] scripts
local function animation(pages, fps)
  local frames = { picture(pages[1]) }
  for i = 2, #pages do
    frames[i] = "<template>" .. picture(pages[i]) .. "</template>\n"
  end
  return table.concat(frames), ANIMATION_CONTROLS:format(#pages - 1, decimal.exact(fps)), { "frames.js" }
end

---@param page volute.PaintPage
---@return string pictures
---@return string controls
---@return string[] scripts
local function figure(page)
  local grouped, data = page:explore()
  local names = { data.figures[1] and "figure.js" }
  for _, part in ipairs(data.figures) do
    names = part.space and { "space.js", "figure.js" } or names
  end
  return picture(grouped), names[1] and FIGURE_CONTROLS:format(script_data.encode(data)) or "", names
end

---@param pages volute.PaintPage[]
---@param options { fps?: number, caption?: string, shared?: string } `shared` is the scripts' folder, as a URL
---@return string text
return function(pages, options)
  local first, caption = pages[1], paint.clean_title(options.caption)
  local pictures, controls, names = (options.fps and animation or figure)(
    options.fps and pages or first,
    options.fps
  )
  for i, name in ipairs(names) do
    names[i] = options.shared and ("<script src=%s></script>\n"):format(xml.quote(options.shared .. name))
      or "<script>\n" .. scripts[name]() .. "</script>\n"
  end
  return (
    DOCUMENT:gsub("%$(%l+)", {
      title = xml.escape(paint.clean_title(first.title) or caption or "Figure"),
      paper = decimal.hex_color(first.background or { 1, 1, 1 }),
      ink = decimal.hex_color(first.foreground or { 0, 0, 0 }),
      aspect = decimal.fixed(math.max(first.width / first.height, 0.001)),
      style = files.asset "formats/html/page.css",
      pictures = pictures,
      caption = caption and "<figcaption>" .. xml.escape(caption) .. "</figcaption>\n" or "",
      controls = controls,
      scripts = table.concat(names),
    })
  )
end
