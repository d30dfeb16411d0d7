-- A progress line on stderr, if that is a terminal.
local encoding = require "volute.encoding"
local system = require("volute_core").system

local progress = {}

local BAR, NAME = 24, 36 -- columns, for a line that fits in 80

local shown = system.is_terminal(io.stderr) and os.getenv "TERM" ~= "dumb"

---@param done integer
---@param total integer
---@param name string of the script that has been running longest
function progress.show(done, total, name)
  if shown then
    local filled = BAR * done // total
    name = encoding.mend(name):gsub("%c", "?")
    name = utf8.len(name) > NAME and "…" .. name:sub(utf8.offset(name, 1 - NAME)) or name
    local bar = ("█"):rep(filled) .. ("░"):rep(BAR - filled)
    io.stderr:write(("\r%s %d/%d %s\27[K"):format(bar, done, total, name))
  end
end

function progress.clear()
  if shown then
    io.stderr:write "\r\27[K"
  end
end

return progress
