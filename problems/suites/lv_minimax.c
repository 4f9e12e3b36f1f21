/* Section 2 of Luksan and Vlcek: maxima of smooth functions, or of their absolute values. Each f*
   solves the optimality conditions of the active pieces in extended precision. It is global where f
   is convex, in these or other coordinates, or cannot be negative. */
#include "problems/squares/residuals.h"
#include "problems/suites/sources.h"

/* Unlike `rosen-suzuki`, it has no factor 2 on the first square of the last piece. */
#define ROSEN_SUZUKI                                                                               \
    "$a^2 + $b^2 + 2*x3^2 + x4^2 - 5*$a - 5*$b - 21*x3 + 7*x4 + 10*max(0, "                        \
    "$a^2 + $b^2 + x3^2 + x4^2 + $a - $b + x3 - x4 - 8, "                                          \
    "$a^2 + 2*$b^2 + x3^2 + 2*x4^2 - $a - x4 - 10, $a^2 + $b^2 + x3^2 + 2*$a - $b - x4 - 5)"

/* Wong 3 adds terms and pieces to those of Wong 2. */
#define WONG_TERMS                                                                                 \
    "x1^2 + x2^2 + x1*x2 - 14*x1 - 16*x2 + (x3 - 10)^2 + 4*(x4 - 5)^2 + (x5 - 3)^2"                \
    " + 2*(x6 - 1)^2 + 5*x7^2 + 7*(x8 - 11)^2 + 2*(x9 - 10)^2 + (x10 - 7)^2"
#define WONG_PIECES                                                                                \
    "0, 3*(x1 - 2)^2 + 4*(x2 - 3)^2 + 2*x3^2 - 7*x4 - 120, "                                       \
    "5*x1^2 + 8*x2 + (x3 - 6)^2 - 2*x4 - 40, (x1 - 8)^2/2 + 2*(x2 - 4)^2 + 3*x5^2 - x6 - 30, "     \
    "x1^2 + 2*(x2 - 2)^2 - 2*x1*x2 + 14*x5 - 6*x6, 4*x1 + 5*x2 - 3*x7 + 9*x8 - 105, "              \
    "10*x1 - 8*x2 - 17*x7 + 2*x8, 6*x2 - 3*x1 + 12*(x9 - 8)^2 - 7*x10, "                           \
    "2*x2 - 8*x1 + 5*x9 - 2*x10 - 12"

static const mb_template PBC3 = {
    "x3/x2*exp(-x1*$t)*sin(x2*$t)"
    " - (3*exp(-$t)/20 + exp(-5*$t)/52 - exp(-2*$t)*(3*sin(2*$t) + 11*cos(2*$t))/65)",
    21, .where = "$t = ($i - 1)/2"};

static const mb_template OET5 = {"x4 - (x1*$t^2 + x2*$t + x3)^2 - sqrt($t)", 21,
                                 .where = "$t = 1/4 + 3*($i - 1)/80"};

static const mb_template OET6 = {"x1*exp(x3*$t) + x2*exp(x4*$t) - 1/(1 + $t)", 21,
                                 .where = "$t = ($i - 11)/20"};

/* The power of |q| is written as one of q^2, which has no kink. */
static const mb_template GAMMA = {
    "x1*($q^2)^($u/2 + 1/4) - 1", 61,
    .y = MB_POINT(0.973867020527338, 0.9739071166567708, 0.9739479456628652, 0.9739894752938663,
                  0.9740745132597437, 0.9741842216696589, 0.9742973269256519, 0.9744134428922203,
                  0.9745322170482311, 0.9747764797727715, 0.9750278578117824, 0.975284464182056,
                  0.9755447200590988, 0.9758073038991644, 0.9763352119809179, 0.9768613435619559,
                  0.9773809409541827, 0.9778907392875119, 0.9783885481108814, 0.9788729536315544,
                  0.9793431047857695, 0.9797985582722676, 0.9802391655103386, 0.9810762446841604,
                  0.9820429077476529, 0.9829271936363265, 0.9837365656419728, 0.9844784661068233,
                  0.9857871311426498, 0.9869012465438085, 0.9878587905485517, 0.9886892856680672,
                  0.9894156804971188, 0.9900559286508906, 0.9906242025921481, 0.9911318001873849,
                  0.991587816853393, 0.991999644931761, 0.992373347074229, 0.9930255975558294,
                  0.9935756271220673, 0.9940456003158136, 0.994451737909803, 0.9951181608511488,
                  0.9957558430740884, 0.996246403272644, 0.9966354302220128, 0.9969514603188881,
                  0.99743367936799, 0.997784241200232, 0.9980505696059122, 0.998428414437866,
                  0.9986835885726165, 0.9988674819868725, 0.9990062994460034, 0.9992019466043546,
                  0.9994651956088935, 0.9995978520879489, 0.9997312021493588, 0.9998383844242039,
                  0.9999991893980469),
    .u = MB_POINT(1, 1.01, 1.02, 1.03, 1.05, 1.075, 1.1, 1.125, 1.15, 1.2, 1.25, 1.3, 1.35, 1.4,
                  1.5, 1.6, 1.7, 1.8, 1.9, 2, 2.1, 2.2, 2.3, 2.5, 2.75, 3, 3.25, 3.5, 4, 4.5, 5,
                  5.5, 6, 6.5, 7, 7.5, 8, 8.5, 9, 10, 11, 12, 13, 15, 17.5, 20, 22.5, 25, 30, 35,
                  40, 50, 60, 70, 80, 100, 150, 200, 300, 500, 100000),
    .where = "$q = ($u + x2 + 1/(x3*$u + x4))/(($u + 1)*$y)"};

