local shell = require "spec.support.shell"
local text = require "volute.text"

describe("docs/labels.md", function()
  for section, form in pairs { Math = "$%s$", Text = "%s" } do
    it("lists in its table of " .. section .. " only what can be set", function()
      local body, count = shell.read("docs/labels.md"):match("\n## " .. section .. "\n(.-)\n## "), 0
      for row in body:gmatch "\n(|[^\n]*)" do
        for sample in row:gmatch "`(.-)`" do
          count = count + 1
          assert.is_true(text.layout(form:format("a " .. sample .. " b"), 10).width > 0, sample)
        end
      end
      assert.is_true(count > 30)
    end)
  end
end)
