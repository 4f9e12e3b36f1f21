# Run in this folder: gnuplot tutorial-path.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" tutorial-path.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,640 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,1280 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.333in,5.333in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'tutorial-path.'.format
data = 'tutorial-path.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set multiplot
set origin 0,0.0000
set size 1,0.9688
set label "bfgs/wolfe: converged, verdict minimum" at screen 0.99,0.9812 right font ',10' textcolor rgb '#555555' noenhanced
set title "(x-1)^2 + 10(y-x^2)^2" noenhanced
set size ratio -1
set xlabel "x" noenhanced
set xrange [-1.75000582478:1.55002912389]
set ylabel "y" noenhanced
set yrange [-0.763686870137:1.71133934136]
set cntrparam levels discrete 0.05, 0.25, 0.7, 1.3, 2.1, 3.2, 4.5, 6.1, 9, 14, 23, 50
label_x = label_y = NaN
spaced(x, y) = abs(x - label_x) < 0.275 && abs(y - label_y) < 0.099 ? NaN : (label_x = x, label_y = y, x)
set contour base
unset surface
set table $contours
splot data index 0
unset table
plot $contours with lines lw 0.8 lc rgb '#aaaaaa' title 'contours of f', \
     $contours every 1000:3:40 using (spaced($1, $2)):2:(sprintf('%g', $3)) with labels font ',9' textcolor rgb '#666666' notitle, \
     data index 1 with linespoints lc rgb '#0072B2' lw 2 dt solid pt 7 ps 0.5*dot title "iterates", \
     data index 2 with points pt 4 ps 1.5*dot lw 2 lc rgb '#000000' title "start", \
     data index 3 with points pt 6 ps 1.5*dot lw 2 lc rgb '#000000' title "returned point"
unset multiplot
unset output