static const mb_template EXP = {"(x1 + $t*x2)/(1 + $t*(x3 + $t*(x4 + $t*x5))) - exp($t)", 21,
                                .where = "$t = ($i - 11)/10"};

static const mb_template PBC1 = {
    "(x1 + $t*(x2 + $t*x3))/(1 + $t*(x4 + $t*x5)) - hypot(8*$t - 1, 1)*atan(8*$t)/(8*$t)", 30,
    .where = "$t = (2*$i - 31)/29"};

/* The reflection of three transmission lines in a row, with a load of 10. Their transfer matrix
   [A, iB; iC, D] has the determinant 1, so this is 1/sqrt(1 + 40/(p^2 + q^2)), where p = 10 A - D
   and q = B - 10 C. */
static const mb_template TRANSFORMER = {
    "1/sqrt(1 + 40/($p^2 + $q^2))", 11,
    .u = MB_POINT(0.5, 0.6, 0.7, 0.77, 0.9, 1, 1.1, 1.23, 1.3, 1.4, 1.5),
    .where = "$p = cos($a)*(9*cos($b)*cos($c) - sin($b)*sin($c)*(10*x4/x6 - x6/x4)) - sin($a)*"
             "(sin($b)*cos($c)*(10*x2/x4 - x4/x2) + cos($b)*sin($c)*(10*x2/x6 - x6/x2));"
             "$q = cos($a)*(sin($b)*cos($c)*(x4 - 10/x4) + cos($b)*sin($c)*(x6 - 10/x6)) + sin($a)*"
             "(cos($b)*cos($c)*(x2 - 10/x2) - sin($b)*sin($c)*(x2*x6/x4 - 10*x4/(x2*x6)));"
             "$a = pi*$u/2*x1; $b = pi*$u/2*x3; $c = pi*$u/2*x5"};

static const mb_template FILTER = {
    "x9*hypot(x1 + (1 + x2)*$c, (1 - x2)*$s)/hypot(x3 + (1 + x4)*$c, (1 - x4)*$s)"
    "*hypot(x5 + (1 + x6)*$c, (1 - x6)*$s)/hypot(x7 + (1 + x8)*$c, (1 - x8)*$s) - abs(1 - 2*$u)",
    41,
    .u = MB_POINT(0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.07, 0.1, 0.13, 0.16, 0.19, 0.22, 0.25, 0.28,
                  0.31, 0.34, 0.37, 0.4, 0.43, 0.46, 0.5, 0.54, 0.57, 0.6, 0.63, 0.66, 0.69, 0.72,
                  0.75, 0.78, 0.81, 0.84, 0.87, 0.9, 0.93, 0.95, 0.96, 0.97, 0.98, 0.99, 1),
    .where = "$c = cos(pi*$u); $s = sin(pi*$u)"};

static const mb_template POLAK_2 = {
    "exp(1e-8*x1^2 + (x2 + 6 - 4*$i)^2 + x3^2 + 4*x4^2 + sum(x[j]^2, j=5..10))", .rows = 2};

static const mb_template POLAK_3 = {"sum((j + $i - 1)*exp((x[j] - sin(2*j + $i - 3))^2), j=1..11)",
                                    .rows = 10};

