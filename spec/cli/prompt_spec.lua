-- volute curve, surface, volume and space. The expected numbers are closed forms.
local geometry = require "spec.support.geometry"
local json = require "dkjson"
local shell = require "spec.support.shell"
local support = require "spec.cli.support"
local vl = require "volute"

local function assert_near(expected, actual)
  geometry.close(expected, actual, 1e-14)
end

local has = support.has

local function attempt(line, folder)
  return shell.run(support.VOLUTE .. " " .. line, folder or shell.folder())
end

local function printed(line, folder)
  local result = attempt(line, folder)
  assert.same({ 0, "" }, { result.status, result.stderr })
  return result.stdout
end

local QUARTER = "curve 'cos u' 'sin u' --u 0,pi/2 --arcs 1"
local CIRCLE_SPACE = "space 1 'sin u' 'cos u' --u 0,pi/2"

describe("volute curve", function()
  it("prints a table with its decimal points in line, and the length", function()
    local text = printed "curve '-u' '10.5 u^2' --u -1,1 --arcs 1"
    has(text, "\n\narc   i    x     y\n  1   0    1    10.5\n  1   1    0   -10.5\n  1   2   -1    10.5\n")
    has(printed "curve 'u - sin u' '1 - cos u' --u 0,2pi", "length:     8\n")
  end)

  it("shows roundoff as 0, but not a small curve, nor with every digit", function()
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

describe("volute curve and surface, for any formula,", function()
  local function length(line)
    return json.decode(printed("curve " .. line .. " --length --json")).length
  end

  it("take any name for a parameter, and the coordinates as one list", function()
    assert.near(2 * math.pi, length "'2 cos φ, 2 sin φ' --phi 0,pi", 1e-12)
    for _, list in ipairs {
      "(3t, 4t)",
      "{3 t, Max[4 t, 0]}",
      "$\\left(3t, 4t\\right)$",
      "y(t) = 4t, x(t) = 3t",
    } do
      assert.near(5, length("'" .. list .. "' --t 0,1"), 1e-12)
    end
    assert.near(5, length "3u 4u --t 0,1", 1e-12)
    has(
      printed "curve 'cos θ' 'sin θ' --θ 0,1",
      "\nspace in θ: 1, sin(θ), cos(θ)\nends in θ:  0, 1\nlength:     1\n"
    )
    local net = printed "surface s t 's t' --t 0,3 --s 0,2"
    has(net, "space in s: 1, s\nends in s:  0, 2\nspace in t: 1, t\nends in t:  0, 3\n")
    has(printed "space 1 x 'x^2' --x 0,1 --csv", "u^2,0,0,1\n")
  end)

  it("take polar curves, graphs and curvatures, in both spellings", function()
    for _, case in ipairs {
      { "r", "1 + cos θ", "--theta 0,2pi", 8 },
      { "y", "cosh x", "--x -1,1", math.exp(1) - math.exp(-1) },
      { "curvature", "s", "--s 0,3", 3 },
    } do
      local key, text, range, expected = table.unpack(case)
      assert.near(expected, length(("'%s = %s' %s"):format(key, text, range)), 1e-9)
      assert.near(expected, length(("--%s '%s' %s"):format(key, text, range)), 1e-9)
    end
    assert.near(8, length "'r(θ) = 1 + cos θ' --theta 0,2pi", 1e-9)
    assert.equal(printed "surface x y 'x y' --x 0,1 --y 0,2", printed "surface 'z = x y' --x 0,1 --y 0,2")
  end)

  it("say what is approximate, by no less than it is", function()
    local folder, line = shell.folder(), "curve 'y = sqrt x' --x 0,4 --tolerance 1e-4 --degree 3"
    local text = printed(line .. " -o root.json", folder)
    has(text, "space in x: 1, x, x^2, x^3\n")
    local stated, curve =
      tonumber(text:match "\nexact: +no\nerror: +(%S+)\n"), vl.load(folder .. "/root.json")
    assert.is_true(curve.error <= stated and stated <= 1.1e-4 * math.sqrt(20)) -- two digits, rounded up
    for k = 0, 400 do
      assert.near(k / 200, curve:at((k / 200) ^ 2)[2], stated)
    end
    has(attempt(line .. " --csv").stderr, "not exact; its error is " .. text:match "\nerror: +(%S+)")
    assert.not_matches("exact", printed "curve 'y = x^2' --x 0,4 --exact")
  end)

  it("list each space with its pieces", function()
    local text = printed "curve 'y = max(0, x)^3' --x -1,1"
    has(text, "space in x: 1, x (for 1)\nspace in x: 1, x, x^2, x^3 (for 2)\n")
    assert.equal(2 + 4, select(2, text:gsub("\n +[12] +%d ", "")))
  end)

  it("write every format of the registry", function()
    for _, format in ipairs(require("volute.formats").ALL) do
      local folder, name = shell.folder(), "a." .. format.ending
      local line = format.ending == "stl" and "surface u v 'u v' --u 0,1 --v 0,1" or QUARTER
      printed(line .. " -o " .. name, folder)
      assert.is_true(#shell.read(folder .. "/" .. name) > 50, name)
    end
  end)

  it("pass the unit and the tolerance to the files that take them", function()
    local folder = shell.folder()
    printed(QUARTER .. " --unit cm --file-tolerance 1/100 -o a.dxf -o a.obj -o a.json", folder)
    local quarter = vl.curve { "cos u", "sin u", u = { 0, "pi/2" }, arcs = 1 }
    for name, options in pairs {
      ["a.dxf"] = { unit = "cm", tolerance = 0.01 },
      ["a.obj"] = { tolerance = 0.01 },
    } do
      assert.equal(
        shell.read(vl.save(quarter, shell.folder() .. "/" .. name, options)),
        shell.read(folder .. "/" .. name)
      )
    end
  end)
end)

describe("volute spline", function()
  local function circle(count)
    local rows = { "name;east;north" }
    for k = 1, count do
      rows[k + 1] = ("p%d;%.17g;%.17g"):format(
        k,
        math.cos(2 * math.pi * k / count),
        math.sin(2 * math.pi * k / count)
      )
    end
    return support.folder { ["a.csv"] = table.concat(rows, "\n") }
  end

  it("goes through the points, and prints its own control points", function()
    -- The parabola through these at even parameters has the middle control point 2 q - (p + r) / 2.
    local folder = support.folder { ["a.txt"] = "0 0\n1 1\n2 0\n" }
    local text = printed("spline a.txt --degree 2 --parameters uniform", folder)
    assert.matches("^data: +3 points\narcs: +1\n", text)
    has(text, "\n\ni   x   y\n0   0   0\n1   1   2\n2   2   0\n")
    assert.equal(text, printed("spline - --degree 2 --parameters uniform <a.txt", folder))
  end)

  it("closes, fits, draws and exports", function()
    local folder, line = circle(200), "spline a.csv --columns east,3 --closed"
    printed(line .. " --count 12 -o a.json -o a.svg", folder)
    local fit = vl.load(folder .. "/a.json")
    assert.equal(12, #fit.points)
    -- Cubic splines with steps h come within 5 h^4 / 384 of a unit circle, in each coordinate.
    local bound = math.sqrt(2) * 5 * (2 * math.pi / 12) ^ 4 / 384
    for k = 0, 50 do
      local point = fit:at(fit.interval[1] + (fit.interval[2] - fit.interval[1]) * k / 50)
      assert.near(1, math.sqrt(point[1] ^ 2 + point[2] ^ 2), bound)
    end
    has(shell.read(folder .. "/a.svg"), "<svg")
    assert.near(2 * math.pi, json.decode(printed(line .. " --length --json", folder)).length, 1e-6)
  end)

  it("takes what settles a doubt about the file", function()
    local folder = support.folder { ["a.txt"] = "7\t7\n\xE0\t\xE1\n0\t0\n3,000\t4,000\n" }
    local flags =
      " --skip 1 --separator tab --decimal , --encoding CP1251 --columns а,б --degree 1 --length"
    assert.equal("length: 5\n", printed("spline a.txt" .. flags, folder))
  end)

  it("names the line of a bad cell", function()
    local result = attempt("spline a.csv", support.folder { ["a.csv"] = "x,y\n0,0\n1,1\n2,oops\n3,1\n" })
    support.refused(result, 1, "oops")
    assert.matches("[ :]4%f[%D]", result.stderr)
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

  it("keeps a function as text for a spreadsheet", function()
    assert.matches("\n%(%-exp%(u%)%),%-1,%-2%.718", printed "space 1 '-exp(u)' --u 0,1 --csv")
    assert.matches("^function,1,%(%-exp%(u%)%)\n", printed "space 1 '-exp(u)' --u 0,1 --csv --inverse")
    assert.matches('\n"besselj%(0, ?u%)",', printed "space 1 'besselj(0, u)' --u 1,2 --csv")
  end)

  it("writes LaTeX that compiles, and that reads back as the same functions", function()
    local folder, equations = shell.folder(), {}
    for i, text in ipairs { "0.00001^u", "exp(u/0.00002)", "log(u)/2*u", "2^sin(u)*3", "sqrt(1 + sqrt(u))" } do
      local from = text:find "exp" and 1e-5 or 0.5
      equations[i] = printed(("space 1 '%s' --u %g,%g --latex"):format(text, from, 1.5 * from))
      local typeset = equations[i]:match "{c}\n  1 \\\\\n  ([^\n]*)"
      assert.near(1, vl.formula(typeset):at(from) / vl.formula(text):at(from), 1e-14)
    end
    equations[#equations + 1] = printed(QUARTER .. " --latex --digits 17")
    local document = "\\documentclass{article}\\begin{document}\n%s\\end{document}\n"
    shell.write(folder .. "/a.tex", document:format(table.concat(equations)))
    shell.check("pdflatex -halt-on-error a.tex", folder)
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
    { "surface u v 'cos(u v)' --u 0,1 --v 0,1 --exact", 1, "cos(u" },
    { "curve u u --u 0,1 --exact --tolerance 1e-3", 2, "not both" },
    { "curve u u --u 0,1 --tolerance fine", 2, "--tolerance: " },
    { "curve u u --u 0,1 --widht 5cm", 2, 'did you mean "--width"?' },
    { "surface u v 0 --patchs 2,1 --u 0,1 --v 0,1", 2, 'did you mean "--patches"?' },
    { "curve x x --x 0,1 --y 0,1", 2, "one range too many" },
    { "surface x y 0 --x 0,1", 2, "the range of another parameter is missing" },
    { "curve u u --r 1 --u 0,1", 2, "--r takes a range such as 0,1 here" },
    { "curve 'y = 1/x' --x -1,1", 1, "x = 0" },
    { "curve u u --u 0,1 --unit cm -o a.svg", 2, "--unit is for -o with .step or .dxf" },
    { "spline", 2, "FILE is missing" },
    { "spline none.csv", 1, 'cannot read "none.csv"' },
    { "spline a.csv --count 5 --tolerance 1", 2, "not both" },
    { "space 1 'sin u' 'cos u' --u 0,4", 1, "3.14159" },
  } do
    it(("`volute %s` exits with %d and the cause"):format(case[1], case[2]), function()
      support.refused(attempt(case[1]), case[2], case[3])
    end)
  end

  it("each example in --help works", function()
    local rows = {}
    for k = 1, 20 do
      rows[k] = ("%g,%g\n"):format(math.cos(k / 3.2), math.sin(k / 3.2))
    end
    local folder = support.folder {
      ["airfoil.dat"] = table.concat(rows),
      ["track.csv"] = "east,north\n" .. table.concat(rows),
    }
    for _, name in ipairs { "curve", "surface", "volume", "spline", "space" } do
      for line in printed(name .. " --help"):gmatch "\n   volute ([^\n]+)" do
        assert.matches("%d", printed(line, folder))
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
