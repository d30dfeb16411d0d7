-- A gallery's index.html: cards by section, and for each script a sheet with its figures and its code.
-- The page needs no network, and reads without JavaScript: a sheet shows while the address points into it.
local files = require "volute.files"
local html = require "volute.gallery.html"
local style = require "volute.gallery.style"

local index = {}

local LOGO = '<svg viewBox="0 0 40 40" aria-hidden="true"><path d="M21 21a2 2 0 0 0-4 0a4.5 4.5 0 0 0 9 0'
  .. 'a7.5 7.5 0 0 0-15 0a11 11 0 0 0 22 0a15 15 0 0 0-30 0v15"/></svg>'
local EXCERPT_LINES = 14

local PAGE = [[
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>$title</title>
<style>
$style</style>
</head>
<body>
<header>$logo<div><h1>$title</h1><p>$summary</p></div>
<input id="filter" type="search" placeholder="Filter by name" aria-label="Filter by name" autocomplete="off" hidden>
</header>
$nav<main>
$sections<p id="nothing" role="status" hidden>No name holds those words.</p></main>
$sheets<footer>Drawn with Volute</footer>
<script>
$script</script>
</body>
</html>
]]

local SECTION = [[
<section id="$id">
$heading<div class="cards">
$cards</div>
</section>
]]

local CARD = [[
<figure data-name="$name"><a class="plate" href="#$id">$picture</a>
<figcaption><h3>$title</h3>$caption<p class="links">$links</p></figcaption></figure>
]]

-- No element is named "-", so a link to it closes a sheet and leaves the page where it is.
local SHEET = [[
<article id="$id"><a class="backdrop" href="#-" aria-hidden="true" tabindex="-1"></a><div class="sheet">
<div class="bar"><h2>$name</h2>$steps<a href="#-" aria-label="Close">×</a></div>
<div class="results">
$results</div>
<pre class="code" id="$id:code"><code>$code</code></pre>
</div></article>
]]

local LARGE = [[
<figure id="$id"><a class="plate" href="$address">$picture</a>
<figcaption><h3>$title</h3>$caption<p class="links">$links</p></figcaption></figure>
]]

---@param template string
---@param parts table<string, string> HTML
---@return string
local function fill(template, parts)
  return (template:gsub("%$(%a+)", parts))
end

---@param number integer
---@param noun string
---@return string
function index.count(number, noun)
  return ("%d %s%s"):format(number, noun, number == 1 and "" or "s")
end

---"klein-bottle" as "Klein bottle". The dashes of "d=-1" and "3-1" stay.
---@param name string
---@return string
local function heading(name)
  return html.text(
    (name:gsub("_", " "):gsub("(%a)%-", "%1 "):gsub("%-(%a)", " %1"):gsub("^%l", string.upper))
  )
end

---@param address string
---@param text string HTML
---@return string
local function link(address, text)
  return ('<a href="%s">%s</a>'):format(address, text)
end

---@param script volute.gallery.Script
---@return string
local function sheet_id(script)
  return "script:" .. html.address(script.name)
end

---@param figure volute.gallery.Figure
---@param more string a last link, or ""
---@return table<string, string> parts
local function figure_parts(figure, more)
  local title = figure.title ~= "" and html.text(figure.title) or heading(figure.stem:match "[^/]*$")
  local links = {}
  for i, path in ipairs(figure.paths) do
    links[i] = link(html.address(path), html.text(path:match("%a*$"):upper():gsub("^TEX$", "TikZ")))
  end
  if type(figure.page) == "string" then
    table.insert(links, 1, ('<a class="explore" href="%s">Explore</a>'):format(html.address(figure.page)))
  end
  local address = html.address(figure.thumbnail)
  return {
    id = "figure:" .. html.address(figure.stem),
    name = html.text(figure.stem),
    address = address,
    picture = ('<img src="%s" alt="%s" loading="lazy">'):format(address, title),
    title = title,
    caption = figure.caption ~= "" and "<p>" .. html.text(figure.caption) .. "</p>" or "",
    links = table.concat(links, " ") .. more,
  }
end

