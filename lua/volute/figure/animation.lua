-- Animations: a figure for each frame, all on one page with one window and one camera scale.
local check = require "volute.check"
local figures = require "volute.figure"
local guard = require "volute.figure.methods"
local page = require "volute.figure.layout.page"
local panels = require "volute.figure.layout.panels"
local progress = require "volute.figure.progress"
local save = require "volute.figure.save"
local tables = require "volute.figure.tables"
local values = require "volute.figure.style.values"

local FRAMES, FPS, MOST_FRAMES = 48, 24, 5000

---@class volute.Animation
local Animation = {}
local ANIMATION = { __name = "volute.animation", __index = Animation }

---@class volute.AnimationState
---@field kind "figure"|"panels" of every frame
---@field frames table[] their states
---@field options { frames: integer, fps: number, caption?: string }

---@type table<volute.Animation, volute.AnimationState>
local states = setmetatable({}, { __mode = "k" })

local read_options = values.record({
  frames = values.integer(1, MOST_FRAMES),
  fps = values.number(0.01, 1000),
  caption = values.text,
}, true)

---Writes a GIF, a PDF with a page for each frame, or a web page. With no ending, it is a GIF.
---@param name string
---@param options? table of the format
---@return string[] paths
function Animation:save(name, options)
  local state = states[self] or check.fail "animation:save is a method; call it with a colon"
  local report <close> = progress.start "vl.animate"
  local frames, all = state.frames, {}
  for _, frame in ipairs(frames) do
    tables.append(all, frame.figures or { frame })
  end
  local about = tables.with(frames[1].options, state.options)
  save.check(all, name, options)
  local pages = state.kind == "panels" and panels.compose(frames, report)
    or page.compose(frames, frames[1].options, report)
  return save.write(pages, name, options, about, report)
end

---@param animation volute.Animation
---@return string
function ANIMATION.__tostring(animation)
  local options = states[animation].options
  return check.format("animation of %d frames, %g to the second", options.frames, options.fps)
end

guard(ANIMATION, "animation", "animate")

---Calls a function for each frame, with t = 0, 1/frames, …, short of 1.
---@param given table the function, and named options
---@return volute.Animation
local function animate(given)
  local options = tables.with({ frames = FRAMES, fps = FPS }, read_options("vl.animate", given or false))
  if #given ~= 1 or type(given[1]) ~= "function" then
    check.fail "vl.animate needs one function from t to a figure, as in vl.animate { function(t) return fig end }"
  end
  local report <close> = progress.start "vl.animate"
  local state = { frames = {}, options = options }
  for i = 1, options.frames do
    report.show("making", i, options.frames)
    local t = (i - 1) / options.frames
    local frame = given[1](t)
    local kind = check.kind(frame)
    if kind ~= (state.kind or kind == "panels" and kind or "figure") then
      local wanted = state.kind == "panels" and "panels, as at first" or "a figure"
      check.fail(
        "vl.animate: the function must return %s, not %s (at t = %g)",
        wanted,
        check.describe(frame),
        t
      )
    end
    state.kind, state.frames[i] = kind, figures.snapshot(frame)
    if kind == "panels" and #state.frames[i].figures ~= #state.frames[1].figures then
      check.fail("vl.animate: every frame must have as many panels as the first (at t = %g)", t)
    end
  end
  local animation = setmetatable({}, ANIMATION)
  states[animation] = state
  return animation
end

return { animate = animate }
