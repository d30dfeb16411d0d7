local failure = require "volute.failure"
local vl = require "volute"

describe("failure.try", function()
  it("gives a call's results", function()
    assert.same({ n = 3, 1, nil, 3 }, table.pack(failure.try(table.unpack, { 1, nil, 3 }, 1, 3)))
  end)

  it("gives the parts of a refusal, whatever its words", function()
    local result, refusal = failure.try(failure.raise, "interrupted", { unbound = "a" })
    assert.is_nil(result)
    assert.same({ "interrupted", "invalid", "a" }, { refusal.message, refusal.status, refusal.unbound })
    local line = vl.curve { "u", u = { 0, 1 } }
    assert.equal("invalid", select(2, failure.try(line.at, line, 2)).status)
  end)

  it("lets an error that is not Volute's go on, and leaves Volute's a string for scripts", function()
    assert.same({ false, "mine" }, { pcall(failure.try, error, "mine", 0) })
    assert.matches("^[^:]*failure_spec.lua:%d+: no$", (select(2, pcall(failure.raise, "no", {}))))
  end)
end)
