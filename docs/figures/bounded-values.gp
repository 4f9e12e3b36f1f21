# Run in this folder: gnuplot bounded-values.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" bounded-values.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,460 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,920 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.333in,3.833in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'bounded-values.'.format
data = 'bounded-values.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set multiplot
set origin 0,0.0652
set size 1,0.9348
set key at screen 0,0 # each entry has a place of its own
set title "Data profile: derivative-free on CUTEst with bounds (τ = 1e-7)" noenhanced
set xlabel "cost / (n + 1)" noenhanced
set xrange [0.076593779376:733.386008831]
set logscale x
set format x '10^{%T}'
set xtics (1e-2, 1e-1, 1e0, 1e1, 1e2)
set ylabel "fraction reaching the target" noenhanced
set yrange [-0.02:1.02]
set grid xtics ytics lt 1 lw 0.5 lc rgb '#dddddd'
plot data index 0 using 1:2 with steps lc rgb '#0072B2' lw 2 dt solid  title "trust-model" at screen 0.1216,0.0326, \
     data index 1 using 1:2 with steps lc rgb '#009E73' lw 2 dt (2,3)  title "scipy-l-bfgs-b-fd" at screen 0.3437,0.0326, \
     data index 2 using 1:2 with steps lc rgb '#CC79A7' lw 2 dt (10,3,2,3)  title "nelder-mead" at screen 0.5658,0.0326, \
     data index 3 using 1:2 with steps lc rgb '#D55E00' lw 2 dt (8,4)  title "prima-bobyqa" at screen 0.7879,0.0326
unset multiplot
unset output
