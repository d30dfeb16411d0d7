-- Random figures from good, extreme and wrong arguments. VOLUTE_FUZZ=80 runs 80 times as many.
local fuzz = require "spec.support.fuzz"
local shell = require "spec.support.shell"
local vl = require "volute"

local COUNT = 250 * fuzz.FACTOR

-- Arguments are Lua source, so that a failure shows its script. A capital word stands for a choice.
-- stylua: ignore
local GRAMMAR = {
  JUNK = { "nil", "true", "false", "0", "-1", "1e308", "0/0", "1/0", "math.mininteger", "''", "'x'", "'$'", "'\\xff'", "{}", "{{}}", "{1}", "{1,nil,3}", "{x=1}", "{'a','b'}", "type", "io.stdout", "fig", "curve", "vl.u" },
  NUMBER = { "0", "1", "-1", "2", "0.5", "3", "-2.5", "7", "0.1", "EXTREME" },
  EXTREME = { "1e-9", "1e9", "1e300", "-1e300", "1e-300", "5e-324", "math.maxinteger", "1+1e-15" },
  SIZE = { "0", "0.3", "1", "2", "5", "40" },
  FLAG = { "true", "false" },
  POINT = { "{NUMBER,NUMBER}", "{NUMBER,NUMBER}", "{NUMBER,NUMBER}", "{NUMBER,NUMBER}", "{NUMBER,NUMBER,NUMBER}" },
  FLAT = { "{NUMBER,NUMBER}" },
  RANGE = { "{0,1}", "{0.25,0.5}", "{-3,'pi'}", "{0.01,100}", "{NUMBER,EXTREME}" },
  TEXT = { "'a'", "'$x_1^2$'", "'two words'", "'a\\nb'", "''", "' '", "12.5", "('long '):rep(9)" },
  COLOR = { "'red'", "'#1238'", "{0,0.5,1}" },
  THING = { "curve", "curve", "still", "half", "scalar", "helix", "space", "sheet", "saddle", "POINT", "{FLAT,FLAT}", "{FLAT,FLAT,FLAT,FLAT}", "{POINT,POINT}", "{FLAT,{0/0,1},FLAT,FLAT}", "{}", "{0/0}", "splines" },
  FUNCTION = { "math.sin", "math.tan", "math.log", "math.exp", "'1/x'", "NUMBER", "function(t) return {t*t,t} end", "function(t) return t>0.4 and {t,1/t,t} end", "function(t) return t<0.5 and t end", "{'1/cos u','tan u'}", "{r='1/u'}" },
  NAMES = { "FLAG", "TEXT", "{TEXT,false,TEXT}", "function(i) return i end" },
  STYLE = { "nil", "{KEY}", "{KEY,KEY}", "{KEY,KEY,KEY,KEY}" },
  KEY = { "color=COLOR", "color=0.3", "width=SIZE", "dash=FLAG", "dash={SIZE,SIZE}", "opacity=0.5", "polygon=FLAG", "net={marker='star',width=SIZE}", "labels=NAMES", "label=TEXT", "legend=NAMES", "range=RANGE", "fill=FLAG", "fill=COLOR", "fill_to=FUNCTION", "closed=FLAG", "line=FLAG", "marker=FLAG", "marker='cross'", "marker_size=SIZE", "arrow=FLAG", "arrow='both'", "arrow={0,0.5}", "shorten=SIZE", "bend=NUMBER", "bend=180", "radius=NUMBER", "comb=3", "comb={scale=NUMBER}", "color_by=MEASURE", "color_range=RANGE", "colormap='-magma'", "isolines=2", "outline=FLAG", "hidden='dashed'", "halo=FLAG", "range={0.5,0.5}", "color_scale='log'", "vectors=VECTORS", "corner_cutting=NUMBER" },
  VECTORS = { "FLAG", "'frenet'", "{3,order=2,scale=NUMBER}", "{'normal',at={NUMBER},u=0.5}" },
  MEASURE = { "'x'", "'z'", "'arc'", "'parameter'", "'speed'", "'curvature'", "'mean'", "function() return NUMBER end", "function(p) return 1/p[1] end" },
  TICKS = { "FLAG", "'pi'", "3", "{NUMBER,{NUMBER,TEXT}}", "{}" },
  AXIS = { "nil", "TEXT", "{log=FLAG}", "{ticks=TICKS}", "{range=RANGE,log=FLAG}", "{range={NUMBER,NUMBER}}", "{reverse=FLAG,log=FLAG,format='%d'}", "{format=function(x) return x>0 and x end}" },
  OPTION = { "width='5cm'", "width=3", "width='5m'", "height=90", "margin=SIZE", "unit=SIZE", "window={-1,2,0.5,3}", "window={NUMBER,EXTREME,0,1}", "aspect='free'", "aspect=NUMBER", "title=TEXT", "font_size=SIZE", "view={eye={NUMBER,NUMBER,NUMBER}}", "background=COLOR", "palette={COLOR}", "theme='dark'", "foreground=COLOR" },
  OPTIONS = { "nil", "{OPTION}", "{OPTION,OPTION}" },
  CALL = { "draw(THING,STYLE)", "draw(THING,STYLE)", "draw(THING,STYLE)", "plot(FUNCTION,RANGE,STYLE)", "arrow(POINT,POINT,STYLE)", "rectangle(FLAT,FLAT,STYLE)", "circle(POINT,NUMBER,STYLE)", "angle(FLAT,FLAT,FLAT,STYLE)", "line({x=NUMBER},STYLE)", "line({FLAT,FLAT},STYLE)", "plane({normal={NUMBER,NUMBER,NUMBER},size=NUMBER},STYLE)", "label(TEXT,POINT)", "label(TEXT,POINT,{side='left',angle=NUMBER,background=FLAG,offset=FLAT})", "axes{x=AXIS,y=AXIS,grid=FLAG}", "axes{style='origin',x=AXIS,ticks=TICKS}", "axes{style='polar',r=AXIS,angle=AXIS}", "legend{TEXT,{TEXT,KEY},position='right'}", "legend{columns=2}", "colorbar{ticks=TICKS,label=TEXT}", "project(POINT)" },
  ENDING = { "fig", "fig", "fig", "vl.panels{fig,fig,columns=NUMBER,title=TEXT}", "vl.panels{fig,fig,width='12cm',same_scale=FLAG}", "vl.animate{function(t) return t>0 and fig or vl.figure(OPTIONS) end,frames=2}" },
}

