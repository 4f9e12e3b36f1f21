#include "numerics/pcg.h"
#include "tests/support/support.h"

TestSuite(pcg, .timeout = TEST_SECONDS);

Test(pcg, matches_the_reference_generator) {
    const uint32_t expected[] = {0xa15c02b7, 0x7b47f409, 0xba1d3330,
                                 0x83d2f293, 0xbfa4784b, 0xcbed606e};
    mb_pcg pcg = mb_pcg_seed(42, 54);
    for (size_t i = 0; i < 6; i++)
        cr_expect_eq(mb_pcg_next(&pcg), expected[i]);
}

Test(pcg, draws_have_the_right_moments) {
    enum { DRAWS = 40000 };
    mb_pcg pcg = mb_pcg_seed(1, 1);
    double uniform = 0, uniform_square = 0, normal = 0, normal_square = 0;
    for (int i = 0; i < DRAWS; i++) {
        double u = mb_pcg_uniform(&pcg, -1, 1);
        double z = mb_pcg_normal(&pcg);
        uniform += u / DRAWS, uniform_square += u * u / DRAWS;
        normal += z / DRAWS, normal_square += z * z / DRAWS;
    }
    expect_near(uniform, 0, 0.012);
    expect_near(uniform_square, 1.0 / 3, 0.006);
    expect_near(normal, 0, 0.02);
    expect_near(normal_square, 1, 0.03);
}
