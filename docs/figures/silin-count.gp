# Run in this folder: gnuplot silin-count.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" silin-count.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,460 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,920 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.333in,3.833in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'silin-count.'.format
data = 'silin-count.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set multiplot
set origin 0,0.0652
set size 1,0.9348
set key at screen 0,0 # each entry has a place of its own
set title "Evaluations of Silin\047s algorithm 1 on quadratics, by dimension" noenhanced
set xlabel "number of variables, m" noenhanced
set xrange [0.13:30.87]
set ylabel "evaluations of f" noenhanced
set yrange [-11.79:510.79]
set grid xtics ytics lt 1 lw 0.5 lc rgb '#dddddd'
plot data index 0 using 1:2 with linespoints lc rgb '#0072B2' lw 2 dt solid pt 7 ps 0.8*dot title "(m + 1)(m + 2)/2" at screen 0.3381,0.0326, \
     data index 1 using 1:2 with points lc rgb '#D55E00' lw 2 dt (8,4) pt 5 ps 0.8*dot title "measured" at screen 0.5658,0.0326
unset multiplot
unset output
