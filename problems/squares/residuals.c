/* Functions 1 to 19 of More, Garbow and Hillstrom (1981), El-Attar's fit, and the dipole model of
 * the heart. */
#include "problems/squares/residuals.h"

const mb_template mb_rosenbrock_residuals = {"10*(x2 - x1^2); 1 - x1", .rows = 1};

const mb_template mb_freudenstein_roth = {
    "-13 + x1 + ((5 - x2)*x2 - 2)*x2; -29 + x1 + ((x2 + 1)*x2 - 14)*x2", .rows = 1};

const mb_template mb_powell_badly_scaled = {"1e4*x1*x2 - 1; exp(-x1) + exp(-x2) - 1.0001",
                                            .rows = 1};

const mb_template mb_brown_badly_scaled = {"x1 - 1e6; x2 - 2e-6; x1*x2 - 2", .rows = 1};

const mb_template mb_beale = {"$y - x1*(1 - x2^$i)", 3, .y = MB_POINT(1.5, 2.25, 2.625)};

const mb_template mb_jennrich_sampson = {"2 + 2*$i - (exp($i*x1) + exp($i*x2))", .rows = 10};

/* The paper's angle runs from -1/4 to 3/4 of a turn, as this one does. */
const mb_template mb_helical_valley = {
    "10*(x3 - 10*(1/4 - atan2(x1, x2)/(2*pi))); 10*(sqrt(x1^2 + x2^2) - 1); x3", .rows = 1};

const mb_template mb_bard = {"$y - (x1 + $i/((16 - $i)*x2 + min($i, 16 - $i)*x3))", 15,
                             .y = MB_POINT(0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39, 0.37,
                                           0.58, 0.73, 0.96, 1.34, 2.1, 4.39)};

const mb_template mb_gaussian = {"x1*exp(-x2*((8 - $i)/2 - x3)^2/2) - $y", 15,
                                 .y = MB_POINT(0.0009, 0.0044, 0.0175, 0.054, 0.1295, 0.242, 0.3521,
                                               0.3989, 0.3521, 0.242, 0.1295, 0.054, 0.0175, 0.0044,
                                               0.0009)};

const mb_template mb_meyer = {"x1*exp(x2/(45 + 5*$i + x3)) - $y", 16,
                              .y = MB_POINT(34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744,
                                            8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872)};

/* |d|^x3 is written (d^2)^(x3/2): it has no kink near the minimum, where x3 = 1.5. */
const mb_template mb_gulf = {"exp(-((25 + (-50*ln($i/100))^(2/3) - x2)^2)^(x3/2)/x1) - $i/100",
                             .rows = 99};

const mb_template mb_box = {"exp(-$i/10*x1) - exp(-$i/10*x2) - x3*(exp(-$i/10) - exp(-$i))",
                            .rows = 10};

const mb_template mb_powell_singular = {
    "x1 + 10*x2; sqrt(5)*(x3 - x4); (x2 - 2*x3)^2; sqrt(10)*(x1 - x4)^2", .rows = 1};

const mb_template mb_wood = {"10*(x2 - x1^2); 1 - x1; sqrt(90)*(x4 - x3^2); 1 - x3; "
                             "sqrt(10)*(x2 + x4 - 2); (x2 - x4)/sqrt(10)",
                             .rows = 1};

const mb_template mb_kowalik_osborne = {
    "$y - x1*$u*($u + x2)/($u*($u + x3) + x4)", 11,
    .y = MB_POINT(0.1957, 0.1947, 0.1735, 0.16, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235,
                  0.0246),
    .u = MB_POINT(4, 2, 1, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625)};

const mb_template mb_brown_dennis = {
    "(x1 + $i/5*x2 - exp($i/5))^2 + (x3 + x4*sin($i/5) - cos($i/5))^2", .rows = 20};