local function expand(text)
  return (
    text:gsub("%u%u+", function(word)
      local choices = word ~= "CALL" and word ~= "ENDING" and math.random(40) == 1 and GRAMMAR.JUNK
        or GRAMMAR[word]
      return expand(fuzz.pick(choices))
    end)
  )
end

local function is_clear(message)
  return message:find "^script%.lua:1: "
    and not (message:find "attempt to" or message:find "bad argument" or message:find "a page of")
end

describe("random calls", function()
  it("give a figure or a clear message, never an error from inside", function()
    local line = vl.space.polynomial { degree = 1, u = { 0, 1 } }
    local given = setmetatable({
      vl = vl,
      curve = vl.curve { "u - sin u", "1 - cos u", u = { -3, 4 } },
      still = vl.curve { points = { { 1, 1 }, { 1, 1 } }, space = line },
      half = vl.curve {
        points = { { 1, 0 }, { 0, 1 }, { -1, 0 } },
        weights = { 1, 0, 1 },
        space = vl.space.polynomial { degree = 2, u = { 0, 1 } },
      },
      scalar = vl.curve { "u^2", u = { 0, 1 } },
      helix = vl.curve { "cos u", "sin u", "u/4", u = { 0, 7 } },
      sheet = vl.surface { "u", "v + u^2", u = { 0, 1 }, v = { 0, 1 } },
      saddle = vl.surface { "u", "v", "u v", u = { 0, 1 }, v = { 0, 1 } },
      space = line,
      splines = vl.space.spline { breaks = { 0, 0.4, 1 }, space = 2 },
      path = shell.folder() .. "/figure.pdf",
    }, { __index = _G })
    local saved, faults = 0, {}
    for seed = 1, COUNT do
      math.randomseed(seed)
      given.fig = vl.figure()
      local script = { expand "fig = vl.figure(OPTIONS)" }
      for i = 1, math.random(4) do
        script[i + 1] = expand "fig:CALL"
      end
      script[#script + 1] = expand "(ENDING):save(path)"
      for i, source in ipairs(script) do
        local ok, message = pcall(assert(load(source, "@script.lua", "t", given)))
        if not ok and not is_clear(message) then
          faults[#faults + 1] = table.concat(script, "\n", 1, i) .. "\n--> " .. message
        end
        saved = saved + (ok and i == #script and 1 or 0)
      end
    end
    assert.are.equal("", table.concat(faults, "\n\n"))
    assert.is_true(saved > COUNT / 8)
  end)
end)
