-- Headless Chromium on local files, for specs tagged #browser.
local shell = require "spec.support.shell"

local browser = {}

---Runs Chromium with more options on a page, and gives its stdout. It can look up no host.
function browser.run(options, path)
  local words = {
    "timeout",
    "120",
    "chromium",
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--hide-scrollbars",
    "--user-data-dir=" .. shell.folder(),
    table.unpack(options),
  }
  words[#words + 1] = shell.check "id -u" == "0\n" and "--no-sandbox" or nil -- or root cannot start it
  words[#words + 1] = "file://" .. path
  return shell.check(words)
end

local PROBE = [[
<!DOCTYPE html><meta charset="utf-8"><pre id="out"></pre>
<iframe src="%s" style="width: %dpx; height: 800px; border: 0"></iframe>
<script>
onload = async () => {
  const view = frames[0], page = view.document;
  let result;
  try { result = await (async () => { %s })(); } catch (error) { result = { error: String(error) }; }
  out.textContent = "RESULT" + encodeURIComponent(JSON.stringify(result)) + "END";
};
</script>]]

---Opens a page at a width, and gives what the body of an async JavaScript function returns there. The
---function sees the page's window as `view` and its document as `page`.
function browser.evaluate(path, width, body)
  local probe = shell.write(shell.folder() .. "/probe.html", PROBE:format("file://" .. path, width, body))
  local dom =
    browser.run({ "--allow-file-access-from-files", "--virtual-time-budget=20000", "--dump-dom" }, probe)
  local text = assert(dom:match 'RESULT([^"]-)END</pre>', dom):gsub("%%(%x%x)", function(hex)
    return string.char(tonumber(hex, 16))
  end)
  local result = require("dkjson").decode(text)
  assert(not result.error, result.error)
  return result
end

---Acts on a page as a user does, by the body of an async function of Playwright's `page` and the `tools`
---of drive.cjs, and gives what that returns. An error on the page, or a request for more, is a failure.
function browser.drive(path, body, without_webgl)
  local steps = shell.write(
    shell.folder() .. "/steps.cjs",
    ("module.exports = async (page, tools) => { %s };"):format(body)
  )
  local output = shell.check {
    "timeout",
    "300",
    "node",
    "spec/support/drive.cjs",
    path,
    steps,
    tostring(not without_webgl),
  }
  local outcome = require("dkjson").decode(output)
  assert(#outcome.errors == 0, outcome.errors[1])
  assert(#outcome.requests == 1, outcome.requests[2])
  return outcome.result
end

return browser
