local compiler = require "spec.support.compiler"
local shell = require "spec.support.shell"

it("a C program makes a solid, and is told of its mistakes", function()
  assert.same({ status = 0, stdout = "", stderr = "" }, shell.run { compiler.program "constructions" })
end)
