std = "lua54"
max_line_length = false -- StyLua wraps code; strings and tables of reference data stay whole
files["spec"] = { std = "+busted" }