---The files of a script that are no figures, such as saved shapes.
---@param record volute.gallery.Record
---@return string[] links
local function other_files(record)
  local drawn, links = {}, {}
  for _, figure in ipairs(record.figures) do
    drawn[figure.thumbnail], drawn["thumbnails/" .. figure.stem .. ".svg"] = true, true
    drawn[figure.page or ""] = true
    for _, path in ipairs(figure.paths) do
      drawn[path] = true
    end
  end
  for _, path in ipairs(record.paths) do
    if not drawn[path] then
      links[#links + 1] = link(html.address(path), html.text(path:match "[^/]*$"))
    end
  end
  return links
end

---One for each figure; a script that draws none has one for what it prints or saves.
---@param script volute.gallery.Script
---@return string[]
local function cards_of(script)
  local record, cards = script.record, {}
  local code = " " .. link("#" .. sheet_id(script) .. ":code", "Script")
  for i, figure in ipairs(record.figures) do
    cards[i] = fill(CARD, figure_parts(figure, code))
  end
  if #cards == 0 and (record.printed ~= "" or #record.paths > 0) then
    local text = record.printed ~= "" and record.printed or table.concat(record.paths, "\n")
    cards[1] = fill(CARD, {
      id = sheet_id(script),
      name = html.text((script.name:gsub("%.%a+$", ""))),
      picture = "<pre>" .. html.text(text:match(("[^\n]*\n?"):rep(EXCERPT_LINES))) .. "</pre>",
      title = heading(script.name:match("[^/]*$"):gsub("%.%a+$", "")),
      caption = "",
      links = link("#" .. sheet_id(script), "Output") .. code,
    })
  end
  return cards
end

---@param script volute.gallery.Script
---@param before volute.gallery.Script|nil
---@param after volute.gallery.Script|nil
---@return string
local function sheet_of(script, before, after)
  local record, results = script.record, {}
  for i, figure in ipairs(record.figures) do
    results[i] = fill(LARGE, figure_parts(figure, ""))
  end
  local others = other_files(record)
  if #others > 0 then
    results[#results + 1] = '<p class="links">' .. table.concat(others, " ") .. "</p>\n"
  end
  if record.printed ~= "" then
    results[#results + 1] = "<pre><samp>" .. html.text(record.printed) .. "</samp></pre>\n"
  end
  local step = '<a href="#%s" aria-label="%s">%s</a>'
  return fill(SHEET, {
    id = sheet_id(script),
    name = html.text(script.name),
    steps = (before and step:format(sheet_id(before), "Previous", "‹") or "")
      .. (after and step:format(sheet_id(after), "Next", "›") or ""),
    results = table.concat(results),
    code = html.lua(record.source),
  })
end

---It starts with the number of cards, which the sections' counts add up to.
---@param figures integer
---@param printouts integer the cards of scripts that draw nothing
---@return string
local function summary_of(figures, printouts)
  local drawn, printed = index.count(figures, "figure"), index.count(printouts, "printout")
  if figures > 0 and printouts > 0 then
    return ("%d examples, each with its script: %s and %s"):format(figures + printouts, drawn, printed)
  end
  return printouts > 0 and printed or drawn .. (figures > 0 and ", each with the script that drew it" or "")
end

---@param scripts volute.gallery.Script[] in order; those with no record are left out
---@param title string
---@return string
function index.page(scripts, title)
  local sections, shown, figures, printouts = {}, {}, 0, 0
  for _, script in ipairs(scripts) do
    local cards = script.record and cards_of(script) or {}
    if #cards > 0 then
      if #sections == 0 or sections[#sections].name ~= script.section then
        sections[#sections + 1] = { name = script.section }
      end
      table.move(cards, 1, #cards, #sections[#sections] + 1, sections[#sections])
      shown[#shown + 1], figures = script, figures + #script.record.figures
      printouts = printouts + #cards - #script.record.figures
    end
  end

  local tabs, sheets = {}, {}
  for i, cards in ipairs(sections) do
    local id, name = "section:" .. html.address(cards.name), heading(cards.name)
    tabs[#tabs + 1] = name ~= "" and link("#" .. id, ("%s <small>%d</small>"):format(name, #cards)) or nil
    sections[i] = fill(SECTION, {
      id = id,
      heading = name ~= "" and "<h2>" .. name .. "</h2>\n" or "",
      cards = table.concat(cards),
    })
  end
  for i, script in ipairs(shown) do
    sheets[i] = sheet_of(script, shown[i - 1], shown[i + 1])
  end
  return fill(PAGE, {
    title = html.text(title),
    style = style,
    script = files.asset "gallery/filter.js" .. files.asset "gallery/explore.js",
    logo = LOGO,
    summary = summary_of(figures, printouts),
    nav = #sections > 1 and "<nav>" .. table.concat(tabs, "\n") .. "</nav>\n" or "",
    sections = table.concat(sections),
    sheets = table.concat(sheets),
  })
end

return index
