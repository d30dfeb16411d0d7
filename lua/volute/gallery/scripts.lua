-- Finds a gallery's scripts, and puts them in the order in which people would list them.
local check = require "volute.check"
local files = require "volute.files"
local lfs = require "lfs"
local system = require("volute_core").system

local scripts = {}

---@class volute.gallery.Script
---@field path string as the user would write it
---@field name string its path below the folder that holds all the scripts, as in "spirals/involute.lua"
---@field section string the folder of `name`; "" for none

---@param folder string
---@return string[] names without those that start with "." or "_"
local function entries(folder)
  local opened, next_name, handle = pcall(lfs.dir, folder)
  if not opened then
    check.fail('cannot read the folder "%s": %s', folder, next_name:match ".*: (.*)")
  end
  local names = {}
  for name in next_name, handle do
    names[#names + 1] = name:find "^[^._]" and name or nil
  end
  return names
end

---@param folder string
---@param place string its absolute path, ending in "/"
---@param found table<string, string> gets the path of each script, by its absolute path
---@param above table<string, boolean>|nil the folders that lead here; nil to stay out of subfolders
local function walk(folder, place, found, above)
  for _, name in ipairs(entries(folder)) do
    local path = files.join(folder, name)
    local mode = lfs.attributes(path, "mode") or "file" -- a broken link is a script that fails
    local real = mode == "directory" and above and system.real_path(path)
    if real and not above[real] then
      above[real] = true
      walk(path, place .. name .. "/", found, above)
      above[real] = nil
    elseif mode == "file" and name:lower():find "%.lua$" then
      found[place .. name] = path
    end
  end
end

---@param a string a folder, ending in "/"
---@param b string
---@return string
local function common_folder(a, b)
  while b:sub(1, #a) ~= a do
    a = a:gsub("[^/]*/$", "", 1)
  end
  return a
end

---Orders by folder and then by name, whatever the case, with "figure-2" before "figure-10". A folder
---named "tutorial" comes first.
---@param script volute.gallery.Script
---@return string
local function sort_key(script)
  local function natural(text)
    return text:lower():gsub("0*(%d+)", function(digits)
      return ("%03d"):format(#digits) .. digits
    end) .. "\1" .. text
  end
  local rank = (script.section:lower() .. "/"):find "^tutorials?/" and "0" or "1"
  return rank
    .. natural(script.section)
    .. "\1"
    .. natural(script.name:gsub("%.%a+$", ""))
    .. "\1"
    .. script.name
end

---@param paths string[] scripts and folders. With none: scripts/, or else the current folder alone.
---@return volute.gallery.Script[]
function scripts.find(paths)
  local deep = #paths > 0 or lfs.attributes("scripts", "mode") == "directory"
  paths = #paths > 0 and paths or { deep and "scripts" or "." }
  local found, root = {}, nil
  for _, path in ipairs(paths) do
    local mode, cause = lfs.attributes(path, "mode")
    if not mode then
      check.fail('cannot read "%s": %s', path, cause:match ".*: (.*)")
    end
    local folder, name = files.split(mode == "directory" and path .. "/" or path)
    local real = assert(system.real_path(folder))
    local place = real:gsub("/?$", "/", 1)
    root = common_folder(root or place, place)
    if mode == "directory" then
      walk(path, place, found, deep and { [real] = true } or nil)
    else
      found[place .. name] = path
    end
  end

  local list, keys = {}, {}
  for place, path in pairs(found) do
    local name = place:sub(#root + 1)
    local script = { path = path, name = name, section = name:match "^(.*)/" or "" }
    list[#list + 1], keys[script] = script, sort_key(script)
  end
  if #list == 0 then
    check.fail('there is no .lua script in "%s"; name a folder that has some', table.concat(paths, '", "'))
  end
  table.sort(list, function(a, b)
    return keys[a] < keys[b]
  end)
  return list
end

return scripts
