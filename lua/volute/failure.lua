-- Acting on Volute's own errors by their parts, and never by their wording.
local errors = require("volute_core").errors

local failure = {}

---@class volute.Failure
---@field message string without the script's line
---@field status "invalid"|"limit"|"precision"|"memory"|"interrupted"
---@field unbound? string a name in a formula that has no value
---@field cause? string with `unbound`: the message without its advice

---Raises at the line of the user's script, with details for whoever catches the error.
---@type fun(message: string, details?: table)
failure.raise = errors.raise

---Writes a warning to stderr, with the line of the user's script.
---@param message string
function failure.warn(message)
  io.stderr:write(errors.position(), "warning: ", message, "\n")
end

---@param ok boolean
---@param ... any
---@return any ...
local function settle(ok, ...)
  if ok then
    return ...
  end
  local details = errors.details((...))
  if not details or details.status == "interrupted" or details.status == "memory" then
    error((...), 0)
  end
  return nil, details
end

---Gives what a call gives; or nil and a volute.Failure if Volute refuses it. Any other error goes on
---its way: Ctrl-C, a lack of memory, a fault in the user's function.
---@param call function
---@param ... any
---@return any ...
function failure.try(call, ...)
  return settle(pcall(call, ...))
end

return failure
