local shell = require "spec.support.shell"
local text = require "volute.text"

describe("a bad label", function()
  -- stylua: ignore
  for _, case in ipairs {
    { [[$\alhpa$]], [[unknown command \alhpa; did you mean \alpha?]] },
    { [[$\nosuchcommand{x}$]], [[unknown command \nosuchcommand]] },
    { [[$\textcolor{red}{x}$]], "its option color" },
    { [[\textbff{x}]], [[unknown command \textbff; did you mean \textbf?]] },
    { [[a\]], [[unknown command \; \backslash in math]] },
    { [[\alpha]], [[\alpha belongs in math]] },
    { "$\alpha$", [[Lua took the start of \alpha for an escape; write \\alpha]] },
    { "$\frac12$", [[start of \frac]] },
    { "$\theta$", [[start of \theta]] },
    { "$\nu$", [[start of \nu]] },
    { "\textbf{a}", [[start of \textbf]] },
    { "a\0b", "control character U+0000" },
    { "caf\xE9", "not valid UTF-8: byte 4 is 0xE9" },
    { "é costs $5", "the math that opens at character 9 has no closing $" },
    { "$x^{2$", "the { at character 4 has no }" },
    { "x}", "the } at character 2 has no {" },
    { "$x^$", "^ lacks an argument" },
    { [[$\frac{1}$]], [[\frac lacks an argument]] },
    { [[\textbf]], [[\textbf needs an argument]] },
    { "$x^a^b$", "double superscript" },
    { "$x_a_b$", "double subscript" },
    { [[$\left(x$]], [[\left has no \right]] },
    { [[$x\right)$]], [[\right has no \left]] },
    { [[$\left x\right)$]], [[\left needs a delimiter]] },
    { [[$\sqrt[3{x}$]], "has no closing ]" },
    { [[$x\limits^2$]], "must follow an operator" },
    { [[$a&b$]], "only separates the columns" },
    { [[$\begin{table}x\end{table}$]], "unknown environment {table}" },
    { [[$\begin{matrix}x\end{pmatrix}$]], [[has no \end{matrix}]] },
    { [[$\begin{array}x\end{array}$]], "takes l, c or r" },
    { [[$\substack x$]], "takes its rows in braces" },
    { [[\hspace{3 miles}]], "takes a length" },
    { [[\hspace{1001em}]], "limit of 1000 em" },
    { [[$\overbrace{\hspace{900em}}$]], "limit of 500 em" },
    { ("x"):rep(10001), "limit of 10000 bytes" },
    { ("{"):rep(5000), "limit of 100 levels" },
    { "$" .. ("\\sqrt"):rep(1500) .. " x$", "limit of 100 levels" },
    { "$" .. ("1\\over"):rep(1500) .. "1$", "limit of 100 levels" },
    { "a\u{10FFFD}", "(U+10FFFD); install one" },
    { 5, "a label must be a string, not 5" },
  } do
    it("is refused with: " .. case[2], function()
      assert.error_matches(function()
        text.layout(case[1], 10)
      end, case[2], 1, true)
    end)
  end

  it("is refused at a size out of range", function()
    for _, size in ipairs { 0, -1, 1001, 0 / 0, "10" } do
      assert.error_matches(function()
        text.layout("x", size)
      end, "a label's size must be")
    end
  end)
end)

describe("Latin Modern", function()
  local MATH = shell.check { "fc-match", "--format=%{file}", "Latin Modern Math" }

  -- Sets a formula where VOLUTE_FONTS names `folder`, and fontconfig knows only `known`.
  local function run(folder, known)
    local config = ("<fontconfig><dir>%s</dir><cachedir>%s/cache</cachedir></fontconfig>"):format(
      known or folder .. "/none",
      folder
    )
    shell.write(folder .. "/fonts.conf", config)
    shell.write(folder .. "/set.lua", '\nio.write(require("volute.text").layout("$1$", 10).width)')
    local environment = { "env", "VOLUTE_FONTS=" .. folder, "FONTCONFIG_FILE=" .. folder .. "/fonts.conf" }
    return shell.run(
      shell.command(environment) .. " " .. shell.command { shell.build .. "/volute", "run", "set.lua" },
      folder
    )
  end

  it("is found in the folder that VOLUTE_FONTS names", function()
    local folder = shell.folder()
    shell.write(folder .. "/latinmodern-math.otf", shell.read(MATH))
    assert.equal("5", run(folder).stdout)
  end)

  it("is found by fontconfig wherever else it is", function()
    assert.equal("5", run(shell.folder(), MATH:match "(.*)/").stdout)
  end)

  it("is named, at the script's line, if it is missing or damaged", function()
    for _, length in ipairs { false, 0, 100, 50000, -2000 } do
      local folder = shell.folder()
      if length then
        shell.write(folder .. "/latinmodern-math.otf", shell.read(MATH):sub(1, length))
      end
      local result = run(folder)
      assert.equal(1, result.status, tostring(length))
      assert.matches(
        "set%.lua:2: the font LatinModernMath%-Regular %(latinmodern%-math%.otf%) is missing",
        result.stderr
      )
    end
  end)
end)
