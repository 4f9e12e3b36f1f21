# Run in this folder: gnuplot silin-gradient-saving.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" silin-gradient-saving.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,460 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,920 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.333in,3.833in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'silin-gradient-saving.'.format
data = 'silin-gradient-saving.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set multiplot
set origin 0,0.0652
set size 1,0.9348
set key at screen 0,0 # each entry has a place of its own
set title "Points evaluated and cost of Silin\047s algorithms 2 and 3" noenhanced
set xrange [-0.65:4.65]
set ylabel "median points or cost to convergence" noenhanced
set yrange [0:1100.96]
set xtics noenhanced ("practicum-09" 0, "practicum-17" 1, "eason-fenton" 2, "rosenbrock" 3, "mgh-14" 4)
set grid ytics lt 1 lw 0.5 lc rgb '#dddddd'
plot data index 0 using 1:2:($1-0.122667):($1+0.122667):(0):2 with boxxyerror fs solid 0.85 noborder lc rgb '#0072B2' title "silin-2: points = cost" at screen 0.0863,0.0326, \
     data index 0 using 1:2:(sprintf(abs($2) >= 100 && abs($2) < 1e7 ? '%.0f' : '%.3g', $2)) with labels offset 0,0.6 font ',10' notitle, \
     data index 1 using 1:2:($1-0.122667):($1+0.122667):(0):2 with boxxyerror fs solid 0.85 noborder lc rgb '#D55E00' title "silin-3: points" at screen 0.4060,0.0326, \
     data index 1 using 1:2:(sprintf(abs($2) >= 100 && abs($2) < 1e7 ? '%.0f' : '%.3g', $2)) with labels offset 0,0.6 font ',10' notitle, \
     data index 2 using 1:2:($1-0.122667):($1+0.122667):(0):2 with boxxyerror fs solid 0.85 noborder lc rgb '#009E73' title "silin-3: cost with gradients" at screen 0.7256,0.0326, \
     data index 2 using 1:2:(sprintf(abs($2) >= 100 && abs($2) < 1e7 ? '%.0f' : '%.3g', $2)) with labels offset 0,0.6 font ',10' notitle
unset multiplot
unset output
