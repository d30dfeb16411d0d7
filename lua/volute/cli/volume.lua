-- volute volume
return require("volute.cli.shape").command(3, {
  operand = "One for each coordinate.",
  example = 'volute volume "u cos v" "u sin v" w --u 1,2 --v 0,pi --w 0,1 -o half-pipe.pdf',
})
