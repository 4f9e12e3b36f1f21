#include "numerics/gamma.h"

#include "tests/support/support.h"
#include "text/array.h"

TestSuite(gamma, .timeout = TEST_SECONDS);

static void expect_narrowly_held(mb_interval range, long double exact, double value) {
    double scale = 1 + fabs(value);
    cr_expect(range.low <= exact && exact <= range.high, "%.17g", value);
    cr_expect_lt(range.high - range.low, 1e-12 * scale, "%.17g", value);
    cr_expect_lt(fabsl(value - exact), 1e-14 * scale, "%.17g", value);
}

/* From the values at 1/2, by the recurrences. */
Test(gamma, halves_have_their_closed_forms) {
    const long double pi = acosl(-1), euler = 0.57721566490153286061L;
    for (int direction = -1; direction <= 1; direction += 2) {
        long double gamma = sqrtl(pi), digamma = -euler - 2 * logl(2), trigamma = pi * pi / 2;
        for (int k = 0; k < 25; k++) {
            double x = 0.5 + direction * k;
            mb_interval at = mb_exactly(x);
            expect_narrowly_held(mb_iv_gamma(at), gamma, mb_gamma(x));
            expect_narrowly_held(mb_iv_lgamma(at), logl(fabsl(gamma)), mb_lgamma(x));
            expect_narrowly_held(mb_iv_digamma(at), digamma, mb_digamma(x));
            expect_narrowly_held(mb_iv_trigamma(at), trigamma, mb_trigamma(x));
            long double lower = direction > 0 ? x : x - 1;
            gamma = direction > 0 ? gamma * lower : gamma / lower;
            digamma += direction / lower;
            trigamma -= direction / (lower * lower);
        }
    }
}

Test(gamma, a_wide_interval_holds_the_minimum_inside_it) {
    mb_interval range = mb_iv_gamma((mb_interval){1, 2});
    cr_expect(range.low <= 0.8856031944 && range.high >= 1);
}

Test(gamma, a_pole_makes_every_interval_invalid) {
    const mb_interval poles[] = {{-0.1, 0.1}, {0, 1}, {-1.1, -0.9}, {-3, -3}, {-2.5, -0.5}};
    mb_iv_function *const functions[] = {mb_iv_gamma, mb_iv_lgamma, mb_iv_digamma, mb_iv_trigamma};
    for (size_t k = 0; k < MB_COUNT(poles); k++)
        for (size_t i = 0; i < MB_COUNT(functions); i++)
            cr_expect_not(mb_iv_valid(functions[i](poles[k])));
}
