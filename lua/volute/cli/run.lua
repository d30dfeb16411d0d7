-- volute run
local arguments = require "volute.cli.arguments"
local files = require "volute.files"
local output = require "volute.output"
local script = require "volute.script"
local system = require("volute_core").system

---@param operands string[]
---@param options table<string, any>
---@return integer status
local function run(operands, options)
  local path = table.remove(operands, 1)
  local chatty = options.watch or system.is_terminal(io.stderr)
  if options.out then
    files.make_folder(options.out)
  end
  output.configure {
    folder = options.out,
    formats = options.format,
    on_path = chatty and script.announce or nil,
  }
  if options.watch then
    return require("volute.cli.watch").run(path, operands)
  end
  return script.run(path, operands)
end

---@type volute.cli.Command
return {
  description = "Run a Lua script that uses Volute. A script is a program, and has all your rights.",
  example = "volute run spiral.lua --out figures --format pdf,png\nvolute run spiral.lua --watch",
  operands = {
    { name = "SCRIPT", count = 1, help = "The script to run." },
    { name = "ARG", count = "*", help = "Passed on in `arg`. Put -- before any that look like options." },
  },
  options = {
    { name = "out", value = "DIR", help = "Save into this folder, making it if need be." },
    {
      name = "format",
      value = "LIST",
      read = arguments.formats,
      help = ("Any of %s, for figures saved with no ending (default: svg,pdf)."):format(
        table.concat(arguments.FIGURE_FORMATS, ",")
      ),
    },
    { name = "watch", help = "Run again each time the script is saved, until Ctrl-C." },
  },
  run = run,
}
