local shell = require "spec.support.shell"

describe("a batch of labelled pages", function()
  it("stays in the memory that its first few hundred took", function()
    local folder = shell.folder()
    shell.write(
      folder .. "/batch.lua",
      [[
      local pages = require "spec.paint.pages"
      for k = 1, 1500 do
        local items = pages.sampler(("$k = %d$ %s"):format(k, utf8.char(0x410 + k % 60)))
        items[#items + 1] = pages.label("$x$", 5, 20, 5 + k / 100)
        pages.render(items, pages.FORMATS[k % 3 + 1])
        if k == 500 or k == 1500 then
          print(io.open("/proc/self/status"):read("a"):match "VmRSS:%s*(%d+) kB")
        end
      end
    ]]
    )
    local early, late =
      shell.check(shell.lua .. " " .. shell.quote(folder .. "/batch.lua")):match "(%d+)\n(%d+)"
    assert.is_true(late - early < 1500, early .. " kB, then " .. late)
  end)
end)
