# Run in this folder: gnuplot coordinate-coupling.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" coordinate-coupling.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,460 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,920 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.333in,3.833in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'coordinate-coupling.'.format
data = 'coordinate-coupling.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set multiplot
set origin 0,0.0652
set size 1,0.9348
set key at screen 0,0 # each entry has a place of its own
set title "Evaluations of coordinate descent on separable and rotated functions" noenhanced
set xrange [-0.62:3.62]
set ylabel "median evaluations to f = 1e-6" noenhanced
set yrange [0:2806.72]
set xtics noenhanced ("u^2 + 4v^2" 0, "u^2 + 30v^2" 1, "cosh(u) - 1 + 5v^2" 2, "u^2 + exp(4v) - 4v - 1" 3)
set grid ytics lt 1 lw 0.5 lc rgb '#dddddd'
plot data index 0 using 1:2:($1-0.184):($1+0.184):(0):2 with boxxyerror fs solid 0.85 noborder lc rgb '#0072B2' title "u and v along the axes" at screen 0.2847,0.0326, \
     data index 0 using 1:2:(sprintf(abs($2) >= 100 && abs($2) < 1e7 ? '%.0f' : '%.3g', $2)) with labels offset 0,0.6 font ',10' notitle, \
     data index 1 using 1:2:($1-0.184):($1+0.184):(0):2 with boxxyerror fs solid 0.85 noborder lc rgb '#D55E00' title "rotated by 45 degrees" at screen 0.5658,0.0326, \
     data index 1 using 1:2:(sprintf(abs($2) >= 100 && abs($2) < 1e7 ? '%.0f' : '%.3g', $2)) with labels offset 0,0.6 font ',10' notitle
unset multiplot
unset output
