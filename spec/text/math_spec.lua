local text = require "volute.text"

-- From Latin Modern Math's MATH table, in ems.
local AXIS, RULE, X_HEIGHT = 0.25, 0.04, 0.431
local SUP_SHIFT, SUP_SHIFT_CRAMPED, SUB_SHIFT = 0.363, 0.289, 0.247
local NUMERATOR_UP, DENOMINATOR_DOWN = 0.394, 0.345
local NUMERATOR_UP_DISPLAY, DENOMINATOR_DOWN_DISPLAY = 0.677, 0.686

local function set(formula)
  return text.layout("$" .. formula .. "$", 1)
end

-- The glyph that a search knows as `char`, with its ink's place, y upwards.
local function glyph(label, char)
  for _, found in ipairs(label.glyphs) do
    if found.text == char then
      local ink, x, y, size = found.font:metrics(found.id), found.x, -found.y, found.size
      local left, right = x + ink.x0 * size, x + ink.x1 * size
      return {
        x = x,
        y = y,
        size = size,
        left = left,
        right = right,
        bottom = y + ink.y0 * size,
        top = y + ink.y1 * size,
      }
    end
  end
  error("no glyph for " .. char)
end

describe("math", function()
  it("has the boxes of pdfLaTeX, to less than any one of TeX's rules would change them", function()
    -- The fonts' metrics differ a little, so the bounds are TeX's own least steps. Its spaces are whole
    -- numbers of mu. Its smallest shift is a subscript's drop, the parameter σ16 of its symbol font.
    local mu, least_shift = 10 / 18, 1.5
    for _, case in ipairs(require "spec.reference.tex_boxes") do
      local label = text.layout("$" .. case[1] .. "$", 10)
      assert.near(case[2], label.width, mu, case[1])
      assert.near(case[3], label.height, least_shift, case[1])
      assert.near(case[4], label.depth, least_shift, case[1])
    end
  end)

  it("spaces by class, in eighteenths of an em", function()
    for formula, eighteenths in pairs {
      ["1 + 2"] = 8,
      ["1 = 2"] = 10,
      ["1 , 2"] = 3,
      ["- 1"] = 0,
      ["1 = - 2"] = 10,
      ["( - 1 )"] = 0,
      ["1 +"] = 0,
      ["1 + - 2"] = 8,
      ["1 : = 2"] = 10,
      ["\\sin 2"] = 3,
      ["\\sin ( 2 )"] = 0,
      ["2 \\sin 2"] = 6,
      ["1 {,} 5"] = 0,
      ["1 \\mathrel{2} 3"] = 10,
      ["1 \\to \\infty"] = 10,
    } do
      local bare = 0
      for word in formula:gmatch "[^ ]+" do
        bare = bare + set(word).width
      end
      assert.near(eighteenths / 18, set(formula).width - bare, 1e-12, formula)
    end
    assert.near(
      2 * set("\\scriptstyle 1").width + set("\\scriptstyle +").width,
      set("\\scriptstyle 1+1").width,
      1e-12
    )
  end)

  it("shrinks and shifts scripts as the font says", function()
    local nested = set "1^{2^{3^4}}"
    assert.same(
      { 1, 0.7, 0.5, 0.5 },
      { glyph(nested, "1").size, glyph(nested, "2").size, glyph(nested, "3").size, glyph(nested, "4").size }
    )
    assert.near(SUP_SHIFT, glyph(nested, "2").y, 1e-12)
    assert.near(SUP_SHIFT * 1.7, glyph(nested, "3").y, 1e-12)
    assert.near(SUP_SHIFT_CRAMPED, glyph(set "\\sqrt{x^2}", "2").y, 1e-12)
    assert.near(-SUB_SHIFT, glyph(set "x_a^c", "a").y, 1e-12)
  end)

  it("stacks scripts apart, the upper one past a letter's lean", function()
    local label = set "f_k^j"
    local sup, sub, f = glyph(label, "j"), glyph(label, "k"), label.glyphs[1]
    assert.is_true(sup.bottom - sub.top >= 4 * RULE - 1e-12)
    assert.near(f.font:metrics(f.id).italic, sup.x - sub.x, 1e-12)
    assert.is_true(sup.x > sub.x)
  end)

  it("centres a fraction on the axis", function()
    for command, shifts in pairs {
      frac = { NUMERATOR_UP, DENOMINATOR_DOWN },
      dfrac = { NUMERATOR_UP_DISPLAY, DENOMINATOR_DOWN_DISPLAY },
    } do
      local label = set("\\" .. command .. "{1}{234}")
      local bar = label.rules[1]
      assert.near(AXIS, -bar.y - bar.height / 2, 1e-12)
      assert.near(RULE, bar.height, 1e-12)
      assert.near(shifts[1], glyph(label, "1").y, 1e-12)
      assert.near(-shifts[2], glyph(label, "3").y, 1e-12)
      assert.near(glyph(label, "1").x, glyph(label, "3").x, 1e-12)
    end
  end)

  it("grows roots and delimiters to their content, however tall", function()
    for _, rows in ipairs { 1, 2, 3, 8, 40 } do
      local column = "\\phantom{\\begin{matrix}1" .. ("\\\\2"):rep(rows - 1) .. "\\end{matrix}}"
      local tall = 1.2 * rows
      for _, pair in ipairs { "()", "[]", "||" } do
        local ink = set("\\left" .. pair:sub(1, 1) .. column .. "\\right" .. pair:sub(2)).ink
        assert.near(tall, ink[4] - ink[2], 0.5 + 1e-9) -- TeX lets them fall so short
        assert.near(AXIS, -(ink[2] + ink[4]) / 2, RULE / 2) -- as a fraction's bar would show
      end
      local root = set("\\sqrt{" .. column .. "}")
      assert.near(root.ink[2], root.rules[1].y, 1e-9) -- the bar meets the sign's top
      assert.is_true(root.ink[4] - root.ink[2] > tall)
    end
  end)

  it("puts an accent over its letter, and scripts as without it", function()
    for command, mark in pairs {
      hat = "\u{302}",
      tilde = "\u{303}",
      bar = "\u{304}",
      dot = "\u{307}",
      vec = "\u{20D7}",
    } do
      for _, letter in ipairs { "x", "A", "f" } do
        local label = set(("\\%s{%s}_1"):format(command, letter))
        local base, accent = label.glyphs[1], glyph(label, mark)
        assert.near(base.font:metrics(base.id).accent, (accent.left + accent.right) / 2, 1e-9)
        -- Clear of its letter, and nearer than half an x's height, so that it reads as that letter's.
        local gap = accent.bottom - glyph(label, letter).top
        assert.is_true(0 < gap and gap < X_HEIGHT / 2)
        assert.same(glyph(set(letter .. "_1"), "1"), glyph(label, "1"))
      end
    end
  end)

  it("puts limits above and below in display style only", function()
    local inline, display = set "\\sum_1^2", set "\\displaystyle\\sum_1^2"
    assert.is_true(glyph(inline, "1").left > glyph(inline, "∑").right)
    assert.is_true(glyph(display, "1").top < glyph(display, "∑").bottom)
    assert.is_true(glyph(display, "2").bottom > glyph(display, "∑").top)
  end)

  it("takes letters from Unicode's alphabets", function()
    for formula, char in pairs {
      x = "𝑥",
      h = "ℎ",
      ["\\alpha"] = "𝛼",
      ["\\Omega"] = "Ω",
      ["\\phi"] = "𝜙",
      ["\\varphi"] = "𝜑",
      ["\\partial"] = "𝜕",
      ["\\mathbf{p}"] = "𝐩",
      ["\\mathbf 2"] = "𝟐",
      ["\\mathrm{d}"] = "d",
      ["\\mathrm\\mu"] = "μ",
      ["\\mathbb{R}"] = "ℝ",
      ["\\mathbb{A}"] = "𝔸",
      ["\\mathcal{L}"] = "ℒ",
      ["\\mathcal{C}"] = "𝒞",
      ["\\mathfrak{g}"] = "𝔤",
      ["\\mathsf{T}"] = "𝖳",
      ["\\mathtt{x}"] = "𝚡",
      ["\\boldsymbol\\omega"] = "𝝎",
      ["\\bm{v}"] = "𝒗",
      ["\\mathbf\\Gamma"] = "𝚪",
      ["-"] = "−",
    } do
      local shown = set(formula).glyphs[1]
      assert.equal(shown.font:shape(char)[1].id, shown.id, formula)
    end
  end)

  it("has every named symbol in Latin Modern Math itself", function()
    local font = set("x").glyphs[1].font
    for name in pairs(require("volute.text.symbols").characters) do
      local glyphs = set("\\" .. name).glyphs
      assert(#glyphs == 1 and glyphs[1].font == font, name)
    end
  end)

  it("can set every command", function()
    local samples = {
      left = "(x\\right)",
      begin = "{matrix}x\\end{matrix}",
      hspace = "{1em}",
      kern = "1em",
      mspace = "{3mu}",
      mkern = "3mu",
    }
    for name in pairs(require "volute.text.commands") do
      local rest = samples[name] or name:find "^[bB]igg?[lrm]?$" and "(" or "{a}{b}"
      assert.is_true(set(("\\sum\\%s %s"):format(name, rest)).width > 0, name)
    end
  end)

  it("reads other spellings alike", function()
    for one, other in pairs {
      ["x^2_1"] = "x_{1}^{2}",
      ["x²"] = "x^2",
      ["x₁₀⁻³"] = "x_{10}^{-3}",
      ["f''"] = "f^{\\prime\\prime}",
      ["f'^2"] = "f^{\\prime2}",
      ["α≤π·2"] = "\\alpha\\le\\pi\\cdot2",
      ["√2"] = "\\sqrt{2}",
      ["\\frac12"] = "\\frac{1}{2}",
      ["a+1\\over b"] = "\\frac{a+1}{b}",
      ["{n\\choose k}"] = "\\binom nk",
      ["{\\bf p}_0"] = "\\mathbf{p}_0",
      ["x\u{302}"] = "\\hat x",
      ["a\\mkern18mu b"] = "a\\quad b",
      ["a\\hspace{0.5em}b"] = "a\\enspace b",
      ["1,\\dots,n"] = "1,\\ldots,n",
      ["1+\\dots+n"] = "1+\\cdots+n",
      ["\\operatorname{sin}x"] = "\\sin x",
      [" a +\n b "] = "a+b",
      ["\\begin{array}{cc}1&22\\\\33&4\\\\\\end{array}"] = "\\begin{matrix}1&22\\\\33&4\\end{matrix}",
    } do
      assert.same(set(other), set(one), one)
    end
    assert.same(set "x", text.layout("\\(x\\)", 1))
    assert.same(set "\\displaystyle\\frac12", text.layout("$$\\frac12$$", 1))
  end)
end)
