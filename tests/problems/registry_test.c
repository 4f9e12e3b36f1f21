#include "tests/problems/checks.h"

#include "numerics/matrix.h"
#include "problems/transform.h"
#include <string.h>

TestSuite(registry, .timeout = TEST_SECONDS);

Test(registry, suites_and_patterns_select_their_problems) {
    const struct {
        const char *item;
        size_t count;
        const char *first;
    } cases[] = {{"core", 22, "practicum-01"},
                 {"Practicum", 18, "practicum-01"},
                 {"mgh", 35, "mgh-01"},
                 {"more-wild", 53, "mw-01"},
                 {"minimax", 10, "cb2"},
                 {"lv-minimax", 25, "lv-2.1"},
                 {"lv-nonsmooth", 25, "lv-3.1"},
                 {"haarala", 10, "haarala-1"},
                 {"mgh-2*", 10, "mgh-20"},
                 {"maxquad*", 2, "maxquad"},
                 {"MGH-21:1e3", 1, "mgh-21:1000"},
                 {"quadratic:5:1e3", 1, "quadratic:5:1000"}};
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        mb_list names = must_select(cases[k].item);
        cr_expect(mb_problems_select(cases[k].item, &names, NULL)); /* adds no repeats */
        cr_expect_eq(names.count, cases[k].count, "%s", cases[k].item);
        cr_expect_str_eq(names.items[0], cases[k].first);
        mb_list_free(&names);
    }
}

Test(registry, a_name_tells_what_numbers_it_takes) {
    const mb_param *size = mb_problem_argument("MGH-22:8", 0);
    cr_assert(size);
    cr_expect_str_eq(size->name, "size");
    cr_expect_str_eq(size->fallback, "4");
    cr_expect_str_eq(size->range, "[4, 250000], a multiple of 4");
    cr_expect_null(mb_problem_argument("mgh-22", 1));
    cr_expect_str_eq(mb_problem_argument("quadratic", 2)->name, "seed");
    cr_expect_null(mb_problem_argument("quadratic", 3));
    cr_expect_null(mb_problem_argument("rosenbrock", 0));
    cr_expect_null(mb_problem_argument("x^2", 0));
}

Test(registry, wrong_names_get_their_cause) {
    const char *cases[][2] = {{"rosenbrok", "the nearest is 'rosenbrock'"},
                              {"mgh-1", "the nearest is 'mgh-01'"},
                              {"core", "is a suite"},
                              {"mgh-21:7", "not a multiple of 2"},
                              {"mgh-21:250002", "250002 is outside [2, 250000]"},
                              {"haarala-2:10001", "10001 is outside [2, 10000]"},
                              {"mgh-21:2.5", "not a whole number"},
                              {"mgh-21:", "not a whole number"},
                              {"mgh-21:4:4", "too many numbers"},
                              {"mgh-01:4", "takes no size"},
                              {"quadratic:3:0.5", "the condition number of 'quadratic'"}};
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        mb_error error;
        cr_assert_null(mb_problem_from_text(cases[k][0], &error), "%s", cases[k][0]);
        cr_expect_eq(error.code, MB_ERR_INPUT);
        expect_contains(error.message, cases[k][1]);
        cr_expect_null(strchr(error.message, '\n'));
    }
}

Test(registry, a_word_may_still_be_a_formula) {
    cr_expect_eq(value_of("x-y", MB_POINT(5, 2)), 3);
    cr_expect_eq(value_of("cosx", MB_POINT(0)), 1);
}

