-- Two independent routes agree: the paper's formulas in doubles, and the engine in ball arithmetic.
local compare = require "spec.support.matrices"
local shell = require "spec.support.shell"
local vl = require "volute"

local paper, pi = vl.paper, math.pi
local omega = 1 / (3 * pi)

local function assert_same_basis(engine, space, tolerance)
  local alpha, beta = table.unpack(engine.interval)
  for _, t in ipairs { 0, 0.13, 0.5, 0.81 } do
    for order = 0, 2 do
      local u = alpha + t * (beta - alpha)
      compare.rows({ engine:basis(u, order) }, { space:basis(u, order) }, tolerance)
      compare.rows({ engine:ordinary(u, order) }, { space:ordinary(u, order) }, 1e-14)
    end
  end
end

local function example_3_5()
  local e, u = vl.exp, vl.u
  local down, up = e(-omega * u), e(omega * u)
  return vl.space {
    1,
    down * vl.cos(u),
    down * vl.sin(u),
    up * vl.cos(u),
    up * vl.sin(u),
    u = { 0, 5 * pi / 6 },
  }
end

describe("the engine's matrix is the paper's in", function()
  for number, case in pairs {
    ["3.1"] = { { "1", "sin(u)", "cos(u)", "sin(2u)", "cos(2u)" }, { 0.2, 1.3, pi / 2, 3 } },
    ["3.2"] = { { "1", "sinh(u)", "cosh(u)", "sinh(2u)", "cosh(2u)" }, { 0.2, 1.3, 2 } },
    ["3.6"] = { { "1", "u", "u^2", "sin(u)", "cos(u)" }, { 2, pi, 3 * pi / 2, 6 } },
  } do
    it("Example " .. number, function()
      for _, beta in ipairs(case[2]) do
        case[1].u = { 0, beta }
        local engine, example = vl.space(case[1]), paper.example(number, { beta = beta })
        compare.rows(example.printed.matrix, engine:matrix(), 1e-14)
        assert_same_basis(engine, example, 1e-12)
      end
    end)
  end

  it("Example 3.4", function()
    for _, degree in ipairs { 1, 2, 5, 12, 30 } do
      local engine = vl.space.polynomial { degree = degree, u = { 0, 1 } }
      compare.rows(paper.example("3.4", { degree = degree }).printed.matrix, engine:matrix(), 1e-15)
    end
  end)

  it("Example 3.5", function()
    local example = paper.example "3.5"
    compare.decimals(example.printed.matrix, example_3_5():matrix())
    assert_same_basis(example_3_5(), example, 1e-13)
  end)
end)

