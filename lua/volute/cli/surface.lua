-- volute surface
return require("volute.cli.shape").command(
  2,
  [[
volute surface "u cos v" "u sin v" "v/2" --u -1,1 --v 0,2pi -o helicoid.pdf
volute surface u v "u^2 - v^2" --u -1,1 --v -1,1 --csv]]
)
