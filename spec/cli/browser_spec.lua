local browser = require "spec.support.browser"
local shell = require "spec.support.shell"
local support = require "spec.cli.support"

local TITLE = "<img src=x> & " .. ("Unbroken"):rep(12)
local CAPTION = [[</figure><script>document.title = "run"</script> é "1 < 2" &amp; $x$]]

local LOOK = [[
  const all = selector => [...page.querySelectorAll(selector)];
  const shown = element => element.getClientRects().length > 0;
  const within = element => {
    const box = element.getBoundingClientRect();
    return box.width > 0 && box.left >= 0 && box.right <= view.innerWidth;
  };
  await Promise.all(all("main img").map(image => new Promise(done => {
    image.onload = image.onerror = done;
    image.loading = "eager";
    if (image.complete) done();
  })));
  const cards = all("main figure");
  const result = {
    title: page.title,
    texts: [...cards[0].querySelectorAll("h3, h3 + p")].map(element => element.textContent),
    loaded: all("main img").filter(image => image.naturalWidth > 0).length,
    columns: new Set(cards.map(card => card.offsetLeft)).size,
    fits: page.documentElement.scrollWidth <= view.innerWidth && all("main h3, main figure p, main img, #filter").every(within),
    links: all("[href], [src]").map(element => element.href || element.src),
    sheets: [all("article").filter(shown).length],
  };
  cards[0].querySelector(".plate").click();
  const open = all("article").filter(shown);
  result.code = open[0].querySelector("code").textContent;
  result.sheet_fits = [...open[0].querySelectorAll(".plate, .code, .bar a")].every(within);
  open[0].querySelector("[aria-label=Close]").click();
  result.sheets.push(open.length, all("article").filter(shown).length);
  return result;
]]

describe("a gallery's index in Chromium #browser", function()
  local source = "-- 1 < 2 &lt; [[\nlocal _ = 1 &2, [=[ ]] ]=], '\\''\n"
    .. support.drawing("50% #1 é", 3, ("title = %q, caption = %q, width = 900"):format(TITLE, CAPTION))
  local folder

  setup(function()
    local scripts = { ["scripts/a b/first.lua"] = source }
    for i = 1, 6 do
      scripts[("scripts/lines/%d.lua"):format(i)] = support.drawing("line-" .. i, 4 * i)
    end
    folder = support.folder(scripts)
    shell.check(support.VOLUTE .. " gallery", folder)
  end)

  it("filters by title and by the names of files, and counts what is left", function()
    local seen = browser.evaluate(
      folder .. "/gallery/index.html",
      360,
      [[
      const texts = selector => [...page.querySelectorAll(selector)]
        .filter(element => element.getClientRects().length > 0).map(element => element.textContent);
      return ["LINE 3", "lines/", "#1 e", "spiral", ""].map(words => {
        page.querySelector("#filter").value = words;
        page.querySelector("#filter").dispatchEvent(new view.Event("input"));
        return [texts("main h3").length, ...texts("nav a"), ...texts("#nothing")];
      });]]
    )
    assert.same({
      { 1, "Lines 1" },
      { 6, "Lines 6" },
      { 1, "A b 1" },
      { 0, "No name holds those words." },
      { 7, "A b 1", "Lines 6" },
    }, seen)
  end)

  it("loads a figure's page when it is asked for, and drops it with its sheet", function()
    local own =
      support.folder { ["s/a b/arc.lua"] = support.EXPLORABLE, ["s/line.lua"] = support.drawing "line" }
    shell.check(support.VOLUTE .. " gallery s", own)
    local seen = browser.evaluate(
      own .. "/gallery/index.html",
      1280,
      [[
      const frames = () => page.querySelectorAll("iframe"), result = [frames().length];
      page.querySelector("main .explore").click();
      await new Promise(done => frames()[0].onload = done);
      result.push(frames()[0].offsetWidth > 400, frames()[0].contentDocument.querySelectorAll(".handle").length);
      page.querySelector("article:has(iframe) [aria-label=Close]").click();
      await new Promise(done => setTimeout(done, 100));
      return [...result, frames().length];]]
    )
    assert.same({ 0, true, 3, 0 }, seen)
  end)

  for width, columns in pairs { [1280] = 4, [360] = 1 } do
    it(("works at a width of %d pixels"):format(width), function()
      local seen = browser.evaluate(folder .. "/gallery/index.html", width, LOOK)
      assert.same({ "Gallery", TITLE, CAPTION }, { seen.title, table.unpack(seen.texts) })
      assert.same({ 7, columns, true, true }, { seen.loaded, seen.columns, seen.fits, seen.sheet_fits })
      assert.same({ 0, 1, 0 }, seen.sheets)
      assert.equal(source, seen.code)
      for _, address in ipairs(seen.links) do
        local path = address:gsub("#.*", ""):gsub("%%(%x%x)", function(hex)
          return string.char(tonumber(hex, 16))
        end)
        assert.is_true(address == "data:," or shell.exists(path:match "^file://(.*)"), address)
      end
    end)
  end
end)
