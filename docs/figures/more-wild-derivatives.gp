# Run in this folder: gnuplot more-wild-derivatives.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" more-wild-derivatives.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,496 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,992 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.333in,4.133in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'more-wild-derivatives.'.format
data = 'more-wild-derivatives.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set multiplot
set origin 0,0.1331
set size 1,0.8669
set key at screen 0,0 # each entry has a place of its own
set title "Data profile: more-wild, with derivatives (τ = 1e-7)" noenhanced
set xlabel "cost / (n + 1)" noenhanced
set xrange [0.990641144358:28221.9929846]
set logscale x
set format x '10^{%T}'
set xtics (1e-1, 1e0, 1e1, 1e2, 1e3, 1e4)
set ylabel "fraction reaching the target" noenhanced
set yrange [-0.02:1.02]
set grid xtics ytics lt 1 lw 0.5 lc rgb '#dddddd'
plot data index 0 using 1:2 with steps lc rgb '#E69F00' lw 2 dt (8,3,2,3,2,3)  title "lbfgs/wolfe" at screen 0.0767,0.1028, \
     data index 1 using 1:2 with steps lc rgb '#D55E00' lw 2 dt (8,4)  title "bfgs/wolfe" at screen 0.3212,0.1028, \
     data index 2 using 1:2 with steps lc rgb '#0072B2' lw 2 dt solid  title "bfgs/weak-wolfe" at screen 0.5658,0.1028, \
     data index 3 using 1:2 with steps lc rgb '#009E73' lw 2 dt (2,3)  title "cg/wolfe" at screen 0.8104,0.1028, \
     data index 4 using 1:2 with steps lc rgb '#CC79A7' lw 2 dt (10,3,2,3)  title "gsl-bfgs2" at screen 0.0767,0.0665, \
     data index 5 using 1:2 with steps lc rgb '#56B4E9' lw 2 dt (4,6)  title "newton/splitting" at screen 0.3212,0.0665, \
     data index 6 using 1:2 with steps lc rgb '#000000' lw 2 dt (16,4)  title "gsl-conjugate-pr" at screen 0.5658,0.0665, \
     data index 7 using 1:2 with steps lc rgb '#332288' lw 2 dt (5,2)  title "silin-3" at screen 0.8104,0.0665, \
     data index 8 using 1:2 with steps lc rgb '#999933' lw 2 dt (14,3,5,3)  title "two-stage/splitting" at screen 0.0767,0.0302, \
     data index 9 using 1:2 with steps lc rgb '#882255' lw 2 dt (2,3,2,8)  title "nlopt-lbfgs" at screen 0.3212,0.0302
unset multiplot
unset output
