-- The kernels are chosen once in a process, so each instruction set gets the specs in one of its own.
local shell = require "spec.support.shell"

describe("the evaluation kernels", function()
  for _, name in ipairs { "portable", "avx2" } do
    it("pass the specs of accuracy and sampling with VOLUTE_SIMD=" .. name, function()
      local result = shell.run {
        "env",
        "VOLUTE_SIMD=" .. name,
        shell.build .. "/volute",
        "run",
        "spec/support/run.lua",
        "--",
        "--filter-out=dimension 65",
        "spec/geometry/space_spec.lua",
        "spec/geometry/operations_spec.lua",
      }
      assert.matches("%d%d+ passed, 0 failed", result.stdout)
    end)
  end
end)
