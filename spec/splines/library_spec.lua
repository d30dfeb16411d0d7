local compiler = require "spec.support.compiler"
local shell = require "spec.support.shell"

describe("libvolute", function()
  it("makes, edits, fits and joins splines", function()
    assert.same({ status = 0, stdout = "", stderr = "" }, shell.run { compiler.program "splines" })
  end)
end)
