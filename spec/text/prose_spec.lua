local text = require "volute.text"

local function set(source)
  return text.layout(source, 1)
end

-- What each glyph stands for, from left to right.
local function spelt(source)
  local glyphs, texts = set(source).glyphs, {}
  table.sort(glyphs, function(a, b)
    return a.x < b.x
  end)
  for i, glyph in ipairs(glyphs) do
    texts[i] = glyph.text
  end
  return table.concat(texts, "|")
end

describe("text", function()
  it("has the widths and kerning of Computer Modern", function()
    assert.near(0.5, set("a").width, 1e-3)
    assert.near(0.75 + 0.75 - 1 / 9, set("AV").width, 1e-3)
    assert.near(0.575, set("\\textbf{0}").width, 1e-3)
    assert.near(3 * 0.525, set("\\texttt{iW.}").width, 1e-3)
    assert.near(12 * set("Figure $x^2$").width, text.layout("Figure $x^2$", 12).width, 1e-12)
  end)

  it("changes face to the end of a group", function()
    for switch, command in pairs {
      bf = "textbf",
      it = "textit",
      em = "emph",
      tt = "texttt",
      scshape = "textsc",
    } do
      assert.same(set(("a\\%s{b c}d"):format(command)), set(("a{\\%s b c}d"):format(switch)))
    end
    assert.same(set "\\textit{a}b\\textit{c}", set "\\emph{a\\emph{b}c}")
  end)

  it("has ligatures, dashes and quotes", function()
    assert.equal("o|ffi|c|e", spelt "office")
    assert.equal("f|i", spelt "\\texttt{fi}")
    assert.equal("“|1|–|2|—|”", spelt "``1--2---''")
  end)

  it("shows as they are the signs that only math or TeX gives a meaning", function()
    assert.equal("5|%|_|^|&|#|<|$|{|}", spelt "5%_^&#<\\$\\{\\}")
  end)

  it("sets an accent alike however it is typed", function()
    for _, source in ipairs { "\\'e", "\\'{e}", "e\u{301}" } do
      assert.equal(set("é").glyphs[1].id, set(source).glyphs[1].id)
      assert.equal(1, #set(source).glyphs)
    end
  end)

  it("centres lines 1.2 em apart, or more where they would touch", function()
    for _, source in ipairs { "000\n0", "000\r\n0", "000 \\\\ 0" } do
      local glyphs = set(source).glyphs
      assert.near(1.2, glyphs[4].y, 1e-12)
      assert.near(glyphs[2].x, glyphs[4].x, 1e-12)
    end
    local tall = set "$\\dfrac12$"
    assert.is_true(set("$\\dfrac12$\n$\\dfrac12$").depth > 2 * tall.depth + tall.height)
  end)

  it("may be empty", function()
    for _, source in ipairs { "", "${}$", "\u{FEFF}" } do
      assert.equal(0, set(source).width)
      assert.same({ 0, 0, 0, 0 }, set(source).ink)
    end
  end)
end)

describe("other writing systems", function()
  it("take another font only for what Latin Modern lacks", function()
    local glyphs = set("aЖжa α").glyphs
    assert.equal(glyphs[1].font, glyphs[4].font)
    assert.equal(glyphs[2].font, glyphs[3].font)
    assert.not_equal(glyphs[1].font, glyphs[2].font)
    assert.equal(set("$x$").glyphs[1].font, glyphs[6].font)
    assert.equal("x|м|а|к|с", spelt "$x_{макс}$")
  end)

  it("run from right to left, with numbers and formulas in their own order", function()
    assert.equal("a| |ג|ב|א| |b", spelt "a אבג b")
    assert.equal("ד| |1|2| |ב|א", spelt "אב 12 ד")
    assert.equal("x|+|y| |ב|א", spelt "אב $x+y$")
  end)

  it("join Arabic letters", function()
    local joined, alone = set("ببب").glyphs, set("ب").glyphs[1].id
    local forms = { [alone] = true }
    for _, glyph in ipairs(joined) do
      assert.is_nil(forms[glyph.id]) -- final, medial and initial
      forms[glyph.id] = true
    end
    assert.equal(3, #joined)
  end)
end)
