-- Formulas that are no sums of powers, exponentials and waves, spelled so that gnuplot reads them too.
-- stylua: ignore
return {
  curves = {
    { "sqrt(u)*cos(u)", "sqrt(u)*sin(u)", u = { 0, 25 } }, -- Fermat's spiral
    { "cos(u)/sqrt(u)", "sin(u)/sqrt(u)", u = { 0.1, 25 } }, -- the lituus
    { "u", "exp(-u**2)", u = { -3, 3 } },
    { "u", "sin(u**2)", u = { 0, 6 } },
    { "log(tan(u/2)) + cos(u)", "sin(u)", u = { 0.1, 3 } }, -- the tractrix
    { "exp(cos(u))*cos(2*u)", "exp(cos(u))*sin(3*u)", u = { 0, 6.3 } },
    { "cos(u)*abs(cos(u))", "sin(u)*abs(sin(u))**3", u = { 0, 6.3 } },
    { "atan(u)*cos(u)", "atan(u)*sin(u)", u = { 0, 20 } },
    { "u", "erf(u) + log(2 + sin(3*u))", u = { -4, 4 } },
  },
  surfaces = {
    { "u", "v", "2*exp(-u**2 - v**2)", u = { -2, 2 }, v = { -2, 2 } },
    { "u", "v", "sin(u*v)/2", u = { -2, 2 }, v = { -2, 2 } },
    { "cos(u)*sin(v)", "sin(u)*sin(v)", "cos(v) + log(tan(v/2)) + u/5", u = { 0, 12 }, v = { 0.1, 1.5 } }, -- Dini's
    { "u", "v", "log(cos(v)/cos(u))", u = { -1.3, 1.3 }, v = { -1.3, 1.3 } }, -- Scherk's
    { "u", "v", "sqrt(1 + u**2 + v**2)", u = { -2, 2 }, v = { -2, 2 } },
    { "v*cos(u)", "v*sin(u)", "log(v)", u = { 0, 6.3 }, v = { 0.1, 2 } },
    { "u", "v", "atan(u*v)", u = { -2, 2 }, v = { -2, 2 } },
  },
}
