-- volute surface
return require("volute.cli.shape").command(2, {
  operand = 'One for each coordinate; or one alone for a graph, as "z = …" or --z.',
  example = [[
volute surface "u cos v" "u sin v" "v/2" --u -1,1 --v 0,2pi -o helicoid.pdf
volute surface "z = x^2 - y^2" --x -1,1 --y -1,1 --csv -o saddle.step]],
})
