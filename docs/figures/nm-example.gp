# Run in this folder: gnuplot nm-example.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" nm-example.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,460 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,920 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.333in,3.833in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'nm-example.'.format
data = 'nm-example.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set multiplot
set origin 0,0.0652
set size 1,0.9348
set key at screen 0,0 # each entry has a place of its own
set title "Convergence of Nelder-Mead on 4(x − 5)² + (y − 6)²" noenhanced
set xlabel "evaluations of f" noenhanced
set xrange [-1.55:88.55]
set ylabel "best f so far" noenhanced
set yrange [9.28393186419e-08:80.5726552596]
set logscale y
set format y '10^{%T}'
set ytics (1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1e0, 1e1)
set grid xtics ytics lt 1 lw 0.5 lc rgb '#dddddd'
plot data index 0 using 1:2 with steps lc rgb '#0072B2' lw 2 dt solid  title "nelder-mead, variant=danilin" at screen 0.2272,0.0326, \
     data index 1 with lines lw 1.2 lc rgb '#555555' dt (10,4) title "printed count to 1e-6" at screen 0.5658,0.0326
unset multiplot
unset output
