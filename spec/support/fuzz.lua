-- Random choices for the fuzzing specs. VOLUTE_FUZZ=N makes each of them try N times as many cases.
local fuzz = { FACTOR = tonumber(os.getenv "VOLUTE_FUZZ") or 1 }

function fuzz.pick(list)
  return list[math.random(#list)]
end

---The words of a text, to pick from.
function fuzz.words(text)
  local list = {}
  for word in text:gmatch "[^ \n]+" do
    list[#list + 1] = word
  end
  return list
end

return fuzz
