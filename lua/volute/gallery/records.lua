-- What the last good run of each script made, kept in the gallery's folder. The index is written from
-- these, so that it holds the work of other shards, and keeps the figures of a script that now fails.
local files = require "volute.files"
local json = require "dkjson"

local records = {}

local VERSION = 1
local KEYS =
  { "version", "source", "printed", "paths", "figures", "stem", "title", "caption", "thumbnail", "page" }
local FORM = {
  source = "",
  printed = "",
  paths = { "" },
  figures = { { stem = "", title = "", caption = "", thumbnail = "", paths = { "" } } },
}
local MOST_PRINTED = 1 << 16 -- bytes

---@class volute.gallery.Record
---@field source string
---@field printed string
---@field paths string[]
---@field figures volute.gallery.Figure[]

---@param out string
---@param script volute.gallery.Script
---@return string
local function path_of(out, script)
  return files.join(out, ".volute/" .. script.name .. ".json")
end

---@param out string
---@param script volute.gallery.Script
---@param result volute.gallery.Result
---@return volute.gallery.Record
function records.write(out, script, result)
  local printed = result.stdout
  if #printed > MOST_PRINTED then
    printed = (printed:sub(1, MOST_PRINTED):match "^.*\n" or "") .. "…"
  end
  local record = {
    version = VERSION,
    source = result.source,
    printed = printed,
    paths = result.paths,
    figures = result.figures,
  }
  local path = path_of(out, script)
  files.make_folder((files.split(path)))
  files.write(path, json.encode(record, { keyorder = KEYS }) .. "\n")
  return record
end

---Whether a value has the form of a sample: its type, its keys, and for a list the form of each item.
---@param value any
---@param sample any
---@return boolean
local function has_form(value, sample)
  if type(value) ~= "table" or type(sample) ~= "table" then
    return type(value) == type(sample)
  end
  for key, part in pairs(sample[1] and value or sample) do
    if not has_form(value[key], sample[1] or part) then
      return false
    end
  end
  return true
end

---@param out string
---@param script volute.gallery.Script
---@return volute.gallery.Record|nil record nil if there is none, or it is damaged or of another version
function records.read(out, script)
  local _, record = pcall(json.decode, (files.try_read(path_of(out, script))))
  return has_form(record, FORM) and record.version == VERSION and record or nil
end

return records
