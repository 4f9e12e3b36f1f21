/* trust-model's estimate of the noise level, on a constant plus noise of a known variance. */
#include "minimize/solver.h"
#include "numerics/pcg.h"
#include "solvers/trust/noise.h"
#include "tests/support/support.h"

TestSuite(trust_noise, .timeout = TEST_SECONDS);

enum { ESTIMATES = 4000 };
static const double SIGMA = 0.01;
static double mean_square;

static double noisy_one(void *pcg, const double *x) {
    (void)x;
    return 1 + SIGMA * mb_pcg_normal(pcg);
}

/* A level that was measured at a far greater f is measured again. */
static mb_status estimate_often(mb_run *run, double *x) {
    mb_trust_search search = mb_trust_new(run, x, (mb_trust_rules){.output = MB_OF_VALUE});
    mb_trust_open(&search, 0.4);
    for (int k = 0; k < ESTIMATES; k++) {
        search.samples.noise = 1;
        mb_noise_estimate(&(mb_noise_monitor){.measured_at = 1e9}, &search, (double[]){1}, 0,
                          false);
        mean_square += mb_square(search.samples.noise) / ESTIMATES;
    }
    return MB_STALLED;
}

/* The square of one estimate has the mean sigma^2 and a standard deviation below sigma^2, so the
   mean of 4000 is within 8% at five standard deviations. */
Test(trust_noise, the_estimate_of_the_variance_is_unbiased) {
    mb_pcg pcg = mb_pcg_seed(1, 1);
    mb_problem problem = {.size = sizeof problem,
                          .name = "noise",
                          .n = 1,
                          .start = (double[]){1},
                          .value = noisy_one,
                          .data = &pcg};
    const mb_method method = {.name = "estimates", .solve = estimate_often};
    mb_solver *solver = mb_solver_from(&method, NULL, NULL);
    mb_result *result = mb_result_new();
    mb_options options = MB_OPTIONS_INIT;
    options.judge = false;
    cr_assert(mb_minimize(solver, &problem, &options, result, NULL));
    expect_near(mean_square / (SIGMA * SIGMA), 1, 0.08);
    mb_result_free(result);
    mb_solver_free(solver);
}
