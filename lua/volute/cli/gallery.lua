-- volute gallery
local arguments = require "volute.cli.arguments"
local gallery = require "volute.gallery"
local output = require "volute.output"
local system = require("volute_core").system

local MOST_JOBS = 256 -- each holds three files open, of the 1,024 that a process usually may
local SECONDS = { s = 1, m = 60, h = 3600 }

---@param text string
---@param flag string
---@return integer[] shard its number and the number of shards
local function read_shard(text, flag)
  local number, count = text:match "^%s*(%d+)%s*/%s*(%d+)%s*$"
  number, count = math.tointeger(tonumber(number or "")), math.tointeger(tonumber(count or ""))
  if not (number and count and 1 <= number and number <= count) then
    arguments.misuse('%s takes I/N with I from 1 to N, such as 2/8, not "%s"', flag, text)
  end
  return { number, count }
end

---@param text string such as "30", "1.5s", "2m" or "1h"
---@param flag string
---@return number seconds
local function read_timeout(text, flag)
  local number, unit = text:match "^%s*([%d.e]+)%s*([smh]?)%s*$"
  local seconds = (tonumber(number or "") or 0) * (SECONDS[unit] or 1)
  if seconds < 1e-3 or seconds > 1e9 then
    arguments.misuse('%s takes a time from 0.001 to 1e9 seconds, such as 30 or 2m, not "%s"', flag, text)
  end
  return seconds
end

---@param paths string[]
---@param options table<string, any>
---@return integer status
local function run(paths, options)
  local number, count = table.unpack(options.shard or { 1, 1 })
  return gallery.run(paths, {
    out = options.out or "gallery",
    formats = options.format or output.DEFAULT_FORMATS,
    jobs = options.jobs or math.min(system.cores(), MOST_JOBS),
    title = options.title or "Gallery",
    timeout = options.timeout,
    chosen = function(place)
      return not options["index-only"] and (place - number) % count == 0
    end,
  })
end

---@type volute.cli.Command
return {
  description = "Run a folder of scripts and write a page to browse their figures. "
    .. "Each script is a program, and has all your rights.",
  example = "volute gallery scripts --out gallery\nparallel volute gallery scripts --jobs 1 --shard {}/4 ::: 1 2 3 4",
  operands = {
    {
      name = "PATH",
      count = "*",
      help = "Scripts, and folders to search for them (default: scripts/, or else the .lua files here).",
    },
  },
  options = {
    { name = "out", value = "DIR", help = "Where the figures and index.html go (default: gallery)." },
    {
      name = "format",
      value = "LIST",
      read = arguments.formats,
      help = ("Any of %s (default: svg,pdf)."):format(table.concat(arguments.FIGURE_FORMATS, ",")),
    },
    {
      name = "jobs",
      short = "-j",
      value = "N",
      read = arguments.integer(1, MOST_JOBS),
      help = "How many scripts run at once (default: one for each core).",
    },
    {
      name = "shard",
      value = "I/N",
      read = read_shard,
      help = "Run only the Ith of N even shares of the scripts.",
    },
    {
      name = "timeout",
      value = "SECONDS",
      read = read_timeout,
      help = "Stop a script that runs for longer, and count it as failed (default: no limit).",
    },
    { name = "index-only", help = "Run nothing; write the index of what shards have put in DIR." },
    { name = "title", value = "TEXT", help = "The heading of the page." },
  },
  run = run,
}