const mb_template mb_osborne_1 = {
    "$y - (x1 + x2*exp(10*(1 - $i)*x4) + x3*exp(10*(1 - $i)*x5))", 33,
    .y = MB_POINT(0.844, 0.908, 0.932, 0.936, 0.925, 0.908, 0.881, 0.85, 0.818, 0.784, 0.751, 0.718,
                  0.685, 0.658, 0.628, 0.603, 0.58, 0.558, 0.538, 0.522, 0.506, 0.49, 0.478, 0.467,
                  0.457, 0.448, 0.438, 0.431, 0.424, 0.42, 0.414, 0.411, 0.406)};

const mb_template mb_biggs = {"x3*exp(-$i/10*x1) - x4*exp(-$i/10*x2) + x6*exp(-$i/10*x5)"
                              " - (exp(-$i/10) - 5*exp(-$i) + 3*exp(-4*$i/10))",
                              .rows = 13};

/* The collections differ in one of its data. */
#define OSBORNE_2(y29)                                                                             \
    {                                                                                              \
        "$y - (x1*exp((1 - $i)/10*x5) + x2*exp(-(($i - 1)/10 - x9)^2*x6)"                          \
        " + x3*exp(-(($i - 1)/10 - x10)^2*x7) + x4*exp(-(($i - 1)/10 - x11)^2*x8))",               \
            65,                                                                                    \
            .y = MB_POINT(1.366, 1.191, 1.112, 1.013, 0.991, 0.885, 0.831, 0.847, 0.786, 0.725,    \
                          0.746, 0.679, 0.608, 0.655, 0.616, 0.606, 0.602, 0.626, 0.651, 0.724,    \
                          0.649, 0.649, 0.694, 0.644, 0.624, 0.661, 0.612, 0.558, y29, 0.495, 0.5, \
                          0.423, 0.395, 0.375, 0.372, 0.391, 0.396, 0.405, 0.428, 0.429, 0.523,    \
                          0.562, 0.607, 0.653, 0.672, 0.708, 0.633, 0.668, 0.645, 0.632, 0.591,    \
                          0.559, 0.597, 0.625, 0.739, 0.71, 0.729, 0.72, 0.636, 0.581, 0.428,      \
                          0.292, 0.162, 0.098, 0.054)                                              \
    }

const mb_template mb_osborne_2 = OSBORNE_2(0.533), mb_osborne_2_lv = OSBORNE_2(0.553);

const mb_template mb_el_attar = {
    "x1*exp(-x2*$t)*cos(x3*$t + x4) + x5*exp(-x6*$t) - (exp(-$t)/2 - exp(-2*$t) + exp(-3*$t)/2"
    " + 1.5*exp(-1.5*$t)*sin(7*$t) + exp(-2.5*$t)*sin(5*$t))",
    51, .where = "$t = ($i - 1)/10"};

const mb_template mb_heart = {
    "x1 + x2 + 0.69; x3 + x4 + 0.044;"
    "x5*x1 + x6*x2 - x7*x3 - x8*x4 + 1.57; x7*x1 + x8*x2 + x5*x3 + x6*x4 + 1.31;"
    "x1*(x5^2 - x7^2) - 2*x3*x5*x7 + x2*(x6^2 - x8^2) - 2*x4*x6*x8 + 2.65;"
    "x3*(x5^2 - x7^2) + 2*x1*x5*x7 + x4*(x6^2 - x8^2) + 2*x2*x6*x8 - 2;"
    "x1*x5*(x5^2 - 3*x7^2) + x3*x7*(x7^2 - 3*x5^2)"
    " + x2*x6*(x6^2 - 3*x8^2) + x4*x8*(x8^2 - 3*x6^2) + 12.6;"
    "x3*x5*(x5^2 - 3*x7^2) - x1*x7*(x7^2 - 3*x5^2)"
    " + x4*x6*(x6^2 - 3*x8^2) - x2*x8*(x8^2 - 3*x6^2) - 9.48",
    .rows = 1};
