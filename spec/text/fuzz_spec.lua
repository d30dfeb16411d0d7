-- VOLUTE_FUZZ=N tries N times as many labels.
local commands = require "volute.text.commands"
local fuzz = require "spec.support.fuzz"
local pages = require "spec.paint.pages"
local symbols = require "volute.text.symbols"
local text = require "volute.text"

local pick, words = fuzz.pick, fuzz.words
local ROUNDS = 600 * fuzz.FACTOR

local function names(map)
  local list = {}
  for name in pairs(map) do
    list[#list + 1] = "\\" .. name .. " "
  end
  table.sort(list)
  return list
end

local COMMANDS, SYMBOLS = names(commands), names(symbols.characters)
local ACCENTS, SIGNS = names(symbols.text_accents), names(symbols.text_characters)
local LETTERS =
  words "x f 1 + = , ( | . ' ² ₁ α é Ж א ب √ ∫ … ~ -- fi \u{301} \u{200D} \u{202E} \u{2067} \u{FE0F} \u{A0} \\! \\,"
local FACES = words [[\textbf \textit \texttt \textsc \text \emph \underline \textsuperscript \bf]]
local NOISE =
  words "$ $$ { } ^ _ & \\\\ \\ [ ] \\( \\] \\left \\right \\middle \\end{matrix} {-3em} \t \r \0 \xFF \u{85} \u{2028}"

-- Mostly well formed, so that layout is reached; the capitals stand for parts to make.
local FORMS = {
  M = words [[L L L S MM MM MM {M} M^{M} M_{M} C{M} C{M}{M} CL F{T} \sqrt[M]{M} \left(M\middle|M\right\}
    \begin{cases}M&M\\M\end{cases} \substack{M\\M} \hspace{-2em} {}]],
  T = words "L L G TT TT TT {T} F{T} A{T} AL $M$ $M$ $M$ T\\\\T",
  L = LETTERS,
  S = SYMBOLS,
  C = COMMANDS,
  F = FACES,
  A = ACCENTS,
  G = SIGNS,
}

local function grow(part, depth)
  local form = pick(FORMS[depth == 0 and "L" or part])
  if depth == 0 or not part:find "[MT]" then
    return form
  end
  return (form:gsub("[MTLSCFAG]", function(inner)
    return grow(inner, depth - 1)
  end))
end

local function random_label()
  local source = math.random(2) == 1 and grow("T", 5) or "$" .. grow("M", 6) .. "$"
  if math.random(3) == 1 then
    local at = math.random(0, #source)
    source = source:sub(1, at) .. pick(NOISE) .. source:sub(at + math.random(2))
  end
  return source
end

describe("a random label", function()
  it("is set within finite bounds and painted, or else refused in words", function()
    math.randomseed(5)
    local set = 0
    for round = 1, ROUNDS do
      local source = random_label()
      local done, result = pcall(text.layout, source, 10)
      if done then
        set = set + 1
        local sum = result.width
          + result.height
          + result.depth
          + result.ink[1]
          + result.ink[2]
          + result.ink[3]
          + result.ink[4]
        assert(sum - sum == 0, source)
        local painted, complaint =
          pcall(pages.render, { { text = result, x = 10, y = 40 } }, pages.FORMATS[round % 3 + 1])
        assert(painted, ("%q: %s"):format(source, complaint))
      else
        local worded = result:find ': label "'
          or result:find ": a label "
          or result:find ": no installed font"
        assert(
          worded and utf8.len(result) and not result:find "volute[]/]",
          ("%q: %s"):format(source, result)
        )
      end
    end
    assert.is_true(set > ROUNDS / 3)
  end)
end)
