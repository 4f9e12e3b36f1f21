# Run in this folder: gnuplot cost-by-solver-and-step.gp
reset
set encoding utf8
# For another format: gnuplot -e "format='pdf'" cost-by-solver-and-step.gp
if (!exists('format')) { format = 'svg' }
if (format eq 'svg') { set terminal svg size 760,477 font 'sans-serif,13' background 'white'; dot = 1 }
if (format eq 'png') { set terminal pngcairo size 1520,955 font 'sans,10' fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }
if (format eq 'pdf') { set terminal pdfcairo size 6.333in,3.978in font 'sans,12' linewidth 0.8 dashlength 1.4; dot = 0.7 }
set output 'cost-by-solver-and-step.'.format
data = 'cost-by-solver-and-step.dat'
set border 3 lc rgb '#444444'
set tics nomirror out scale 0.5
set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced
set xlabel offset 0,0.4
set clip two
set multiplot
set origin 0,0.0000
set size 1,0.9162
set label "Each solver on the problems that it can run on" at screen 0.99,0.9749 right font ',10' textcolor rgb '#555555' noenhanced
set label "Median cost at termination and percentage solved on 17 problems × 11 starts (tolerance 1e-8, τ = 1e-7)" at screen 0.5,0.9330 center noenhanced
set bmargin at screen 0.3087
set label "step rule" at screen 0.5,0.0251 center noenhanced
set xrange [-0.5:16.5]
set yrange [8.5:-0.5]
set xtics noenhanced rotate by 90 right ("constant" 0, "splitting" 1, "grid" 2, "dichotomy" 3, "golden" 4, "tangent" 5, "newton-1d" 6, "newton-1d-fd" 7, "exact" 8, "armijo" 9, "wolfe" 10, "weak-wolfe" 11, "interpolation" 12, "halving" 13, "parabolic" 14, "cubic" 15, "brent" 16)
set ytics noenhanced ("gradient" 0, "newton" 1, "newton-fd" 2, "two-stage" 3, "two-stage-fd" 4, "bfgs" 5, "lbfgs" 6, "cg" 7, "coordinate" 8)
set cblabel "median" noenhanced
set cbrange [15:80236]
set logscale cb
set format cb '10^{%T}'
set cbtics (1e1, 1e2, 1e3, 1e4)
set cblabel offset 1,0
set palette defined (0 '#f4f9fd', 1 '#a8cfe8', 2 '#4f97cc') maxcolors 32
short(v) = v >= 1e6 ? sprintf('%.3gM', v/1e6) : v >= 1e4 ? sprintf('%.0fk', v/1e3) : sprintf('%.0f', v)
shade(v) = v > 15 ? v : 15
plot data index 0 using 1:2:(0.48):(0.47):(shade($3)) with boxxyerror fs solid noborder lc palette notitle, \
     data index 0 using 1:($5 > 0 ? $2 : NaN):(0.48):(0.47) with boxxyerror lc rgb '#fde3cf' fs solid border rgb '#D55E00' notitle, \
     data index 0 using 1:($2-0.2):(''.short($3).($5 > 0 ? '†' : '')) with labels noenhanced font ',8' notitle, \
     data index 0 using 1:($2+0.24):(sprintf('%.0f%%', $4)) with labels noenhanced font ',7' notitle
unset multiplot
unset output
