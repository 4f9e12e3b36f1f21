# Run in this folder: gnuplot lv-minimax.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" lv-minimax.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,478 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,956 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.333in,3.983in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'lv-minimax.'.format
data = 'lv-minimax.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set multiplot
set origin 0,0.1004
set size 1,0.8996
set key at screen 0,0 # each entry has a place of its own
set title "Data profile: Lukšan and Vlček\047s minimax problems (τ = 1e-5)" noenhanced
set xlabel "cost / (n + 1)" noenhanced
set xrange [2.62554009548:536.18357243]
set logscale x
set format x '%g'
set xtics (1e0, 2e0, 5e0, 1e1, 2e1, 5e1, 1e2, 2e2, 5e2)
set ylabel "fraction reaching the target" noenhanced
set yrange [-0.02:1.02]
set grid xtics ytics lt 1 lw 0.5 lc rgb '#dddddd'
plot data index 0 using 1:2 with steps lc rgb '#0072B2' lw 2 dt solid  title "trust-max (piece values)" at screen 0.2268,0.0690, \
     data index 1 using 1:2 with steps lc rgb '#D55E00' lw 2 dt (8,4)  title "scipy-slsqp-fd (piece values)" at screen 0.5658,0.0690, \
     data index 2 using 1:2 with steps lc rgb '#009E73' lw 2 dt (2,3)  title "nelder-mead (values)" at screen 0.2268,0.0314
unset multiplot
unset output
