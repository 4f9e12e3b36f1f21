# Run in this folder: gnuplot hj-modification.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" hj-modification.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,460 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,920 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.333in,3.833in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'hj-modification.'.format
data = 'hj-modification.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set multiplot
set origin 0,0.0652
set size 1,0.9348
set key at screen 0,0 # each entry has a place of its own
set title "Evaluations of Hooke-Jeeves with a moving and a fixed base point" noenhanced
set xlabel "evaluations of f on Rosenbrock\047s function" noenhanced
set xrange [125.140794187:1076.61934603]
set logscale x
set format x '%g'
set xtics (1e2, 1.5e2, 2e2, 3e2, 5e2, 7e2, 1e3, 1.5e3, 2e3, 3e3, 5e3, 7e3)
set ylabel "number of starts within 0.1 of (−1.2, 1)" noenhanced
set yrange [0:159.04]
set grid xtics ytics lt 1 lw 0.5 lc rgb '#dddddd'
plot data index 0 using 1:3:1:2:(0):3 with boxxyerror fs transparent solid 0.6 noborder lc rgb '#0072B2' title "moving base" at screen 0.3763,0.0326, \
     data index 1 using 1:3:1:2:(0):3 with boxxyerror fs transparent solid 0.6 noborder lc rgb '#D55E00' title "fixed base" at screen 0.5658,0.0326
unset multiplot
unset output
