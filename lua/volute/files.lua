-- Reading files as people save them, and writing them whole or not at all.
local check = require "volute.check"
local system = require("volute_core").system

local files = {}

local ENOENT = 2

---@param path any
---@return string path
function files.check_name(path)
  if type(path) ~= "string" or path == "" then
    check.fail('a file name must be a string such as "spiral.pdf", not %s', check.describe(path))
  elseif path:find("\0", 1, true) then
    check.fail "a file name cannot hold a zero byte"
  end
  return path
end

---@param folder string|nil
---@param name string left as it is if absolute
---@return string
function files.join(folder, name)
  if not folder or folder == "" or folder == "." or name:sub(1, 1) == "/" then
    return name
  end
  return folder:gsub("/+$", "") .. "/" .. name
end

---@param path string
---@return string folder "." if the path names none
---@return string name
function files.split(path)
  local folder, name = path:match "^(.*)/(.*)$"
  return folder == "" and "/" or folder or ".", name or path
end

---Makes a folder and those above it, unless they are there.
---@param path string
function files.make_folder(path)
  local made, cause = system.make_folder(path)
  if not made then
    check.fail('cannot make the folder "%s": %s', path, cause)
  end
end

---Replaces a file whole or not at all. An earlier file's permissions stay, and a link is followed.
---@param path string
---@param bytes string
---@param options? { sync: boolean? } `sync` waits for the disk, so that this holds in a power cut too
function files.write(path, bytes, options)
  local written, cause, code = system.write(files.check_name(path), bytes, options and options.sync)
  if not written then
    local advice = code == ENOENT and ('; make the folder "%s" first'):format((files.split(path))) or ""
    check.fail('cannot write "%s": %s%s', path, cause, advice)
  end
end

---@param path string
---@return string|nil bytes
---@return string|nil cause
function files.try_read(path)
  local file <close>, cause = io.open(path, "rb")
  if not file then
    return nil, cause:sub(#path + 3)
  end
  -- Devices such as /dev/zero never end.
  local blocks = {}
  while #blocks < 1 << 14 do
    local block, failure = file:read(1 << 16)
    if failure then
      return nil, failure
    elseif not block then
      return table.concat(blocks)
    end
    blocks[#blocks + 1] = block
  end
  return nil, "it is past the limit of 1 GiB"
end

---The text of a file, as UTF-8 with "\n" for line ends and no byte-order mark. A line that is not
---Unicode is read as Windows-1252 (and so Latin-1), which is a guess.
---@param path string
---@return string text
---@return integer[] guessed the numbers of such lines
function files.read_text(path)
  local bytes, cause = files.try_read(files.check_name(path))
  if not bytes then
    check.fail('cannot read "%s": %s', path, cause)
  end
  if utf8.len(bytes) and not (bytes:find("\0", 1, true) or bytes:find("\r", 1, true)) then
    return bytes:sub(1, 3) == "\u{FEFF}" and bytes:sub(4) or bytes, {}
  end
  local text, guessed = require("volute.encoding").decode(bytes)
  if not text then
    check.fail('cannot read "%s": %s; save it as UTF-8 text', path, guessed)
  end
  return text, guessed --[[@as integer[] ]]
end

---A file of lua/volute/ that is not Lua, such as "formats/html/page.js"; or "three.min.js". The build
---puts these into the C module, so every install has them.
---@param name string
---@return string bytes
function files.asset(name)
  return system.asset(name) or error(("the build took in no file %q"):format(name), 2)
end

return files
