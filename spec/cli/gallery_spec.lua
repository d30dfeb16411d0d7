local shell = require "spec.support.shell"
local support = require "spec.cli.support"

local drawing, has = support.drawing, support.has

local function gallery(folder, ...)
  return shell.volute({ "gallery", ... }, folder)
end

---The index and the files that it offers to download.
local function published(folder)
  local paths = {}
  for _, path in ipairs(shell.list(folder)) do
    paths[#paths + 1] = not (path:find "^%.volute/" or path:find "^explore/") and path or nil
  end
  return paths
end

local function titles(folder)
  local found = {}
  for title in shell.read(folder .. "/index.html"):match("<main>.*</main>"):gmatch "<h3>(.-)</h3>" do
    found[#found + 1] = title
  end
  return found
end

describe("volute gallery", function()
  local SCRIPTS = {
    ["scripts/top.lua"] = 'os.execute "sleep 0.1" print "top" leaked = true ' .. drawing "top",
    ["scripts/b/line-10.lua"] = "assert(not leaked) print(math.random(1 << 30)) " .. drawing("line-10", 10),
    ["scripts/b/line-2.lua"] = 'io.stderr:write "two\\n" ' .. drawing("line-2", 2, 'title = "Two $x_2$"'),
    ["scripts/a/numbers.lua"] = 'print((require "_shared"))',
    ["scripts/a/_shared.lua"] = 'assert(..., "run as a script") return "shared"',
    ["scripts/.hidden/x.lua"] = 'error "hidden"',
    ["scripts/notes.txt"] = "not a script",
  }

  it("renders scripts/ into gallery/ by section, in natural order", function()
    local folder = support.folder(SCRIPTS)
    shell.check("ln -s .. scripts/a/loop", folder)
    local result = gallery(folder)
    assert.equal("two\ngallery/index.html has 3 figures from 4 scripts.\n", result.stderr)
    assert.matches("^top\nshared\n%d+\n$", result.stdout)
    assert.equal(0, result.status)
    assert.same(
      { "b/line-10.pdf", "b/line-10.svg", "b/line-2.pdf", "b/line-2.svg", "index.html", "top.pdf", "top.svg" },
      published(folder .. "/gallery")
    )
    assert.same({ "Top", "Numbers", "Two $x_2$", "Line 10" }, titles(folder .. "/gallery"))
    shell.check(support.VOLUTE .. " run scripts/b/line-2.lua", folder)
    assert.equal(shell.read(folder .. "/line-2.pdf"), shell.read(folder .. "/gallery/b/line-2.pdf"))
  end)

  it("gives the same with any number of jobs or shards, in one folder or several", function()
    local one, many, shards = support.folder(SCRIPTS), support.folder(SCRIPTS), support.folder(SCRIPTS)
    assert.same(gallery(one, "--jobs", 1), gallery(many, "--jobs", 4))
    local whole = support.contents(one .. "/gallery")
    assert.same(whole, support.contents(many .. "/gallery"))
    local printed = support.session(
      [[
      for i in 1 2 3; do "$VOLUTE" gallery --shard $i/3 & done; wait
      for i in 1 2 3 4 5; do "$VOLUTE" gallery --shard $i/5 --out $i && cp -r $i/. joined || exit; done
      "$VOLUTE" gallery --index-only --out joined]],
      shards
    )
    assert.equal(2 * 3, select(2, printed:gsub("\n", "")))
    assert.same({ "index.html", "top.pdf", "top.svg" }, published(shards .. "/1"))
    assert.same(whole, support.contents(shards .. "/gallery"))
    assert.same(whole, support.contents(shards .. "/joined"))
  end)

  it("runs scripts at the same time", function()
    local meet =
      'io.open("%s", "w"):close() assert(os.execute "timeout 30 sh -c \'until test -e %s; do sleep 0.01; done\'")'
    local folder = support.folder { ["a.lua"] = meet:format("a", "b"), ["b.lua"] = meet:format("b", "a") }
    assert.equal(0, gallery(folder, "--jobs", 2).status)
  end)

  it("reports each failure with its line, and goes on", function()
    local folder = support.folder {
      ["a.lua"] = "\n\nerror 'broken'",
      ["b.lua"] = "\nlocal = 1",
      ["c.lua"] = "os.exit(3)",
      ["d.lua"] = drawing "d" .. "os.exit(0)",
      ["e.lua"] = "\0\0\0\0",
      ["deeper/f.lua"] = "error 'only a named folder is searched'",
    }
    local result = gallery(folder)
    support.refused(result, 1, "volute: a.lua:3: broken\nvolute: b.lua:2: ")
    has(result.stderr, "c.lua: it exited with status 3")
    has(result.stderr, 'cannot read "e.lua"')
    has(result.stderr, "4 scripts failed:\n  a.lua\n  b.lua\n  c.lua\n  e.lua\n")
    assert.same({ "D" }, titles(folder .. "/gallery"))
  end)

  it("lets the first of two scripts keep a name that both save", function()
    local folder = support.folder {
      ["a.lua"] = drawing("same", 1, 'title = "First"'),
      ["b.lua"] = 'os.execute "sleep 0.05" ' .. drawing("same", 5, 'title = "Second"'),
    }
    support.refused(gallery(folder), 1, 'b.lua: "gallery/same.svg" is also saved by a.lua')
    shell.check(support.VOLUTE .. " run a.lua", folder)
    assert.equal(shell.read(folder .. "/same.svg"), shell.read(folder .. "/gallery/same.svg"))
    assert.same({ "First" }, titles(folder .. "/gallery"))
    assert.equal(0, gallery(folder, "--shard", "1/2", "--out", "shards").status)
    support.refused(gallery(folder, "--shard", "2/2", "--out", "shards"), 1, "is also saved by a.lua")
    assert.same(support.contents(folder .. "/gallery"), support.contents(folder .. "/shards"))
  end)

  it("gives every figure the gallery's formats and a thumbnail", function()
    local folder = support.folder {
      ["a.lua"] = drawing "one.pdf"
        .. drawing "sub/two.png"
        .. drawing "sub/two.pdf"
        .. drawing "../outside.svg",
    }
    gallery(folder, "--out", "both")
    assert.same(
      { "index.html", "one.pdf", "one.svg", "sub/two.pdf", "sub/two.png", "sub/two.svg" },
      published(folder .. "/both")
    )
    assert.same({ "One", "Two" }, titles(folder .. "/both"))
    shell.write(folder .. "/a.lua", drawing "one")
    gallery(folder, "--out", "pdf", "--format", "pdf")
    assert.same({ "index.html", "one.pdf", "thumbnails/one.svg" }, published(folder .. "/pdf"))
    has(shell.read(folder .. "/pdf/index.html"), '<img src="thumbnails/one.svg"')
  end)

  it("shows an animation as a GIF, and gives it only the formats that hold frames", function()
    local folder = support.folder {
      ["a.lua"] = [[
        local vl = require "volute"
        local function frame(t) return vl.figure { width = 60 }:draw { { 0, 0 }, { 1, 1 + t } } end
        vl.animate { frame, frames = 3 }:save "plain"
        vl.animate { frame, frames = 3 }:save "paged.pdf"]],
    }
    assert.equal(0, gallery(folder).status)
    assert.same(
      { "index.html", "paged.gif", "paged.pdf", "plain.gif", "plain.pdf" },
      published(folder .. "/gallery")
    )
    local page = shell.read(folder .. "/gallery/index.html")
    has(page, '<img src="plain.gif"')
    has(page, '<a href="paged.pdf">PDF</a> <a href="paged.gif">GIF</a>')
    assert.matches("Pages: +3\n", shell.check("pdfinfo gallery/plain.pdf", folder))
  end)

  it("gives a page to each figure with control points or in space, and one copy of the scripts", function()
    local folder = support.folder {
      ["s/flat.lua"] = drawing "flat",
      ["s/a/b/arc.lua"] = support.EXPLORABLE,
      ["s/helix.lua"] = [[local vl = require "volute"
        vl.figure():draw(vl.curve { "cos u", "sin u", "u", u = { 0, 6 } }):save "helix"]],
    }
    assert.equal(0, gallery(folder, "s").status)
    assert.same(
      { "a/b/arc.html", "helix.html", "scripts/figure.js", "scripts/frames.js", "scripts/space.js" },
      shell.list(folder .. "/gallery/explore")
    )
    has(shell.read(folder .. "/gallery/explore/a/b/arc.html"), '<script src="../../scripts/figure.js">')
    local page = shell.read(folder .. "/gallery/index.html")
    assert.equal(2, select(2, page:match("<main>.*</main>"):gsub('href="explore/', "")))
    assert.not_matches("<iframe", page)
    assert.equal(0, gallery(folder, "s/flat.lua", "--out", "still").status)
    assert.is_false(shell.exists(folder .. "/still/explore"))
  end)

  it("keeps its index from a figure of that name", function()
    local folder = support.folder { ["a.lua"] = drawing "index.html" }
    support.refused(gallery(folder), 1, 'a.lua:1: "index.html" is the gallery\'s own page')
  end)

  it("keeps several paths apart, and drops a script that is gone", function()
    local folder =
      support.folder { ["x/a.lua"] = drawing "a", ["y/a.lua"] = drawing "a", ["y/b.lua"] = drawing "b" }
    assert.equal(0, gallery(folder, "x/a.lua", "y/", "./y", "--format", "svg").status)
    assert.same({ "index.html", "x/a.svg", "y/a.svg", "y/b.svg" }, published(folder .. "/gallery"))
    shell.remove(folder .. "/y/b.lua")
    shell.write(folder .. "/gallery/.volute/x/a.lua.json", '{"version":1,"source":"cut sh')
    assert.equal(0, gallery(folder, "x", "y", "--index-only").status)
    assert.same({ "A" }, titles(folder .. "/gallery"))
  end)

  it("keeps titles, captions, names, code and output as text", function()
    local options = [[title = "<i>&amp; \\$id", caption = "</p><script>%1 $title \"'\0\xE9"]]
    local folder = support.folder {
      ["<u> #1?/a.lua"] = "print '<b>' --</code>&lt;\nx = 1 &2 " .. drawing("é %41 <", 1, options),
    }
    assert.equal(0, gallery(folder, ".", "--title", "<em>").status)
    local page = shell.read(folder .. "/gallery/index.html"):gsub("</footer>\n<script>.-</script>", "")
    for _, tag in ipairs { "<i>", "<script", "<u>", "<b>", "<em>", "\0", "://" } do
      assert.is_nil(page:find(tag, 1, true), tag)
    end
    assert.truthy(utf8.len(page))
    has(page, "<h3>&lt;i&gt;&amp;amp; \\$id</h3><p>&lt;/p&gt;&lt;script&gt;%1 $title &quot;&#39;␀é</p>")
    has(page, "--&lt;/code&gt;&amp;lt;")
    has(page, '<a href="%3Cu%3E%20%231%3F/%C3%A9%20%2541%20%3C.pdf">PDF</a>')
  end)

  it("stops a script at --timeout, with all that it started, and keeps its earlier figures", function()
    local folder = support.folder { ["a.lua"] = drawing "a", ["b.lua"] = drawing "b" }
    assert.equal(0, gallery(folder, "--timeout", "10m").status)
    shell.write(folder .. "/a.lua", 'os.execute "sleep 600 & echo $! >pid" while true do end')
    local result = gallery(folder, "--timeout", 1, "--shard", "1/2")
    support.refused(result, 1, "volute: a.lua: it was stopped after 1 s; a longer --timeout")
    assert.same({ "A", "B" }, titles(folder .. "/gallery"))
    support.session([[await 'gone "$(cat pid)"']], folder)
  end)

  it("puts the tutorial first, and has counts that add up", function()
    local folder = support.folder {
      ["s/arcs/a.lua"] = drawing "a" .. drawing "b",
      ["s/arcs/table.lua"] = "print(1)",
      ["s/tutorial/t.lua"] = drawing "t",
    }
    assert.equal(0, gallery(folder, "s").status)
    assert.same({ "T", "A", "B", "Table" }, titles(folder .. "/gallery"))
    local page = shell.read(folder .. "/gallery/index.html")
    assert.matches(
      "<p>4 examples, [^<]*3 figures and 1 printout</p>.*Tutorial <small>1<.*Arcs <small>3<",
      page
    )
  end)

  it("reads the records of version 1.0, and passes over one of the wrong form", function()
    local folder = support.folder {
      ["a.lua"] = "print(1)",
      ["b.lua"] = "",
      ["gallery/.volute/a.lua.json"] = '{"version":1,"source":"print(1)","printed":"1\\n",'
        .. '"paths":["x.svg","x.pdf","x.obj"],"figures":[{"paths":["x.svg","x.pdf"],"stem":"x",'
        .. '"title":"Stored","caption":"Long ago","thumbnail":"x.svg"}]}\n',
      ["gallery/.volute/b.lua.json"] = '{"version":1,"source":"","printed":"","paths":[],"figures":[{"stem":2}]}',
    }
    assert.equal(0, gallery(folder, "--index-only").status)
    assert.same({ "Stored" }, titles(folder .. "/gallery"))
    has(shell.read(folder .. "/gallery/index.html"), '<p class="links"><a href="x.obj">x.obj</a></p>')
  end)

  it("shows progress on a terminal", function()
    local folder = support.folder { ["a.lua"] = drawing "a", ["b.lua"] = drawing "b" }
    local shown = shell.check(
      { "env", "TERM=xterm", "script", "-qec", support.VOLUTE .. " gallery -j1", "/dev/null" },
      folder
    )
    has(shown, "0/2 a.lua")
    has(shown, "1/2 b.lua")
  end)

  it("names a path that has no scripts, or cannot be written", function()
    local folder = support.folder { ["empty/readme"] = "", ["a.lua"] = drawing "a" }
    support.refused(gallery(folder, "none"), 1, 'cannot read "none": No such file')
    support.refused(gallery(folder, "empty"), 1, 'no .lua script in "empty"')
    support.refused(
      gallery(folder, "--out", "a.lua/x"),
      1,
      'cannot make the folder "a.lua/x": Not a directory'
    )
    assert.same({ "a.lua", "empty/readme" }, shell.list(folder))
  end)
end)
