/* The ranking and the paired tests, on tables of costs whose answers can be worked out by hand. */
#include "results/analysis/pairs.h"
#include "tests/support/support.h"
#include <stdlib.h>

SCRATCH_SUITE(pairs);

static mb_study study;
static mb_ranking ranking;
static mb_pairs pairs;

/* Problem i costs solver k costs[k][i]; the solvers are a, b, c. */
static void analyse(size_t solvers, size_t problems, const double costs[][8]) {
    mb_buffer text = {0};
    mb_put(&text, "problem,solver,cost\n");
    for (size_t i = 0; i < problems; i++)
        for (size_t k = 0; k < solvers; k++)
            mb_putf(&text, "p%zu,%c,%g\n", i, (char)('a' + k), costs[k][i]);
    write_text("costs.csv", mb_buffer_text(&text));
    mb_buffer_free(&text);
    cr_assert(mb_study_read(&study, "costs.csv", &(mb_study_options){.tau = NAN}, NULL));
    cr_assert(mb_rank(&study, MB_ALL_PROBLEMS, &ranking) &&
              mb_compare_leaders(&study, &ranking, &pairs));
}

static void release(void) {
    free(ranking.standings);
    mb_study_free(&study);
}

Test(pairs, the_ranking_goes_by_solved_then_ratio_then_the_files_order) {
    analyse(5, 2, (const double[][8]){{1, INFINITY}, {8, 8}, {4, 4}, {4, 4}, {2, 2}});
    const size_t expected[] = {4, 2, 3, 1, 0};
    for (size_t i = 0; i < 5; i++)
        cr_expect_eq(ranking.standings[i].solver, expected[i]);
    expect_near(ranking.standings[0].ratio, sqrt(2), 1e-15);
    release();
}

/* One solver wins all seven problems in each pair: p = 2/2^7, and Holm's is three times that. */
Test(pairs, holms_correction_reaches_the_table) {
    analyse(3, 7,
            (const double[][8]){
                {1, 1, 1, 1, 1, 1, 1}, {2, 3, 4, 5, 6, 7, 8}, {9, 20, 30, 40, 50, 60, 70}});
    cr_assert_eq(pairs.count, 3);
    for (size_t i = 0; i < 3; i++) {
        expect_near(pairs.at[i].p, 1.0 / 64, 1e-15);
        expect_near(pairs.at[i].adjusted, 3.0 / 64, 1e-15);
    }
    expect_contains(shell("minbench table costs.csv --kind pairs --format csv").out, "0.046875");
    release();
}

/* a solves one problem more, and leads; b is 2 to 8 times cheaper on the others. */
Test(pairs, a_reversed_pair_has_its_ratio_and_interval_inverted) {
    analyse(2, 8, (const double[][8]){{2, 3, 4, 5, 6, 7, 8, 1}, {1, 1, 1, 1, 1, 1, 1, INFINITY}});
    const mb_pair *pair = pairs.at;
    cr_expect(pair->a == 1 && pair->b == 0 && pair->only_a == 0 && pair->only_b == 1 &&
              pair->both == 7);
    expect_near(pair->ratio, pow(40320, -1.0 / 7), 1e-15);
    cr_expect(1.0 / 8 < pair->confidence.low && pair->confidence.low < pair->ratio);
    cr_expect(pair->ratio < pair->confidence.high && pair->confidence.high < 1.0 / 2);
    release();
}
