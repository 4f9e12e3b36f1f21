# Run in this folder: gnuplot coordinate-coupling.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" coordinate-coupling.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,450 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,900 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.33in,3.75in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'coordinate-coupling.'.format
data = 'coordinate-coupling.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set title "Coordinate descent on x^2 + y^2 + c xy" noenhanced
set xlabel "coupling c" noenhanced
set xrange [-0.62:3.62]
set ylabel "evaluations of f" noenhanced
set yrange [0:17673.6]
set xtics noenhanced ("0" 0, "1" 1, "1.8" 2, "1.98" 3)
set grid ytics lt 1 lw 0.5 lc rgb '#dddddd'
plot data index 0 using 1:2:($1-0.184):($1+0.184):(0):2 with boxxyerror fs solid 0.85 noborder lc rgb '#0072B2' title "coordinate", \
     data index 0 using 1:2:(sprintf(abs($2) >= 100 && abs($2) < 1e7 ? '%.0f' : '%.3g', $2)) with labels offset 0,0.6 font ',10' notitle, \
     data index 1 using 1:2:($1-0.184):($1+0.184):(0):2 with boxxyerror fs solid 0.85 noborder lc rgb '#D55E00' title "hooke-jeeves", \
     data index 1 using 1:2:(sprintf(abs($2) >= 100 && abs($2) < 1e7 ? '%.0f' : '%.3g', $2)) with labels offset 0,0.6 font ',10' notitle
unset output
