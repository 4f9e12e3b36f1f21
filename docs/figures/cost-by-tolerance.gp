# Run in this folder: gnuplot cost-by-tolerance.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" cost-by-tolerance.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,570 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,1140 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.333in,4.750in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'cost-by-tolerance.'.format
data = 'cost-by-tolerance.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set multiplot
set origin 0,0.2105
set size 1,0.7544
set key at screen 0,0 # each entry has a place of its own
set label "10 of 122 solvers: the best methods, each with its best step rule first" at screen 0.99,0.9789 right font ',10' textcolor rgb '#555555' noenhanced
set title "Median cost at termination by tolerance, on 17 problems × 11 starts" noenhanced
set xlabel "stopping tolerance" noenhanced
set xrange [-0.514:3.514]
set ylabel "median cost in evaluations" noenhanced
set yrange [18.4856030534:298.610761253]
set logscale y
set format y '%g'
set ytics (1e1, 2e1, 5e1, 1e2, 2e2, 5e2)
set xtics noenhanced ("1e-2" 0, "1e-4" 1, "1e-6" 2, "1e-8" 3)
set grid ytics lt 1 lw 0.5 lc rgb '#dddddd'
plot data index 0 using 1:2 with linespoints lc rgb '#0072B2' lw 2 dt solid pt 7 ps 0.8*dot title "bfgs/weak-wolfe (derivatives)" at screen 0.1584,0.1842, \
     data index 1 using 1:2 with linespoints lc rgb '#009E73' lw 2 dt (2,3) pt 9 ps 0.8*dot title "nelder-mead (values)" at screen 0.5658,0.1842, \
     data index 1 using 1:($3 > 0 ? $2 : NaN) with points pt 2 ps 1.7*dot lw 2 lc rgb '#009E73' notitle, \
     data index 2 using 1:2 with linespoints lc rgb '#999933' lw 2 dt (14,3,5,3) pt 12 ps 0.8*dot title "lbfgs/armijo (derivatives)" at screen 0.1584,0.1526, \
     data index 3 using 1:2 with linespoints lc rgb '#332288' lw 2 dt (5,2) pt 10 ps 0.8*dot title "trust-model (values)" at screen 0.5658,0.1526, \
     data index 4 using 1:2 with linespoints lc rgb '#CC79A7' lw 2 dt (10,3,2,3) pt 13 ps 0.8*dot title "newton/interpolation (derivatives)" at screen 0.1584,0.1211, \
     data index 5 using 1:2 with linespoints lc rgb '#E69F00' lw 2 dt (8,3,2,3,2,3) pt 6 ps 0.8*dot title "cg/interpolation (derivatives)" at screen 0.5658,0.1211, \
     data index 6 using 1:2 with linespoints lc rgb '#882255' lw 2 dt (2,3,2,8) pt 8 ps 0.8*dot title "newton-fd/splitting (derivatives)" at screen 0.1584,0.0895, \
     data index 7 using 1:2 with linespoints lc rgb '#000000' lw 2 dt (16,4) pt 11 ps 0.8*dot title "gradient/interpolation (derivatives)" at screen 0.5658,0.0895, \
     data index 7 using 1:($3 > 0 ? $2 : NaN) with points pt 2 ps 1.7*dot lw 2 lc rgb '#000000' notitle, \
     data index 8 using 1:2 with linespoints lc rgb '#56B4E9' lw 2 dt (4,6) pt 4 ps 0.8*dot title "simplex (values)" at screen 0.1584,0.0579, \
     data index 8 using 1:($3 > 0 ? $2 : NaN) with points pt 2 ps 1.7*dot lw 2 lc rgb '#56B4E9' notitle, \
     data index 9 using 1:2 with linespoints lc rgb '#D55E00' lw 2 dt (8,4) pt 5 ps 0.8*dot title "two-stage/newton-1d-fd (derivatives)" at screen 0.5658,0.0579, \
     NaN with points pt 2 ps 1.7*dot lw 2 lc rgb '#333333' title "fewer than half solved" at screen 0.1584,0.0263
unset multiplot
unset output