describe("the engine agrees with", function()
  local spaces = {
    { "1", "u", u = { -1, 3 } },
    { "1", "u", "log(u)", u = { 1, 3 } },
    { "1", "u", "sin(u)", "cos(u)", u = { -1, 4 } },
    { "1", "u^0.5", "u", "u^1.75", "u^3.2", u = { 0.25, 4 } },
    { "1", "u", "exp(u/4)*sin(u)", "exp(u/4)*cos(u)", "exp(-u)", "exp(2u)", u = { 0, 3 } },
    { "1", "u", "u^2", "sin(u)", "cos(u)", "u*sin(u)", "u*cos(u)", "sin(2u)", "cos(2u)", u = { 0, 4 } },
  }
  for _, functions in ipairs(spaces) do
    local name = " for " .. table.concat(functions, ", ")

    it("the nested sums of Theorem 2.1" .. name, function()
      local engine = vl.space(functions)
      compare.rows(engine:matrix(), paper.matrix(engine), 1e-12)
    end)

    if #functions > 2 then -- second derivatives that are all zero have no scale to compare by
      it("the determinant formulas and the construction of section 3.3" .. name, function()
        local engine = vl.space(functions)
        for _, route in ipairs { paper.determinant_basis, paper.construction } do
          assert_same_basis(engine, route(engine), 1e-10)
          compare.rows(engine:matrix(), paper.matrix(route(engine)), 1e-10)
        end
      end)
    end
  end

  for theorem, family in pairs { ["3.1"] = "trigonometric", ["3.2, corrected,"] = "hyperbolic" } do
    it(("Theorem %s and the closed %s basis"):format(theorem, family), function()
      for order = 1, 5 do
        for _, beta in ipairs { 1.3, 2.5 } do
          local engine = vl.space[family] { order = order, u = { 0, beta } }
          local closed = paper[family] { order = order, beta = beta }
          assert_same_basis(engine, closed, 1e-12)
          for j = 1, order do
            compare.rows({ engine:basis(0, j), engine:basis(beta, j) }, { closed:end_derivatives(j) }, 1e-11)
          end
          compare.rows(engine:matrix(), paper.matrix(closed), 1e-11)
        end
      end
    end)
  end

  it("the first zero of the Wronskians, on the critical length", function()
    local critical = example_3_5():critical_length()
    local wide = paper.construction(paper.ordinary {
      {},
      { exp = -omega, cos = 1 },
      { exp = -omega, sin = 1 },
      { exp = omega, cos = 1 },
      { exp = omega, sin = 1 },
      u = { 0, 7 },
    })
    local crossings = 0
    for i = 2, 4 do
      local sign = wide:wronskian(i, 0.5)
      for step = 1, 50 do
        assert.is_true(sign * wide:wronskian(i, 0.5 + (critical - 1e-9 - 0.5) * step / 50) > 0)
      end
      crossings = crossings + (sign * wide:wronskian(i, critical + 1e-9) < 0 and 1 or 0)
    end
    assert.is_true(crossings > 0)
  end)

  it("Theorem 2.2, on the control points of a cycloid", function()
    local T = paper.example("3.6", { beta = 5 }).printed.matrix
    local space = vl.space { "1", "u", "u^2", "sin(u)", "cos(u)", u = { 0, 5 } }
    for j, point in ipairs(vl.curve({ "u - sin u", "1 - cos u", space = space }).arcs[1].points) do
      assert.near(T[2][j] - T[4][j], point[1], 1e-14)
      assert.near(T[1][j] - T[5][j], point[2], 1e-14)
    end
  end)

  it("Theorem 2.3, on the control net of a hyperboloid", function()
    local A = paper.matrix(paper.trigonometric { order = 1, beta = 2 })
    local B = paper.matrix(paper.hyperbolic { order = 1, beta = 1 })
    local surface =
      vl.surface { "cosh v cos u", "cosh v sin u", "sinh v", u = { 0, 2 }, v = { 0, 1 }, patches = { 1, 1 } }
    for i, row in ipairs(surface.patches[1][1].points) do
      for j, point in ipairs(row) do
        compare.rows({ { A[3][i] * B[3][j], A[2][i] * B[3][j], B[2][j] } }, { point }, 1e-14)
      end
    end
  end)

  it("Algorithm 2.1, on the weights of Figure 1", function()
    for order = 2, 4 do
      local T = paper.matrix(paper.trigonometric { order = order, beta = pi / 2 })
      local space = vl.space.trigonometric { order = order, u = { 0, pi / 2 } }
      local curve =
        vl.curve { "(sin u + cos u)/sqrt(2)", "1.5 cos(2u)", denominator = "5/8 - sin(2u)/2", space = space }
      local weights = curve.arcs[1].weights
      for j, weight in ipairs(weights) do
        assert.near(5 / 8 - T[4][j] / 2, weight, 1e-14)
      end
      local least = math.min(table.unpack(weights))
      assert.is_true(
        ({ least == weights[3] and least < 0, math.abs(least) < 1e-15, least > 0.01 })[order - 1]
      )
    end
  end)
end)

describe("the script of the paper's examples", function()
  it("prints each of them, with no difference past the printed digits", function()
    local result = shell.volute { "run", "scripts/paper/examples.lua" }
    assert.equal(0, result.status, result.stderr)
    for number = 1, 6 do
      assert.matches("Example 3." .. number, result.stdout, 1, true)
    end
    local count = 0
    for difference in result.stdout:gmatch "differ by ([%d.e+-]+)" do
      assert.is_true(tonumber(difference) <= 5e-5)
      count = count + 1
    end
    assert.is_true(count >= 12)
  end)
end)
