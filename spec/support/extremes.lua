-- math.max and math.min pass over a NaN, so the worst of a list of errors would hide one. This makes
-- them refuse it when a spec is their caller. The library's own calls are left as they are.
for _, name in ipairs { "max", "min" } do
  local plain = math[name]
  local function checked(...)
    for _, x in ipairs { ... } do
      if x ~= x and debug.getinfo(2, "S").source:find "%f[%w]spec/" then
        error(("math.%s was given NaN"):format(name), 2)
      end
    end
    return plain(...)
  end
  -- luacheck: ignore 122
  math[name] = function(a, b, ...)
    if b and a == a and b == b and select("#", ...) == 0 then
      return plain(a, b)
    end
    return checked(a, table.unpack { b, ... })
  end
end
