# Plots formulas. Usage: gnuplot -c formula.gp OUT.pdf RANGES COORDINATES
set term pdfcairo size 10cm,10cm; set output ARG1
set parametric; unset key; unset border; unset tics; unset colorbox
if (strstrt(ARG2, "][") == 0) {
  set size ratio -1; set samples 1001
  eval "plot ".ARG2." ".ARG3." lc 'red'"
} else {
  set samples 50; set isosamples 50; set view equal xyz; set pm3d depthorder lighting
  eval "splot ".ARG2." ".ARG3." with pm3d"
}
