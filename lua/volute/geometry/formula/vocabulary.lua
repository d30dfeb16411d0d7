-- The functions and constants that text may name: the engine's own, and their spellings in other systems.
local core = require("volute_core").geometry

local vocabulary = {}

---The number of arguments of each of the engine's functions.
---@type table<string, integer>
vocabulary.ENGINE = core.functions()

---Functions that are written in others, by their number of arguments, which are x and y.
---@type table<string, table<integer, string>>
vocabulary.DERIVED = {
  sec = { "1/cos(x)" },
  csc = { "1/sin(x)" },
  cot = { "cos(x)/sin(x)" },
  sech = { "1/cosh(x)" },
  csch = { "1/sinh(x)" },
  coth = { "cosh(x)/sinh(x)" },
  acot = { "atan(1/x)" },
  asec = { "acos(1/x)" },
  acsc = { "asin(1/x)" },
  acoth = { "atanh(1/x)" },
  asech = { "acosh(1/x)" },
  acsch = { "asinh(1/x)" },
  sind = { "sin(x°)" },
  cosd = { "cos(x°)" },
  tand = { "tan(x°)" },
  sinpi = { "sin(pi x)" },
  cospi = { "cos(pi x)" },
  tanpi = { "tan(pi x)" },
  radians = { "x°" },
  degrees = { "x*180/pi" },
  log2 = { "log(x)/log(2)" },
  log10 = { "log(x)/log(10)" },
  log1p = { "log(1 + x)" },
  exp2 = { "2^x" },
  expm1 = { "exp(x) - 1" },
  square = { "x^2" },
  round = { "floor(x + 1/2)" },
  trunc = { "sign(x) floor(abs(x))" },
  erfc = { "1 - erf(x)" },
  factorial = { "gamma(x + 1)" },
  digamma = { "polygamma(0, x)" },
  j0 = { "besselj(0, x)" },
  j1 = { "besselj(1, x)" },
  pow = { [2] = "x^y" },
  hypot = { [2] = "sqrt(x^2 + y^2)" },
  fmod = { [2] = "sign(x) mod(abs(x), abs(y))" },
  log = { [2] = "log(x)/log(y)" },
  atan = { [2] = "atan2(x, y)" },
  -- With the first argument as a subscript.
  log_ = { [2] = "log(y)/log(x)" },
  J_ = { [2] = "besselj(x, y)" },
  -- Mathematica's order of arguments, and NumPy's scale.
  Log = { "log(x)", "log(y)/log(x)" },
  ArcTan = { "atan(x)", "atan2(y, x)" },
  ["np.sinc"] = { "sinc(pi x)" },
}

---Each function by each of its names, in small letters.
---@type table<string, string>
local SPELLINGS = { nthroot = "nthroot", integral = "integral", derivative = "derivative" }
for _, set in ipairs { vocabulary.ENGINE, vocabulary.DERIVED } do
  for name in pairs(set) do
    SPELLINGS[name] = name
    local inverted = name:match "^a(.*)$"
    if name ~= "abs" and inverted then
      SPELLINGS["arc" .. inverted] = name
      SPELLINGS["ar" .. inverted] = inverted:find "h$" and name or nil
    end
  end
end
for name, others in pairs {
  log = "ln loge",
  sin = "sine",
  cos = "cosine",
  log10 = "lg",
  tan = "tg tangent",
  cot = "ctg cotan",
  csc = "cosec",
  csch = "cosech",
  atan = "arctg",
  abs = "fabs absolute",
  sign = "sgn signum",
  ceil = "ceiling",
  trunc = "fix",
  fmod = "rem",
  min = "minimum fmin",
  max = "maximum fmax",
  pow = "power",
  cbrt = "cuberoot",
  nthroot = "surd",
  radians = "deg2rad",
  degrees = "rad2deg",
  gamma = "Γ tgamma",
  fresnels = "fresnel_s",
  fresnelc = "fresnel_c",
  si = "sinint sinintegral",
  ci = "cosint cosintegral",
  besselj = "bessel_j jv jn",
  j0 = "besselj0",
  j1 = "besselj1",
} do
  for other in others:gmatch "[^ ]+" do
    SPELLINGS[other] = name
  end
end

---@param words string
---@return table<string, true>
local function set_of(words)
  local set = {}
  for word in words:gmatch "[^ \n]+" do
    set[word] = true
  end
  return set
end

---No constant may take these names; it may take that of any other function.
vocabulary.RESERVED = set_of "sin cos tan sec csc cot sinh cosh tanh sech csch coth exp log ln sqrt"

---These are also likely as names, or as two letters side by side, so they are functions only before a bracket.
vocabulary.NEEDS_BRACKET =
  set_of "gamma si ci j0 j1 jv jn tg lg fix rem power square degrees radians sinpi cospi tanpi"

---Functions that Volute lacks, and must not read as products of shorter names.
vocabulary.LACKING = set_of [[
  erfi erfinv erfcx lgamma loggamma gammaln beta zeta airy airyai airybi lambertw productlog bessely besseli
  besselk ei li shi chi sn cn dn cis versin vercos coversin haversin hav exsec excsc gd logit expit sinhc tanc
  asind acosd atand secd cscd cotd exp10 expint frac sh ch th cth arg re im conj heaviside rect ellipk ellipe
]]

---Constants, as text. They count only as whole words.
---@type table<string, string>
vocabulary.CONSTANTS = {
  Pi = "pi",
  PI = "pi",
  M_PI = "pi",
  E = "e",
  M_E = "e",
  ["math.tau"] = "2pi",
  Degree = "1°",
  GoldenRatio = "(1 + sqrt(5))/2",
  SQRT2 = "sqrt(2)",
  SQRT1_2 = "sqrt(1/2)",
  LN2 = "log(2)",
  LN10 = "log(10)",
}

-- Signs: brackets, fences with the function that they stand for, roots and fractions.
vocabulary.CLOSERS = { ["("] = ")", ["["] = "]", ["{"] = "}" }
vocabulary.FENCES = {
  ["|"] = { "|", "abs" },
  ["⟦"] = { "⟧", "abs" },
  ["⌊"] = { "⌋", "floor" },
  ["⌈"] = { "⌉", "ceil" },
}
vocabulary.ROOTS = { ["√"] = "sqrt", ["∛"] = "cbrt" }
vocabulary.FRACTIONS = { ["½"] = "1/2", ["⅓"] = "1/3", ["⅔"] = "2/3", ["¼"] = "1/4", ["¾"] = "3/4" }

---@param word string
---@return string? name of the function that is spelled just so
function vocabulary.spelled(word)
  return SPELLINGS[word]
end

---@param word string in capitals or not
---@return string? name of the function
function vocabulary.find(word)
  return SPELLINGS[word] or SPELLINGS[word:lower()]
end

---@param word string
---@return string[] spellings that start as it does and are about as long, the usual ones first
function vocabulary.like(word)
  local list, initial = {}, word:lower():byte()
  for other in pairs(SPELLINGS) do
    if
      other:byte() == initial
      and math.abs(#other - #word) <= 1
      and other ~= word
      and not other:find "[_.]"
    then
      list[#list + 1] = other
    end
  end
  table.sort(list, function(a, b)
    return (vocabulary.RESERVED[a] and "0" or "1") .. a < (vocabulary.RESERVED[b] and "0" or "1") .. b
  end)
  return list
end

return vocabulary
