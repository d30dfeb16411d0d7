-- Temporary folders and commands, for specs.
local lfs = require "lfs"

local shell = {}

---The checkout, and the build under test.
shell.root = lfs.currentdir()
shell.build = os.getenv "VOLUTE_BUILD" or shell.root .. "/build"

---One word for the shell.
function shell.quote(word)
  return "'" .. tostring(word):gsub("'", [['\'']]) .. "'"
end

---A command from a list of words; a string is a command already.
function shell.command(words)
  if type(words) == "string" then
    return words
  end
  local quoted = {}
  for i, word in ipairs(words) do
    quoted[i] = shell.quote(word)
  end
  return table.concat(quoted, " ")
end

function shell.read(path)
  local file <close> = assert(io.open(path, "rb"))
  return assert(file:read "a")
end

---Writes a file, making its folder, and returns its path.
function shell.write(path, bytes)
  local folder = path:match "^(.+)/"
  if folder and not shell.exists(folder) then
    shell.check { "mkdir", "-p", folder }
  end
  local file <close> = assert(io.open(path, "wb"))
  assert(file:write(bytes))
  return path
end

function shell.exists(path)
  return lfs.symlinkattributes(path, "mode") ~= nil
end

---Runs a command (a string or a list of words), in `folder` if given. The result has `status`
---(128 + the signal, if one ended it), `stdout` and `stderr`.
function shell.run(command, folder)
  local errors = os.tmpname()
  local line = ("(cd %s && {\n%s\n}) </dev/null 2>%s"):format(
    shell.quote(folder or "."),
    shell.command(command),
    errors
  )
  local pipe = assert(io.popen(line))
  local stdout = pipe:read "a"
  local _, how, code = pipe:close()
  local stderr = shell.read(errors)
  os.remove(errors)
  return { status = how == "signal" and 128 + code or code, stdout = stdout, stderr = stderr }
end

---The stdout of a command that must succeed.
function shell.check(command, folder)
  local result = shell.run(command, folder)
  if result.status ~= 0 then
    error(("%s gave status %d:\n%s"):format(shell.command(command), result.status, result.stderr), 2)
  end
  return result.stdout
end

---Runs the `volute` program with a list of words.
function shell.volute(words, folder)
  return shell.run(shell.quote(shell.build .. "/volute") .. " " .. shell.command(words), folder)
end

---The start of a command that runs plain lua5.4 with the checkout's modules.
shell.lua = shell.command {
  "env",
  ("LUA_PATH_5_4=%s/lua/?.lua;%s/lua/?/init.lua;;"):format(shell.root, shell.root),
  ("LUA_CPATH_5_4=%s/build/?.so;;"):format(shell.root),
  "lua5.4",
}

---The files below a folder, hidden ones too, as sorted relative paths.
function shell.list(folder)
  local paths = {}
  for path in shell.check("find . ! -type d -print0", folder):gmatch "%./([^\0]+)" do
    paths[#paths + 1] = path
  end
  table.sort(paths)
  return paths
end

function shell.remove(path)
  shell.check { "rm", "-rf", path }
end

local scratch, count = nil, 0

---The path of a new empty folder, which is removed when the specs end.
function shell.folder()
  if not scratch then
    local path = shell.check("mktemp -d -t volute-spec-XXXXXX"):gsub("\n$", "")
    scratch = setmetatable({ path = path }, {
      __gc = function()
        os.execute("rm -rf " .. shell.quote(path))
      end,
    })
    debug.getregistry()[path] = scratch -- busted unloads this module after each file
  end
  count = count + 1
  local path = ("%s/%d"):format(scratch.path, count)
  assert(lfs.mkdir(path))
  return path
end

---UTF-8 text in another encoding.
function shell.iconv(text, encoding)
  return shell.check { "iconv", "-f", "UTF-8", "-t", encoding, shell.write(shell.folder() .. "/text", text) }
end

return shell
