-- volute curve, surface, volume and space. The expected numbers are closed forms.
local json = require "dkjson"
local shell = require "spec.support.shell"
local support = require "spec.cli.support"
local vl = require "volute"

local has = support.has

local function attempt(line, folder)
  return shell.run(support.VOLUTE .. " " .. line, folder or shell.folder())
end

local function printed(line, folder)
  local result = attempt(line, folder)
  assert.same({ 0, "" }, { result.status, result.stderr })
  return result.stdout
end

local function assert_near(expected, actual)
  if type(expected) == "number" then
    return assert.near(expected, actual, 1e-14)
  end
  assert.equal(#expected, #actual)
  for i, item in ipairs(expected) do
    assert_near(item, actual[i])
  end
end

local QUARTER = "curve 'cos u' 'sin u' --u 0,pi/2 --arcs 1"
local CIRCLE_SPACE = "space 1 'sin u' 'cos u' --u 0,pi/2"

describe("volute curve", function()
  it("prints a table with its decimal points in line, and the length", function()
    local text = printed "curve '-u' '10.5 u^2' --u -1,1 --arcs 1"
    has(text, "\n\narc   i    x     y\n  1   0    1    10.5\n  1   1    0   -10.5\n  1   2   -1    10.5\n")
    has(printed "curve 'u - sin u' '1 - cos u' --u 0,2pi", "length:     8\n")
  end)

  it("shows rounding noise as 0, but not a small curve, nor with every digit", function()
    has(printed(QUARTER), "  1   2   0   1\n")
    has(printed(QUARTER .. " --digits 17"), "6.123233995736766e-17")
    has(printed "curve u '1e-20 u' --u 0,1 --arcs 1", "1e-20\n")
  end)

  it("prints the JSON and CSV that it would save", function()
    local folder = shell.folder()
    local text = printed(QUARTER .. " --json -o a.json -o a.csv", folder)
    assert_near({ { 1, 0 }, { 1, 1 }, { 0, 1 } }, json.decode(text).pieces[1].points)
    assert.same({ ["a.json"] = text, ["a.csv"] = printed(QUARTER .. " --csv") }, support.contents(folder))
    assert_near({ 0.6, 0.8 }, vl.load(folder .. "/a.json"):at(math.atan(4, 3)))
  end)

  it("prints weights if it has them, in LaTeX too", function()
    local text = printed "curve '1 - t^2' 2e-5t --denominator '1 + t^2' --t '[0, 1]' --arcs 1 --latex"
    has(text, "\\begin{tabular}{rrrrr}\n  \\hline\n  arc & $i$ & $x$ & $y$ & weight \\\\\n")
    has(text, "  $1$ & $2$ & $0$ & $1\\times 10^{-5}$ & $2$ \\\\\n  \\hline\n\\end{tabular}\n")
  end)

  it("prints only the length on request, in each form", function()
    local line = "curve 'a u' 'b u' --u 0..b --where a=3 --where 'b = a + 1' --length"
    assert.equal("length: 20\n", printed(line))
    assert.near(20, json.decode(printed(line .. " --json")).length, 1e-13)
    assert.near(20, tonumber(printed(line .. " --csv"):match "^length\n(.*)\n$"), 1e-13)
    has(printed(line .. " --latex"), "  length \\\\\n  \\hline\n  $20$ \\\\\n")
  end)

  it("works in a given space, with one arc or several", function()
    local line = "curve u u --u 0,6 --space '1, u, u^2, u^3' --json"
    assert_near({ { 0, 0 }, { 2, 2 }, { 4, 4 }, { 6, 6 } }, json.decode(printed(line)).pieces[1].points)
    assert_near(
      { { 3, 3 }, { 4, 4 }, { 5, 5 }, { 6, 6 } },
      json.decode(printed(line .. " --arcs 2")).pieces[2].points
    )
  end)

  it("draws what a script would", function()
    local folder = support.folder {
      ["s.lua"] = [[
        local vl = require "volute"
        local helix = vl.curve { "cos u", "sin u", "u", u = { 0, 6 } }
        local fig = vl.figure { width = "5cm", title = "$h$", view = { eye = { 1, -2, 0.5 } } }
        fig:draw(helix, { color = "red", polygon = true, labels = true }):axes():save "script.svg"]],
    }
    printed("run s.lua", folder)
    local look = "--width 5cm --title '$h$' --eye 1,-2,1/2 --color red --labels --axes"
    printed("curve 'cos u' 'sin u' u --u 0,6 -o prompt.svg " .. look, folder)
    assert.equal(shell.read(folder .. "/script.svg"), shell.read(folder .. "/prompt.svg"))
  end)
end)

describe("volute surface and volume", function()
  it("print their nets", function()
    local saddle = "surface u v 'u v' --u 0,2 --v 0,3 --patches 2,1"
    has(printed(saddle .. " --csv"), "patch_u,patch_v,i,j,x,y,z,weight\n1,1,0,0,0,0,0,1\n")
    has(printed(saddle), "patches:    2 x 1\nspace in u: 1, u\nends in u:  0, 1, 2\nspace in v: 1, v\n")
    has(printed(saddle), "      2         1   1   1   2   3   6\n")
    has(printed "volume u 2v 3w --u 0,1 --v 0,1 --w 0,1 --cells 1x1x1 --csv", "\n1,1,1,1,1,1,1,2,3,1\n")
  end)
end)

describe("volute space", function()
  it("prints its lengths and its matrix", function()
    local text = printed(CIRCLE_SPACE)
    has(text, "critical length: 6.28318530718\ndesign length:   3.14159265359\n")
    has(
      text,
      "function   b0   b1   b2\n1           1    1    1\nsin(u)      0    1    1\ncos(u)      1    1    0\n"
    )
  end)

  it("gives everything as JSON, with null for no bound", function()
    local space = json.decode(printed(CIRCLE_SPACE .. " --json"))
    assert.same({ 3, { "1", "sin(u)", "cos(u)" } }, { space.dimension, space.functions })
    assert_near({ 2 * math.pi, math.pi }, { space.critical_length, space.design_length })
    assert_near({ { 1, 1, 1 }, { 0, 1, 1 }, { 1, 1, 0 } }, space.matrix)
    assert_near({ { 1, -1, 0 }, { -1, 1, 1 }, { 1, 0, -1 } }, space.coefficients)
    assert.equal(
      '{"critical_length": null, "design_length": null}\n',
      printed "space 1 u --u 0,1 --lengths --json"
    )
  end)

  it("gives the matrix or its inverse as CSV", function()
    local line = "space '1, u, u²' --u 0,1 --csv"
    assert.equal("function,b0,b1,b2\n1,1,1,1\nu,0,0.5,1\nu^2,0,0,1\n", printed(line))
    assert.equal("function,1,u,u^2\nb0,1,-2,1\nb1,0,2,-2\nb2,0,0,1\n", printed(line .. " --inverse"))
  end)

  it("writes the equation in LaTeX, and draws the basis", function()
    local folder = shell.folder()
    local text = printed(CIRCLE_SPACE .. " --latex -o basis", folder)
    has(
      text,
      "\\[\n\\left[\\begin{array}{c}\n  1 \\\\\n  \\sin(u) \\\\\n  \\cos(u)\n\\end{array}\\right]\n=\n"
    )
    has(text, "{ccc}\n  1 & 1 & 1 \\\\\n  0 & 1 & 1 \\\\\n  1 & 1 & 0\n")
    assert.same({ "basis.pdf", "basis.svg" }, shell.list(folder))
  end)

  it("sets powers, roots and products as LaTeX", function()
    for text, expected in pairs {
      ["u^12*cos(2*u)"] = "u^{12}\\,\\cos(2\\,u)",
      ["u^(-0.5)"] = "u^{-0.5}",
      ["u^1e-05"] = "u^{1\\times 10^{-5}}",
      ["sqrt(1 + sqrt(u^2))"] = "\\sqrt{1 + \\sqrt{u^{2}}}",
      ["2^sin(u)*3"] = "2^{\\sin(u)}\\cdot 3",
    } do
      assert.equal(expected, require("volute.cli.latex").math(text))
    end
  end)
end)

describe("at the prompt", function()
  for _, case in ipairs {
    { "curve", 2, "FORMULA is missing" },
    { "curve u u", 2, "--u 0,2pi" },
    { "surface u v 0 --u 0,1", 2, "the range of v is missing" },
    { "curve u u --u 0,5,1,5", 2, "decimal points" },
    { "curve u u --u 0,u", 2, '--u: "u" is not a' },
    { "curve u u --u 0,1/0", 2, '--u: "1/0" is not a' },
    { "curve u u --u 0,1 --where a", 2, "NAME=VALUE" },
    { "curve u u --u 0,1 --json --csv", 2, "not both" },
    { "curve u u --u 0,1 -o a.bmp", 2, ".svg, .pdf" },
    { "curve u u --u 0,1 --width wide", 2, "--width" },
    { "curve u u --u 0,1 --color crimsn", 2, '"crimson"' },
    { "surface u v 0 --u 0,1 --v 0,1 --patches 2", 2, "M,N" },
    { "curve u u --u 0,1 --where sin=1", 2, '--where: "sin" cannot name a constant' },
    { "curve u u --u 1,0", 1, "--u 1,0 is a reversed range; write 0,1" },
    { "curve u 'a u' --u 0,1", 1, "--where a=…" },
    { "curve u 'sin(u' --u 0,1", 1, "sin(u" },
    { "curve u 'os.exit(0)' --u 0,1", 1, "os" },
    { "curve u 1/u --u -1,1", 1, "zero" },
    { "curve u u --u 0,1 -o no/a.svg", 1, 'cannot write "no/a.svg"' },
    { "surface u v 'cos(u v)' --u 0,1 --v 0,1", 1, "cos(u" },
    { "space 1 'sin u' 'cos u' --u 0,4", 1, "3.14159" },
  } do
    it(("`volute %s` exits with %d and the cause"):format(case[1], case[2]), function()
      support.refused(attempt(case[1]), case[2], case[3])
    end)
  end

  it("each example in --help works", function()
    for _, name in ipairs { "curve", "surface", "volume", "space" } do
      for line in printed(name .. " --help"):gmatch "\n   volute ([^\n]+)" do
        assert.matches("%d", printed(line))
      end
    end
  end)

  it("the manual shows what the commands print", function()
    local count = 0
    for line, text in shell.read("docs/cli.md"):gmatch "```console\n%$ volute ([^\n]+)\n(.-)```" do
      assert.equal(text, printed(line))
      count = count + 1
    end
    assert.equal(2, count)
  end)
end)
