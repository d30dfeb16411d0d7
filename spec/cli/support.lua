-- What the specs of the command line share.
local assert = require "luassert"
local shell = require "spec.support.shell"

local support = { VOLUTE = shell.quote(shell.build .. "/volute") }

---A new folder with the given files in it.
function support.folder(contents)
  local folder = shell.folder()
  for name, text in pairs(contents) do
    shell.write(folder .. "/" .. name, text)
  end
  return folder
end

---A one-line script that saves a line up to the given height. `options` is Lua for vl.figure.
function support.drawing(name, height, options)
  return ('require("volute").figure { %s }:draw { { 0, 0 }, { 9, %d } }:save(%q)\n'):format(
    options or "",
    height or 1,
    name
  )
end

---A script that saves "arc", with three control points to drag.
support.EXPLORABLE = [[local vl = require "volute"
vl.figure():draw(vl.curve { "u", "u^2", u = { -1, 1 }, arcs = 1 }, { polygon = true }):save "arc"]]

---The bytes of every file below a folder, by path.
function support.contents(folder)
  local contents = {}
  for _, path in ipairs(shell.list(folder)) do
    contents[path] = shell.read(folder .. "/" .. path)
  end
  return contents
end

function support.has(text, part)
  assert(text:find(part, 1, true), ("expected %q in:\n%s"):format(part, text))
end

---Asserts that a command ended with the status, printed no result, and said `part`.
function support.refused(result, status, part)
  support.has(result.stderr, part)
  assert.same({ status, "" }, { result.status, result.stdout })
end

-- `await CONDITION` polls for half a minute; `gone PID` holds once that process no longer runs.
local PRELUDE = [[
await() { for _ in $(seq 1500); do eval "$1" && return; sleep 0.02; done; echo "never: $1" >&2; kill $job; exit 99; }
gone() { ! ps -o stat= -p "$1" | grep -qv Z; }
]]

---Runs shell lines that start a process as `$job` and act on it, and gives their stdout.
function support.session(lines, folder)
  return shell.check("VOLUTE=" .. support.VOLUTE .. "\n" .. PRELUDE .. lines, folder)
end

return support
