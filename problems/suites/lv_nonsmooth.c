/* Section 3 of Luksan and Vlcek. Each f* solves the optimality conditions in extended precision.
   It is global where f is convex, and only local where f is unbounded below. */
#include "problems/nonsmooth/families.h"
#include "problems/squares/residuals.h"
#include "problems/suites/sources.h"

/* Colville's problem and its dual share the cubic terms $k, and a symmetric matrix C: $q is x'Cx,
   and $a to $e are the entries of Cx. */
#define COLVILLE                                                                                   \
    "$k = 4*x1^3 + 8*x2^3 + 10*x3^3 + 6*x4^3 + 2*x5^3; $q = x1*$a + x2*$b + x3*$c + x4*$d + "      \
    "x5*$e;"                                                                                       \
    "$a = 30*x1 - 20*x2 - 10*x3 + 32*x4 - 10*x5; $b = -20*x1 + 39*x2 - 6*x3 - 31*x4 + 32*x5;"      \
    "$c = -10*x1 - 6*x2 + 10*x3 - 6*x4 - 10*x5; $d = 32*x1 - 31*x2 - 6*x3 + 39*x4 - 20*x5;"        \
    "$e = -10*x1 + 32*x2 - 10*x3 - 20*x4 + 30*x5"

static const mb_template TWENTY = {"x$i", .rows = 20}, FIFTY = {"x$i", .rows = 50};

static const mb_template HILBERT = {"sum(x[j]/($i + j - 1), j=1..50)", .rows = 50};

/* Steiner's distances. The maximum with 0 gives a slope of 0 where two points meet. */
static const mb_template STEINER = {
    "hypot(x1, x7); hypot(x6 - 5.5, x12 + 1); 2*hypot(x1, x7 - 2); hypot(x2 - 2, x8 - 3);"
    "hypot(x3 - 3, x9 + 1); 5*hypot(x4 - 4, x10 + 0.5); hypot(x5 - 5, x11 - 2);"
    "hypot(x6 - 6, x12 - 2); hypot(x1 - x2, x7 - x8); hypot(x2 - x3, x8 - x9);"
    "2*hypot(x3 - x4, x9 - x10); 3*hypot(x4 - x5, x10 - x11); 2*hypot(x5 - x6, x11 - x12)",
    .rows = 1};

