-- The Lua blocks of each page run in order, as one script in an empty folder; so do its commands.
local shell = require "spec.support.shell"

local pages = { "README.md", "gallery/README.md" }
for _, name in ipairs(shell.list "docs") do
  pages[#pages + 1] = name:match "%.md$" and "docs/" .. name or nil
end

-- The page with all but its Lua blanked, so that an error names the page's own line.
local function script_of(text)
  local lines, inside, found = {}, false, false
  for line in text:gmatch "([^\n]*)\n" do
    inside = inside and line ~= "```"
    lines[#lines + 1] = inside and line or ""
    inside = inside or line == "```lua"
    found = found or inside
  end
  return found and 'vl = require "volute" ' .. table.concat(lines, "\n")
end

local function anchors_of(text)
  local anchors = {}
  for heading in text:gmatch "\n#+ ([^\n]+)" do
    anchors[heading:lower():gsub("[^%w %-]", ""):gsub(" ", "-")] = true
  end
  return anchors
end

for _, page in ipairs(pages) do
  describe(page, function()
    local text = shell.read(page)

    if script_of(text) then
      it("has examples that run", function()
        local folder = shell.folder()
        local result = shell.volute({ "run", shell.write(folder .. "/page.lua", script_of(text)) }, folder)
        assert.same({ 0, "" }, { result.status, result.stderr })
      end)
    end

    for command in text:gmatch "\nbuild/volute ([^\n]+)" do
      it("has a command that runs: " .. command, function()
        local folder = shell.folder()
        shell.check { "ln", "-s", shell.root .. "/scripts", shell.root .. "/spec", folder }
        assert.equal(0, shell.run(shell.quote(shell.build .. "/volute") .. " " .. command, folder).status)
      end)
    end

    it("links only to what is there", function()
      local prose, count = text:gsub("\n```.-\n```", ""):gsub("`[^`\n]*`", "code"), 0
      for _, pattern in ipairs { "%]%(([^)#]*)#?([^)]*)%)", 'src="([^"]+)()"', 'href="([^"]+)()"' } do
        for target, anchor in prose:gmatch(pattern) do
          local path = target == "" and page or page:gsub("[^/]+$", "") .. target
          assert.is_true(shell.exists(path), path)
          if type(anchor) == "string" and anchor ~= "" then
            assert.is_true(anchors_of(shell.read(path))[anchor], path .. "#" .. anchor)
          end
          count = count + 1
        end
      end
      assert.is_true(count > 0 or page ~= "README.md")
    end)
  end)
end

describe("the tutorial", function()
  it("prints its scripts as they are", function()
    for _, name in ipairs(shell.list "scripts/tutorial") do
      assert.matches(shell.read("scripts/tutorial/" .. name), shell.read "docs/tutorial.md", 1, true)
    end
  end)
end)
