local compiler = require "spec.support.compiler"
local shell = require "spec.support.shell"

describe("libvolute", function()
  it("converts formulas and functions, and notices a denominator that failed", function()
    assert.same({ status = 0, stdout = "", stderr = "" }, shell.run { compiler.program "conversion" })
  end)
end)
