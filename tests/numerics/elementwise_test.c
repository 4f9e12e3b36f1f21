#include "numerics/elementary.h"
#include "numerics/elementwise.h"
#include "numerics/pcg.h"
#include "tests/support/support.h"
#include "text/array.h"

TestSuite(elementwise, .timeout = TEST_SECONDS);

/* Neighbours differ widely in size, since SLEEF reduces large arguments in another way. */
Test(elementwise, has_the_bits_of_one_at_a_time) {
    enum { COUNT = 4003 };
    double (*const functions[])(double) = {mb_sin, mb_cos, mb_exp, mb_log, mb_tanh};
    double x[COUNT] = {0, -0.0, INFINITY, -INFINITY, NAN, 1e-310, 1e300}, y[COUNT];
    mb_pcg pcg = mb_pcg_seed(1, 26);
    for (size_t i = 7; i < COUNT; i++)
        x[i] = ldexp(mb_pcg_uniform(&pcg, -1, 1), (int)mb_pcg_uniform(&pcg, -5, i % 3 ? 8 : 60));
    for (size_t k = 0; k < MB_COUNT(functions); k++) {
        mb_apply_each(functions[k], COUNT, x, y);
        for (size_t i = 0; i < COUNT; i++) {
            double one = functions[k](x[i]);
            if (isnan(one) ? !isnan(y[i]) : one != y[i] || !signbit(one) != !signbit(y[i]))
                cr_expect_fail("function %zu at %a", k, x[i]);
        }
    }
}
