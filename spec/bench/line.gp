# A line through a million points. Usage: gnuplot -c line.gp OUT.pdf
set term pdfcairo size 10cm,10cm; set output ARG1
set parametric; set size ratio -1; unset key; unset border; unset tics; set samples 1000000
plot [0:200] t*cos(t), t*sin(t) lc "red"
