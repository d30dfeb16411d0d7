-- volute curve
return require("volute.cli.shape").command(1, {
  operand = 'One for each coordinate; or one alone, as "r = …" for a polar curve, "y = …" for a graph, or '
    .. '"curvature = …" by arc length. These may also be given as --r, --y and --curvature.',
  example = [[
volute curve "u - sin u" "1 - cos u" --u 0,2pi -o cycloid.pdf
volute curve "cos t" "sin t" "a t" --t 0,4pi --where a=0.2 --json
volute curve "r = 1 + cos θ" --theta 0,2pi -o cardioid.dxf
volute curve "y = sqrt x" --x 0,4 --tolerance 1e-4 --degree 3]],
}, {
  { name = "space", value = "LIST", help = 'The functions of each arc, such as "1, u, sin u, cos u".' },
  { name = "length", help = "Print only the length." },
})
