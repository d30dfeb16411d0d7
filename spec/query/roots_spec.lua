local support = require "spec.query.support"
local vl = require "volute"

local close, refuses, pi = support.close, support.refuses, math.pi

describe("roots", function()
  it("come in order, with those at the ends", function()
    close({ 0, pi, 2 * pi, 3 * pi }, vl.roots("sin x", { 0, "3pi" }), 1e-15)
    close({ 0, pi, 2 * pi, 3 * pi }, vl.roots(math.sin, { 0, "3pi" }), 1e-15)
    close({ -math.sqrt(3), math.sqrt(3) }, vl.roots("θ^2 = a", { -2, 2 }, { a = 3 }), 3e-16)
    assert.equal(318, #vl.roots("sin(1/x)", { 1e-3, 1 }))
  end)

  it("count once if they are multiple, and not at all if they are only near", function()
    close({ 1.5 * pi, 3.5 * pi }, vl.roots("sin(x) + 1", { 0, 12 }), 1e-14)
    close({ 0.1 }, vl.roots("x^2 - 0.2x + 0.01", { -1, 1 }), 1e-15)
    close({ 1 }, vl.roots("x^4 - 4x^3 + 6x^2 - 4x + 1", { 0, 3 }), 1e-14)
    close({ -1e-10, 1e-10 }, vl.roots("x^2 - 1e-20", { -1, 2 }), 1e-25)
    assert.same({}, vl.roots("(x - 0.3)^2 + 1e-14", { -1, 2 }))
    close(
      { 0.1 },
      vl.roots(function(x)
        return x * x - 0.2 * x + 0.01
      end, { -1, 1 }),
      1e-9
    )
  end)

  it("are no poles, jumps or underflows", function()
    close({ -pi, 0, pi }, vl.roots("tan x", { -5, 5 }), 1e-15)
    close({ -pi, 0, pi }, vl.roots(math.tan, { -5, 5 }), 1e-15)
    assert.same({}, vl.roots("floor(x) - 0.5", { -2, 2 }))
    assert.same({ 0 }, vl.roots("x e^(-x^2)", { -50, 50 }))
  end)

  it("are found at any scale, in a spike, and where the domain ends", function()
    close({ math.log(2) }, vl.roots("e^x - 2", { -700, 700 }), 2e-16)
    local half = 1e-4 * math.sqrt(math.log(2))
    close({ 0.37 - half, 0.37 + half }, vl.roots("exp(-1e8(x - 0.37)^2) = 1/2", { -1, 1 }), 1e-15)
    close({ 0.3 }, vl.roots("sqrt(x - 0.3)", { -1, 2 }), 1e-15)
  end)

  it("are those of a random product", function()
    math.randomseed(31)
    for _ = 1, 30 do
      local roots, product = {}, vl.exp(vl.u)
      for i = 1, math.random(1, 8) do
        roots[i] = (roots[i - 1] or -1) + 10 ^ support.between(-5, 0)
        product = product * (vl.u - roots[i]) ^ math.random(1, 3)
      end
      close(roots, vl.roots(product, { -2, 8 }), 1e-13)
    end
  end)

  it("cannot be listed if they fill a stretch", function()
    refuses(function()
      vl.roots("x + abs(x)", { -1, 1 })
    end, "is 0 all the way")
  end)

  it("finds the 35,000 roots that its budget promises, and refuses far more", function()
    assert.equal(35000, #vl.roots("sin x", { 1, 35000 * pi + 1 }))
    refuses(function()
      vl.roots("sin x", { 0, 1e9 })
    end, "too many roots")
  end)
end)
