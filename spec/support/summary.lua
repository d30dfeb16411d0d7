-- busted's plain output, ending in a line `N passed, N failed`.
return function(options)
  local busted = require "busted"
  local handler = require "busted.outputHandlers.plainTerminal"(options)

  busted.subscribe({ "exit" }, function()
    local failed = handler.failuresCount + handler.errorsCount
    local skipped = handler.pendingsCount > 0 and (", %d skipped"):format(handler.pendingsCount) or ""
    io.write(("\n%d passed, %d failed%s\n"):format(handler.successesCount, failed, skipped))
    io.flush()
    return nil, true
  end)

  return handler
end
