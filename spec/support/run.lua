-- Runs busted in the interpreter that runs this file: lua5.4, or a volute built with sanitizers.
table.insert(arg, 1, "--ignore-lua")
require "busted.runner" { standalone = false }
