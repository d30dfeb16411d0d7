-- volute curve
return require("volute.cli.shape").command(
  1,
  [[
volute curve "u - sin u" "1 - cos u" --u 0,2pi -o cycloid.pdf
volute curve "cos u" "sin u" "a u" --u 0,4pi --where a=0.2 --json]],
  {
    { name = "space", value = "LIST", help = 'The functions of each arc, such as "1, u, sin u, cos u".' },
    { name = "length", help = "Print only the length." },
  }
)
