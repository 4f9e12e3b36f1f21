# Run in this folder: gnuplot hj-single-step.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" hj-single-step.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,460 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,920 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.333in,3.833in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'hj-single-step.'.format
data = 'hj-single-step.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set multiplot
set origin 0,0.0652
set size 1,0.9348
set key at screen 0,0 # each entry has a place of its own
set title "Evaluations of Hooke-Jeeves with single and repeated trial steps" noenhanced
set xrange [-0.65:4.65]
set ylabel "median evaluations to f = 1e-6" noenhanced
set yrange [0:1303.68]
set xtics noenhanced ("Rosenbrock" 0, "Beale" 1, "helical valley" 2, "Powell singular" 3, "Wood" 4)
set grid ytics lt 1 lw 0.5 lc rgb '#dddddd'
plot data index 0 using 1:2:($1-0.184):($1+0.184):(0):2 with boxxyerror fs solid 0.85 noborder lc rgb '#0072B2' title "single" at screen 0.3384,0.0326, \
     data index 0 using 1:2:(sprintf(abs($2) >= 100 && abs($2) < 1e7 ? '%.0f' : '%.3g', $2)) with labels offset 0,0.6 font ',10' notitle, \
     data index 1 using 1:(0):($1-0.184):($1+0.184):(0):2 with boxxyerror lc rgb '#D55E00' fs pattern 1 notitle, \
     data index 2 using 1:2:($1-0.184):($1+0.184):(0):2 with boxxyerror fs solid 0.85 noborder lc rgb '#D55E00' title "repeated" at screen 0.4900,0.0326, \
     data index 2 using 1:2:(sprintf(abs($2) >= 100 && abs($2) < 1e7 ? '%.0f' : '%.3g', $2)) with labels offset 0,0.6 font ',10' notitle, \
     NaN with boxes lc rgb '#333333' fs pattern 1 title "failed" at screen 0.6416,0.0326
unset multiplot
unset output
