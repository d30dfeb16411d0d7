-- The formulas of Á. Róth, "Control point based exact description of curves and surfaces in extended
-- Chebyshev spaces", as the paper states them. They run in doubles and share no mathematics with the
-- engine, so the two check each other. As everywhere in Volute, what users see is counted from 1: the
-- paper's entry (i, j) is `[i + 1][j + 1]`.
local closed = require "volute.paper.closed"
local cost = require "volute.paper.cost"

return {
  ordinary = require "volute.paper.ordinary",
  matrix = require "volute.paper.transformation",
  determinant_basis = require "volute.paper.determinants",
  construction = require "volute.paper.construction",
  polynomial = closed.polynomial,
  trigonometric = closed.trigonometric,
  hyperbolic = closed.hyperbolic,
  example = require "volute.paper.examples",
  kappa = cost.kappa,
  kappa_lu = cost.kappa_lu,
}