static void for_each_problem(void (*check)(const mb_problem *p)) {
    const char *others[] = {"mgh-20:2",
                            "mgh-21:2",
                            "mgh-22:12",
                            "mgh-23:1",
                            "mgh-24:1",
                            "mgh-24:12",
                            "mgh-26:1",
                            "mgh-27:1",
                            "mgh-28:1",
                            "mgh-29:1",
                            "mgh-29:12",
                            "mgh-30:1",
                            "mgh-31:12",
                            "mgh-34:3",
                            "mgh-35:1",
                            "quadratic:1",
                            "quadratic:7:1e4:3",
                            "max-quadratic:1:2",
                            "max-quadratic:3:30:5",
                            "chained-rosenbrock:3",
                            "haarala-1:3",
                            "haarala-6:2",
                            "haarala-7:2",
                            "notes-power:1",
                            "notes-power:4"};
    mb_list names = must_select("all");
    for (size_t k = 0; k < names.count + MB_COUNT(others); k++) {
        mb_problem *p = must_open(k < names.count ? names.items[k] : others[k - names.count]);
        check(p);
        mb_problem_close(p);
    }
    mb_list_free(&names);
}

static void check_derivatives(const mb_problem *p) {
    mb_pcg pcg = mb_pcg_seed(1, mb_hash_text(0, p->name));
    for (int k = 0; k < 3; k++) {
        double x[LARGEST_N];
        draw_near_start(p, &pcg, x);
        expect_consistent(p, x);
    }
}

Test(registry, derivatives_agree_with_differences_at_seeded_points) {
    for_each_problem(check_derivatives);
}

static void check_description(const mb_problem *p) {
    cr_expect(p->description && p->source && !strpbrk(p->name, " ,"), "%s", p->name);
    bool known = p->minimum != MB_MINIMUM_UNKNOWN && p->minimum != MB_MINIMUM_NONE;
    double f0 = p->value(p->data, p->start);
    cr_expect(isfinite(f0) && (known ? f0 >= p->f_star : isnan(p->f_star)), "%s", p->name);
    if (p->traits & MB_ON_INTERVAL)
        cr_expect(p->n == 1 && p->lower < *p->start && *p->start < p->upper, "%s", p->name);
}

Test(registry, every_problem_is_described_and_starts_above_its_minimum) {
    for_each_problem(check_description);
}

/* Where the Hessian is singular, the sign of its other eigenvalues can only rule kinds out. */
static void check_kind(const mb_problem *p, const double *x, const char *kind) {
    double h[LARGEST_N * LARGEST_N], values[LARGEST_N], work[LARGEST_N];
    p->gradient(p->data, x, work);
    cr_expect_lt(mb_norm(p->n, work), 1e-12, "%s", p->name);
    p->hessian(p->data, x, h);
    if (!mb_eigen(p->n, h, values, work))
        return; /* |x|^1.5 has no Hessian at 0 */
    cr_expect_eq(values[0] > -1e-12, strcmp(kind, "minimum") == 0, "%s", p->name);
    cr_expect_eq(values[p->n - 1] < -1e-12, strcmp(kind, "maximum") == 0, "%s", p->name);
}

static void check_stationary_points(const mb_problem *p) {
    double x[LARGEST_N], f = 0, least = INFINITY;
    const char *kind = NULL;
    for (size_t k = 0; mb_problem_stationary(p, k, x, &f, &kind); k++) {
        bool kinked = p->traits & MB_NONSMOOTH; /* the maxquads' points have nine digits */
        expect_near(p->value(p->data, x), f, kinked ? 1e-7 : 1e-12);
        if (!kinked)
            check_kind(p, x, kind);
        if (strcmp(kind, "minimum") == 0)
            least = mb_min(f, least);
    }
    cr_expect(isinf(least) || least == p->f_star, "%s", p->name);
}

Test(registry, stationary_points_are_what_they_are_said_to_be) {
    for_each_problem(check_stationary_points);
}

Test(registry, a_namesake_has_no_stationary_points) {
    mb_problem *real = must_open("rosenbrock"), *typed = must_open("x^2");
    mb_problem *negated = mb_negate(real, NULL);
    char name[] = "rosenbrock";
    typed->name = name;
    double x[2], f = 0;
    const char *kind = NULL;
    cr_expect(mb_problem_stationary(real, 0, x, &f, &kind));
    cr_expect_not(mb_problem_stationary(typed, 0, x, &f, &kind));
    cr_expect_not(mb_problem_stationary(negated, 0, x, &f, &kind));
    mb_problem_close(negated);
    mb_problem_close(typed);
    mb_problem_close(real);
}
