local pages = require "spec.paint.pages"
local raster = require "spec.support.raster"
local shell = require "spec.support.shell"

-- The sampler in each format, from a new process.
local function from_process(environment, prelude)
  local folder = shell.folder()
  shell.write(
    folder .. "/draw.lua",
    ([[
    package.path = %q .. package.path
    %s
    local pages = require "spec.paint.pages"
    for _, format in ipairs(pages.FORMATS) do
      io.write(pages.render(pages.sampler(), format))
    end
  ]]):format(shell.root .. "/?.lua;", prelude or "")
  )
  return shell.check(
    ("%s %s run draw.lua"):format(environment, shell.quote(shell.build .. "/volute")),
    folder
  )
end

local function from_here()
  local files = {}
  for i, format in ipairs(pages.FORMATS) do
    files[i] = pages.render(pages.sampler(), format)
  end
  return table.concat(files)
end

describe("the bytes of a page", function()
  it("do not depend on what the process drew before", function()
    for _, format in ipairs(pages.FORMATS) do
      pages.render(pages.sampler "fi Ж $\\alpha_1 x$ \\textbf{other} ש", format)
      pages.render({ pages.label("$x_1$", 5, 50, 9.5001), pages.label("fi", 5, 70, 30) }, format)
    end
    assert.is_true(from_process "" == from_here())
  end)

  it("hold no date", function()
    assert.is_nil(raster.run_on(pages.render({}, "pdf"), "pdfinfo FILE"):find "Date")
    assert.is_nil(pages.render({}, "pdf"):find "D:%d")
    assert.is_nil(pages.render({}, "png"):find "tIME")
  end)

  it("are the same with a decimal comma and a dotless i", function()
    local folder = shell.folder()
    shell.check { "localedef", "-i", "tr_TR", "-f", "ISO-8859-9", folder .. "/tr_TR" }
    local prelude = [[assert(os.setlocale "" and ("%.1f"):format(0.5) == "0,5")]]
    assert.is_true(from_process("LC_ALL=tr_TR LOCPATH=" .. shell.quote(folder), prelude) == from_here())
  end)
end)

describe("two SVGs in one document", function()
  local first, second = pages.render(pages.sampler "ab", "svg"), pages.render(pages.sampler "xy", "svg")

  it("share no id, and refer only to their own", function()
    local seen = {}
    for _, svg in ipairs { first, second } do
      local own = {}
      for id in svg:gmatch ' id="([^"]*)"' do
        assert.is_nil(seen[id], id)
        seen[id], own[id] = true, true
      end
      assert.truthy(next(own))
      for _, reference in ipairs { 'href="#([^"]*)"', "url%(#([^)]*)%)" } do
        for id in svg:gmatch(reference) do
          assert.is_true(own[id], id)
        end
      end
    end
  end)

  it("each show their own glyphs", function()
    local function inner(svg)
      return (svg:match("<svg.*"):gsub('width="100pt" height="80pt"', 'width="100" height="80"'))
    end
    local both = ([[<svg xmlns="http://www.w3.org/2000/svg" width="100pt" height="160pt" viewBox="0 0 100 160">
      %s<g transform="translate(0 80)">%s</g></svg>]]):format(inner(first), inner(second))
    assert.is_true(
      raster.of_bytes(both, 2).data == raster.of_bytes(first, 2).data .. raster.of_bytes(second, 2).data
    )
  end)
end)

describe("two SVGs inlined in an HTML page #browser", function()
  it("each refer to their own glyphs and clips in Chromium", function()
    local html = "<!DOCTYPE html>"
      .. pages.render(pages.sampler "ab", "svg")
      .. pages.render(pages.sampler "xy", "svg")
    local found = require("spec.support.browser").evaluate(
      shell.write(shell.folder() .. "/both.html", html),
      800,
      [[
      const users = [...page.querySelectorAll("use, [clip-path]")];
      const target = (user) => page.getElementById((user.href?.baseVal ?? user.getAttribute("clip-path")).match(/#([^)]*)/)[1]);
      return {
        users: users.length,
        strays: users.filter((user) => target(user).closest("svg") !== user.closest("svg")).length,
        width: page.querySelector("svg").getBoundingClientRect().width,
      };
    ]]
    )
    assert.equal(2 * (1 + #"inner" + 2), found.users)
    assert.equal(0, found.strays)
    assert.near(100 * 96 / 72, found.width, 0.1)
  end)
end)