static const mb_suite_entry ENTRIES[] = {
    {"lv-3.1", "Rosenbrock", LUKSAN_VLCEK, .same_as = "rosenbrock"},
    {"lv-3.2", "Crescent", LUKSAN_VLCEK, .same_as = "crescent"},
    {"lv-3.3", "CB2", LUKSAN_VLCEK, .same_as = "cb2"},
    {"lv-3.4", "CB3", LUKSAN_VLCEK, .same_as = "cb3"},
    {"lv-3.5", "DEM", LUKSAN_VLCEK, .same_as = "dem"},
    {"lv-3.6", "QL", LUKSAN_VLCEK, .same_as = "ql"},
    {"lv-3.7", "LQ", LUKSAN_VLCEK, .same_as = "lq"},
    {"lv-3.8", "Mifflin 1", LUKSAN_VLCEK, .same_as = "mifflin-1"},
    {"lv-3.9", "Mifflin 2", LUKSAN_VLCEK, MB_POINT(-1, -1), MB_GLOBAL(-1),
     MB_FORMULA("-x1 + max(3.75*$q, 0.25*$q)", .where = "$q = x1^2 + x2^2 - 1")},
    /* f is the root where x1 > |x2|. Elsewhere a steep slope keeps the root below the other branch.
     */
    {"lv-3.10", "Wolfe", LUKSAN_VLCEK, MB_POINT(3, 2), MB_GLOBAL(-8),
     MB_FORMULA("max(9*x1 + 16*abs(x2) - min(x1, 0)^9, "
                "5*hypot(3*x1, 4*x2) - 25*max(0, abs(x2) - x1))")},
    {"lv-3.11", "Rosen and Suzuki", LUKSAN_VLCEK, .same_as = "lv-2.5"},
    {"lv-3.12", "Shor", LUKSAN_VLCEK, .same_as = "shor"},
    {"lv-3.13", "Colville 1", LUKSAN_VLCEK, MB_POINT(0, 0, 0, 0, 1), MB_LOCAL(-32.348678965722705),
     MB_FORMULA("$k + $q - 15*x1 - 27*x2 - 36*x3 - 18*x4 - 12*x5 + 50*max(0, "
                "16*x1 - 2*x2 - x4 - 40, 2*x2 - 4*x4 - 2*x5 - 2, 3.5*x1 - 2*x3 - 0.25, "
                "2*x2 + 4*x4 + x5 - 4, 9*x2 + 2*x3 - x4 + 2.8*x5 - 4, 4*x3 - 2*x1 - 1, "
                "sum(x[j], j=1..5) - 40, x1 + 2*x2 + 3*x3 + 2*x4 + x5 - 60, "
                "5 - sum(j*x[j], j=1..5), 1 - sum(x[j], j=1..5))",
                .where = COLVILLE)},
    {"lv-3.14", "HS78", LUKSAN_VLCEK, MB_POINT(-2, 1.5, 2, -1, -1), MB_LOCAL(-2.9197004089636795),
     MB_FORMULA("x1*x2*x3*x4*x5 + 10*(abs(sum(x[j]^2, j=1..5) - 10) + abs(x2*x3 - 5*x4*x5)"
                " + abs(x1^3 + x2^3 + 1))")},
    {"lv-3.15", "El-Attar", LUKSAN_VLCEK, MB_POINT(2, 2, 7, 0, -2, 1),
     MB_BEST_KNOWN(0.5598130653607183), MB_SUM_OF_ABS(mb_el_attar)},
    {"lv-3.16", "Maxquad", LUKSAN_VLCEK, MB_GLOBAL(-0.8414083345964148), .same_as = "maxquad"},
    {"lv-3.17", "Gill", LUKSAN_VLCEK,
     MB_POINT(-0.1, -0.1, -0.1, -0.1, -0.1, -0.1, -0.1, -0.1, -0.1, -0.1),
     MB_BEST_KNOWN(9.785772080817834),
     MB_FORMULA("max(sum((x[j] - 1)^2, j=1..10) + 1e-3*(sum(x[j]^2, j=1..10) - 1/4)^2, "
                "x1^2 + sum((sum((j - 1)*(k/29)^(j - 2)*x[j], j=2..10)"
                " - sum((k/29)^(j - 1)*x[j], j=1..10)^2 - 1)^2, k=0..29), "
                "sum(100*(x[j] - x[j-1]^2)^2 + (1 - x[j])^2, j=2..10))")},
    {"lv-3.18", "Steiner 2", LUKSAN_VLCEK,
     MB_POINT(0.6666666666666666, 1.8888888888888886, 2.9629629629629632, 3.9876543209876547,
              4.995884773662552, 5.498628257887518, 1.6666666666666667, 1.2222222222222223,
              -0.09259259259259256, 0.46913580246913583, 1.4897119341563787, 0.8299039780521262),
     MB_GLOBAL(16.703837553679037), MB_JOINED(STEINER, "max(0, ", ") + max(0, ", ")")},
    {"lv-3.19", "Maxq", LUKSAN_VLCEK, .same_as = "maxq"},
    {"lv-3.20", "Maxl", LUKSAN_VLCEK,
     MB_POINT(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, -11, -12, -13, -14, -15, -16, -17, -18, -19, -20),
     MB_GLOBAL(0), MB_GREATEST_ABS(TWENTY)},
    {"lv-3.21", "TR48", LUKSAN_VLCEK, MB_GLOBAL(-638565), .open = mb_open_tr48},
    {"lv-3.22", "Goffin", LUKSAN_VLCEK,
     MB_POINT(-24.5, -23.5, -22.5, -21.5, -20.5, -19.5, -18.5, -17.5, -16.5, -15.5, -14.5, -13.5,
              -12.5, -11.5, -10.5, -9.5, -8.5, -7.5, -6.5, -5.5, -4.5, -3.5, -2.5, -1.5, -0.5, 0.5,
              1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5, 9.5, 10.5, 11.5, 12.5, 13.5, 14.5, 15.5, 16.5,
              17.5, 18.5, 19.5, 20.5, 21.5, 22.5, 23.5, 24.5),
     MB_GLOBAL(0), MB_JOINED(FIFTY, "50*max(", ", ", ") - sum(x[j], j=1..50)")},
    {"lv-3.23", "MXHILB", LUKSAN_VLCEK, .same_as = "haarala-2:50"},
    {"lv-3.24", "L1HILB", LUKSAN_VLCEK,
     MB_POINT(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
              1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1),
     MB_GLOBAL(0), MB_SUM_OF_ABS(HILBERT)},
    {"lv-3.25", "Shell dual", LUKSAN_VLCEK,
     MB_POINT(0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001,
              0.0001, 60, 0.0001, 0.0001, 0.0001),
     MB_LOCAL(32.348678965722705),
     MB_FORMULA("abs(2*$k) + $q + 40*x6 + 2*x7 + x8/4 + 4*x9 + 4*x10 + x11 + 40*x12 + 60*x13"
                " - 5*x14 - x15 + 100*(sum(max(0, -x[j]), j=1..15)"
                " + max(0, -16*x6 - 3.5*x8 + 2*x11 - x13 + x14 + $s - 2*$a - 12*x1^2 + 15)"
                " + max(0, 2*(x6 - x7 - x9 - x13 + x14) - 9*x10 + $s - 2*$b - 24*x2^2 + 27)"
                " + max(0, 2*(x8 - x10) - 4*x11 + 3*(x14 - x13) + $s - 2*$c - 30*x3^2 + 36)"
                " + max(0, x6 + 4*(x7 - x9 + x14) + x10 - 2*x13 + $s - 2*$d - 18*x4^2 + 18)"
                " + max(0, 2*x7 - x9 - 2.8*x10 - x13 + 5*x14 + $s - 2*$e - 6*x5^2 + 12))",
                .where = "$s = x15 - x12;" COLVILLE)},
};

const mb_suite mb_lv_nonsmooth_suite = {
    {"lv-nonsmooth", "The 25 nonsmooth problems of Luksan and Vlcek"}, ENTRIES, MB_COUNT(ENTRIES)};