/* All residuals but x1. */
static const mb_template WATSON = {
    "sum((j - 1)*$t^(j - 2)*x[j], j=2..20) - sum($t^(j - 1)*x[j], j=1..20)^2 - 1", 30,
    .where = "$t = ($i - 1)/29"};

static const mb_suite_entry ENTRIES[] = {
    {"lv-2.1", "CB2", LUKSAN_VLCEK, MB_POINT(2, 2), .same_as = "cb2"},
    {"lv-2.2", "WF", LUKSAN_VLCEK, MB_POINT(3, 1), MB_GLOBAL(0),
     MB_FORMULA("x2^2 + max(x1 + $q, $q - x1, x1 - $q)/2", .where = "$q = 10*x1/(x1 + 0.1)")},
    {"lv-2.3", "SPIRAL", LUKSAN_VLCEK, MB_POINT(1.41831, -4.79462), MB_GLOBAL(0),
     MB_FORMULA("max((x1 - $r*cos($r))^2, (x2 - $r*sin($r))^2) + 0.005*(x1^2 + x2^2)",
                .where = "$r = hypot(x1, x2)")},
    {"lv-2.4", "EVD52", LUKSAN_VLCEK, MB_POINT(1, 1, 1), MB_BEST_KNOWN(3.59971929982624),
     MB_FORMULA("max(x1^2 + x2^2 + x3^2 - 1, x1^2 + x2^2 + (x3 - 2)^2, x1 + x2 + x3 - 1, "
                "x1 + x2 - x3 + 1, 2*(x1^3 + 3*x2^2 + (5*x3 - x1 + 1)^2), x1^2 - 9*x3)")},
    {"lv-2.5", "Rosen and Suzuki", LUKSAN_VLCEK, MB_POINT(0, 0, 0, 0), MB_GLOBAL(-44),
     MB_FORMULA(ROSEN_SUZUKI, .where = "$a = x1; $b = x2")},
    {"lv-2.6", "Polak 6", LUKSAN_VLCEK, MB_POINT(0, 0, 0, 0), MB_GLOBAL(-44),
     MB_FORMULA(ROSEN_SUZUKI, .where = "$a = x1 - (x4 + 1)^4; $b = x2 - $a^4")},
    {"lv-2.7", "PBC3", LUKSAN_VLCEK, MB_POINT(1, 1, 1), MB_BEST_KNOWN(0.004202142672152239),
     MB_GREATEST_ABS(PBC3)},
    {"lv-2.8", "Bard", LUKSAN_VLCEK, MB_POINT(1, 1, 1), MB_BEST_KNOWN(0.050816326530612244),
     MB_GREATEST_ABS(mb_bard)},
    {"lv-2.9", "Kowalik and Osborne", LUKSAN_VLCEK, MB_POINT(0.25, 0.39, 0.415, 0.39),
     MB_BEST_KNOWN(0.008084368386039896), MB_GREATEST_ABS(mb_kowalik_osborne)},
    {"lv-2.10", "Davidon 2", LUKSAN_VLCEK, MB_POINT(25, 5, -5, -1), MB_GLOBAL(115.70643952100683),
     MB_GREATEST_ABS(mb_brown_dennis)},
    {"lv-2.11", "OET5", LUKSAN_VLCEK, MB_POINT(1, 1, 1, 1), MB_BEST_KNOWN(0.002635973497368214),
     MB_GREATEST_ABS(OET5)},
    {"lv-2.12", "OET6", LUKSAN_VLCEK, MB_POINT(1, 1, -3, -1), MB_BEST_KNOWN(0.002016075379393498),
     MB_GREATEST_ABS(OET6)},
    {"lv-2.13", "GAMMA", LUKSAN_VLCEK, MB_POINT(1, 1, 10, 1), MB_BEST_KNOWN(1.1987131752409826e-07),
     MB_GREATEST_ABS(GAMMA)},
    {"lv-2.14", "EXP", LUKSAN_VLCEK, MB_POINT(0.5, 0, 0, 0, 0),
     MB_BEST_KNOWN(0.00012237125114733443), MB_GREATEST_ABS(EXP)},
    {"lv-2.15", "PBC1", LUKSAN_VLCEK, MB_POINT(0, -1, 10, 1, 10),
     MB_BEST_KNOWN(0.022340496047726255), MB_GREATEST_ABS(PBC1)},
    {"lv-2.16", "EVD61", LUKSAN_VLCEK, MB_POINT(2, 2, 7, 0, -2, 1),
     MB_BEST_KNOWN(0.034904926536381234), MB_GREATEST_ABS(mb_el_attar)},
    {"lv-2.17", "Transformer", LUKSAN_VLCEK, MB_POINT(0.8, 1.5, 1.2, 3, 0.8, 6),
     MB_BEST_KNOWN(0.19729062692274546), MB_GREATEST(TRANSFORMER)},
    {"lv-2.18", "Filter", LUKSAN_VLCEK, MB_POINT(0, 1, 0, -0.15, 0, -0.68, 0, -0.72, 0.37),
     MB_BEST_KNOWN(0.0061852847775078134), MB_GREATEST_ABS(FILTER)},
    {"lv-2.19", "Wong 1", LUKSAN_VLCEK, MB_POINT(1, 2, 0, 4, 0, 1, 1),
     MB_BEST_KNOWN(680.6300573744021),
     MB_FORMULA("(x1 - 10)^2 + 5*(x2 - 12)^2 + x3^4 + 3*(x4 - 11)^2 + 10*x5^6 + 7*x6^2 + x7^4"
                " - 4*x6*x7 - 10*x6 - 8*x7 + 10*max(0, 2*x1^2 + 3*x2^4 + x3 + 4*x4^2 + 5*x5 - 127, "
                "7*x1 + 3*x2 + 10*x3^2 + x4 - x5 - 282, 23*x1 + x2^2 + 6*x6^2 - 8*x7 - 196, "
                "4*x1^2 + x2^2 - 3*x1*x2 + 2*x3^2 + 5*x6 - 11*x7)")},
    {"lv-2.20", "Wong 2", LUKSAN_VLCEK, MB_POINT(2, 3, 5, 5, 1, 2, 7, 3, 6, 10),
     MB_GLOBAL(24.306209068179808), MB_FORMULA(WONG_TERMS " + 45 + 10*max(" WONG_PIECES ")")},
    {"lv-2.21", "Wong 3", LUKSAN_VLCEK,
     MB_POINT(2, 3, 5, 5, 1, 2, 7, 3, 6, 10, 2, 2, 6, 15, 1, 2, 1, 2, 1, 3),
     MB_GLOBAL(133.72827616781416),
     MB_FORMULA(WONG_TERMS
                " + (x11 - 9)^2 + 10*(x12 - 1)^2 + 5*(x13 - 7)^2 + 4*(x14 - 14)^2"
                " + 27*(x15 - 1)^2 + x16^4 + (x17 - 2)^2 + 13*(x18 - 2)^2 + (x19 - 3)^2"
                " + x20^2 + 95 + 10*max(" WONG_PIECES ", x1 + x2 + 4*x11 - 21*x12, "
                "x1^2 + 15*x11 - 8*x12 - 28, 4*x1 + 9*x2 + 5*x13^2 - 9*x14 - 87, "
                "3*x1 + 4*x2 + 3*(x13 - 6)^2 - 14*x14 - 10, 14*x1^2 + 35*x15 - 79*x16 - 92, "
                "15*x2^2 + 11*x15 - 61*x16 - 54, 5*x1^2 + 2*x2 + 9*x17^4 - x18 - 68, "
                "x1^2 - x2 + 19*x19 - 20*x20 + 19, 7*x1^2 + 5*x2^2 + x19^2 - 30*x20)")},
    {"lv-2.22", "Polak 2", LUKSAN_VLCEK, MB_POINT(100, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1),
     MB_GLOBAL(54.598150033144236), MB_GREATEST(POLAK_2)},
    {"lv-2.23", "Polak 3", LUKSAN_VLCEK, MB_POINT(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1),
     MB_GLOBAL(261.0825806063669), MB_GREATEST(POLAK_3)},
    {"lv-2.24", "Watson", LUKSAN_VLCEK,
     MB_POINT(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
     MB_BEST_KNOWN(3.961239912830393e-11), MB_JOINED(WATSON, "max(abs(x1), abs(", "), abs(", "))")},
    {"lv-2.25", "Osborne 2", LUKSAN_VLCEK,
     MB_POINT(1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5), MB_BEST_KNOWN(0.04802740071257459),
     MB_GREATEST_ABS(mb_osborne_2_lv)},
};

const mb_suite mb_lv_minimax_suite = {
    {"lv-minimax", "The 25 minimax problems of Luksan and Vlcek"}, ENTRIES, MB_COUNT(ENTRIES)};
