# Run in this folder: gnuplot minimax-derivatives.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" minimax-derivatives.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,514 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,1028 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.333in,4.283in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'minimax-derivatives.'.format
data = 'minimax-derivatives.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set multiplot
set origin 0,0.1634
set size 1,0.8366
set key at screen 0,0 # each entry has a place of its own
set title "Data profile: minimax, with derivatives (τ = 1e-7)" noenhanced
set xlabel "cost / (n + 1)" noenhanced
set xrange [2.07909237534:996.286539002]
set logscale x
set format x '%g'
set xtics (1e0, 2e0, 5e0, 1e1, 2e1, 5e1, 1e2, 2e2, 5e2)
set ylabel "fraction reaching the target" noenhanced
set yrange [-0.02:1.02]
set grid xtics ytics lt 1 lw 0.5 lc rgb '#dddddd'
plot data index 0 using 1:2 with steps lc rgb '#999933' lw 2 dt (14,3,5,3)  title "polyakova (pieces)" at screen 0.2209,0.1342, \
     data index 1 using 1:2 with steps lc rgb '#0072B2' lw 2 dt solid  title "bfgs/weak-wolfe (derivatives)" at screen 0.5658,0.1342, \
     data index 2 using 1:2 with steps lc rgb '#882255' lw 2 dt (2,3,2,8)  title "nlopt-lbfgs (derivatives)" at screen 0.2209,0.0992, \
     data index 3 using 1:2 with steps lc rgb '#D55E00' lw 2 dt (8,4)  title "bfgs/wolfe (derivatives)" at screen 0.5658,0.0992, \
     data index 4 using 1:2 with steps lc rgb '#009E73' lw 2 dt (2,3)  title "cg/wolfe (derivatives)" at screen 0.2209,0.0642, \
     data index 5 using 1:2 with steps lc rgb '#CC79A7' lw 2 dt (10,3,2,3)  title "gsl-bfgs2 (derivatives)" at screen 0.5658,0.0642, \
     data index 6 using 1:2 with steps lc rgb '#000000' lw 2 dt (16,4)  title "gsl-conjugate-pr (derivatives)" at screen 0.2209,0.0292, \
     data index 7 using 1:2 with steps lc rgb '#E69F00' lw 2 dt (8,3,2,3,2,3)  title "lbfgs/wolfe (derivatives)" at screen 0.5658,0.0292
unset multiplot
unset output
