/* The classical maxima of smooth functions. The minima of CB2 and Shor, published to eight digits,
   are here the solutions of their optimality conditions in extended precision. */
#include "problems/entry.h"
#include "problems/suites/sources.h"

static const mb_suite_entry ENTRIES[] = {
    {"cb2", "max(x1^2 + x2^4, (2 - x1)^2 + (2 - x2)^2, 2*exp(x2 - x1))", LUKSAN_VLCEK,
     MB_POINT(1, -0.1), MB_GLOBAL_AT(1.952224493870659, 1.1390376519926626, 0.8995599383953928)},
    {"cb3", "max(x1^4 + x2^2, (2 - x1)^2 + (2 - x2)^2, 2*exp(x2 - x1))", LUKSAN_VLCEK,
     MB_POINT(2, 2), MB_GLOBAL_AT(2, 1, 1)},
    {"dem", "max(5*x1 + x2, -5*x1 + x2, x1^2 + x2^2 + 4*x2)", LUKSAN_VLCEK, MB_POINT(1, 1),
     MB_GLOBAL_AT(-3, 0, -3)},
    {"ql", "x1^2 + x2^2 + 10*max(0, 4 - 4*x1 - x2, 6 - x1 - 2*x2)", LUKSAN_VLCEK, MB_POINT(-1, 5),
     MB_GLOBAL_AT(7.2, 1.2, 2.4)},
    {"lq", "-x1 - x2 + max(0, x1^2 + x2^2 - 1)", LUKSAN_VLCEK, MB_POINT(-0.5, -0.5),
     MB_GLOBAL_AT(-1.4142135623730951, 0.7071067811865476, 0.7071067811865476)},
    {"mifflin-1", "-x1 + 20*max(x1^2 + x2^2 - 1, 0)", LUKSAN_VLCEK, MB_POINT(0.8, 0.6),
     MB_GLOBAL_AT(-1, 1, 0)},
    {"crescent", "max(x1^2 + (x2 - 1)^2 + x2 - 1, -x1^2 - (x2 - 1)^2 + x2 + 1)", LUKSAN_VLCEK,
     MB_POINT(-1.5, 2), MB_GLOBAL_AT(0, 0, 0)},
    {"rosen-suzuki",
     "x1^2 + x2^2 + 2*x3^2 + x4^2 - 5*x1 - 5*x2 - 21*x3 + 7*x4 + 10*max(0, "
     "x1^2 + x2^2 + x3^2 + x4^2 + x1 - x2 + x3 - x4 - 8, "
     "x1^2 + 2*x2^2 + x3^2 + 2*x4^2 - x1 - x4 - 10, "
     "2*x1^2 + x2^2 + x3^2 + 2*x1 - x2 - x4 - 5)",
     LUKSAN_VLCEK, MB_POINT(0, 0, 0, 0), MB_GLOBAL_AT(-44, 0, 1, 2, -1)},
    {"shor",
     "max(1*(x1^2 + x2^2 + x3^2 + x4^2 + x5^2), "
     "5*((x1 - 2)^2 + (x2 - 1)^2 + (x3 - 1)^2 + (x4 - 1)^2 + (x5 - 3)^2), "
     "10*((x1 - 1)^2 + (x2 - 2)^2 + (x3 - 1)^2 + (x4 - 1)^2 + (x5 - 2)^2), "
     "2*((x1 - 1)^2 + (x2 - 4)^2 + (x3 - 1)^2 + (x4 - 2)^2 + (x5 - 2)^2), "
     "4*((x1 - 3)^2 + (x2 - 2)^2 + (x3 - 1)^2 + x4^2 + (x5 - 1)^2), "
     "3*(x1^2 + (x2 - 2)^2 + (x3 - 1)^2 + x4^2 + (x5 - 1)^2), "
     "1.7*((x1 - 1)^2 + (x2 - 1)^2 + (x3 - 1)^2 + (x4 - 1)^2 + (x5 - 1)^2), "
     "2.5*((x1 - 1)^2 + x2^2 + (x3 - 1)^2 + (x4 - 2)^2 + (x5 - 1)^2), "
     "6*(x1^2 + x2^2 + (x3 - 2)^2 + (x4 - 1)^2 + x5^2), "
     "3.5*((x1 - 1)^2 + (x2 - 1)^2 + (x3 - 2)^2 + x4^2 + x5^2))",
     LUKSAN_VLCEK, MB_POINT(0, 0, 0, 0, 1),
     MB_GLOBAL_AT(22.600162095770894, 1.1243510101866157, 0.9794615993136555, 1.4777077519642634,
                  0.9202334858848576, 1.1242915880048427)},
    {"maxq",
     "max(x1^2, x2^2, x3^2, x4^2, x5^2, x6^2, x7^2, x8^2, x9^2, x10^2, x11^2, x12^2, x13^2, "
     "x14^2, x15^2, x16^2, x17^2, x18^2, x19^2, x20^2)",
     LUKSAN_VLCEK,
     MB_POINT(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, -11, -12, -13, -14, -15, -16, -17, -18, -19, -20),
     MB_GLOBAL_AT(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)},
};

const mb_suite mb_minimax_suite = {
    {"minimax", "The classical maxima of smooth functions"}, ENTRIES, MB_COUNT(ENTRIES)};
