/* Families on a box, where algebra says whether the point c is a minimum. Each is written in
   u = +-(x - c) / s, which is 0 at c and positive inside a bound through c. */
#include "numerics/box.h"
#include "numerics/pcg.h"
#include "tests/verdict/tally.h"
#include "text/array.h"
#include "text/buffer.h"
#include "verdict/verdict.h"
#include <stdio.h>

TestSuite(bounded, .timeout = TEST_SECONDS);

enum { MOST = 8 };

typedef enum truth { CONVEX, STRICT, SET, NO_MINIMUM } truth;

/* Of the first three variables: F is free, and W has a bound through c. Any further ones are free,
   fixed, or on a bound with a multiplier that is positive or zero, and join in a convex quadratic.
 */
static const struct family {
    const char *kinds, *formula;
    truth truth;
} FAMILIES[] = {
    {"WWW", "A + 2B + 3C", CONVEX},
    {"WFF", "A + (A + B)^2 + (B - 2C)^2 + C^2", CONVEX},
    {"WWF", "(A - B)^2 + (A + C)^2 + (C - 3B)^2", CONVEX},
    {"WWF", "1e-4 A + (A - B)^2 + B^2 + (C + B)^2", CONVEX},
    {"WFF", "A + 100(B - C^2)^2 + C^2 + A B", STRICT},
    {"WWF", "A^2 + B^2 + 5 A B + C^2", STRICT},
    {"WFF", "A^3 + B^2 + C^2", STRICT},
    {"WFF", "A - A^2 + B^4 + C^2", STRICT},
    {"WFF", "sqrt(A) + B^2 + C^2", STRICT},
    {"WFF", "A + abs(B) + abs(C - B)", CONVEX},
    {"WWF", "abs(A - 2B) + 0.1(A + B) + abs(C - A)", CONVEX},
    {"WFF", "A + (B + C)^2", SET},
    {"WFF", "A^2 + (A + B - 2C)^2", SET},
    {"WWF", "(A - C)^2 + B", SET},
    {"WFF", "A + B^2 - C^2", NO_MINIMUM},
    {"WFF", "A + B^2 + C^3", NO_MINIMUM},
    {"WFF", "A - B^2 - C^2", NO_MINIMUM},
    {"WWF", "A - 0.01B + C^2", NO_MINIMUM},
    {"WWF", "A - B^2 + C^2", NO_MINIMUM},
    {"WWF", "A - B^3 + C^2", NO_MINIMUM},
    {"WWF", "A^2 + B^2 - 2.002 A B + C^2", NO_MINIMUM},
    {"WFF", "A^2 + B^2 + 2.1 A B + C^2", NO_MINIMUM},
    {"WWF", "abs(A - 3B) - 0.1(A + B) + C^2", NO_MINIMUM},
    {"WFF", "abs(A - B) - 0.1(A + B) + C^2", NO_MINIMUM},
    {"WWW", "max(A - 2B, B - 2C, C - 2A) + 0.2(A + B + C)", NO_MINIMUM},
    {"WWF", "A + B^2 + exp(200C - 40)", NO_MINIMUM},
};

typedef struct drawn {
    size_t n;
    double c[MOST], s[MOST], lower[MOST], upper[MOST], x0[MOST];
    mb_buffer formula;
    mb_problem *typed, problem;
    size_t outside; /* calls */
} drawn;

static double value(void *data, const double *x) {
    drawn *d = data;
    d->outside += !mb_box_holds(mb_box_of(&d->problem), x);
    return d->typed->value(d->typed->data, x);
}

static void gradient(void *data, const double *x, double *g) {
    drawn *d = data;
    d->outside += !mb_box_holds(mb_box_of(&d->problem), x);
    d->typed->gradient(d->typed->data, x, g);
}

static void put_u(drawn *d, size_t i) {
    mb_putf(&d->formula, "((x%zu - (%.17g)) / (%.17g))", i + 1, d->c[i], d->s[i]);
}

/* s has the sign of the way inwards. */
static void draw_variable(drawn *d, mb_pcg *pcg, size_t i, char kind) {
    double size = pow(10, mb_pcg_uniform(pcg, -2, 2));
    d->s[i] = mb_pcg_below(pcg, 2) ? size : -size;
    d->c[i] = mb_pcg_below(pcg, 3) ? size * mb_pcg_uniform(pcg, -3, 3) : 0;
    double ahead = kind == 'X' ? 0 : mb_pcg_below(pcg, 2) ? INFINITY : mb_pcg_uniform(pcg, 1, 5);
    double behind = kind != 'F' ? 0 : mb_pcg_below(pcg, 2) ? INFINITY : mb_pcg_uniform(pcg, 0.1, 5);
    d->lower[i] = fmin(d->c[i] + ahead * d->s[i], d->c[i] - behind * d->s[i]);
    d->upper[i] = fmax(d->c[i] + ahead * d->s[i], d->c[i] - behind * d->s[i]);
    d->x0[i] = d->c[i] + (kind == 'X' ? 0 : mb_pcg_uniform(pcg, 0.2, 0.9)) * d->s[i];
}

static void draw_function(drawn *d, mb_pcg *pcg, const struct family *family) {
    d->n = 3 + mb_pcg_below(pcg, 2) * mb_pcg_below(pcg, MOST - 2);
    for (size_t i = 0; i < 3; i++)
        draw_variable(d, pcg, i, family->kinds[i]);
    mb_putf(&d->formula, "%g + %.3g (", mb_pcg_below(pcg, 2) * 10.0,
            pow(10, mb_pcg_uniform(pcg, -2, 3)));
    for (const char *c = family->formula; *c; c++)
        if (*c >= 'A' && *c <= 'C')
            put_u(d, (size_t)(*c - 'A'));
        else
            mb_put_char(&d->formula, *c);
    for (size_t i = 3; i < d->n; i++) {
        char kind = "FXWS"[mb_pcg_below(pcg, 4)];
        draw_variable(d, pcg, i, kind);
        mb_putf(&d->formula, " + %d", kind == 'S' || kind == 'X');
        put_u(d, i);
        mb_put(&d->formula, " + (");
        put_u(d, i);
        mb_putf(&d->formula, " + %.2f", i > 3 ? mb_pcg_uniform(pcg, 0, 0.9) : 0);
        put_u(d, i - 1);
        mb_put(&d->formula, ")^2");
    }
    mb_put_char(&d->formula, ')');
}

static void draw(drawn *d, mb_pcg *pcg, const struct family *family, offer offered) {
    *d = (drawn){0};
    draw_function(d, pcg, family);
    d->typed = mb_problem_parse(mb_buffer_text(&d->formula), NULL);
    if (!d->typed)
        cr_assert_fail("%s", mb_buffer_text(&d->formula));
    d->problem = offered == FORMULA
                     ? *d->typed
                     : (mb_problem){.n = d->n,
                                    .data = d,
                                    .value = value,
                                    .gradient = offered == GRADIENT ? gradient : NULL};
    d->problem.size = sizeof d->problem;
    d->problem.traits |= MB_BOUNDED;
    d->problem.lower_bounds = d->lower;
    d->problem.upper_bounds = d->upper;
    d->problem.start = d->x0;
}

static void report(const char *fault, const drawn *d, const struct family *family, offer offered,
                   const double *x, const char *note) {
    mb_buffer text = {0};
    for (size_t i = 0; i < d->n; i++)
        mb_putf(&text, " %.17g in [%.17g, %.17g] from %.17g;", x[i], d->lower[i], d->upper[i],
                d->x0[i]);
    cr_expect_fail("%s {%s} offer %d [%s]%s %s", fault, family->formula, offered, note,
                   mb_buffer_text(&text), mb_buffer_text(&d->formula));
    mb_buffer_free(&text);
}

static void forget(drawn *d) {
    if (d->outside)
        cr_expect_fail("a call outside the box: %s", mb_buffer_text(&d->formula));
    mb_problem_close(d->typed);
    mb_buffer_free(&d->formula);
}

/* `is` is 1 at a minimum, and 0 far from any. */
static void tally(rate *r, int is, mb_verdict verdict, const drawn *d, const struct family *family,
                  offer offered, const double *x, const char *note) {
    r[is].count++;
    r[is].confirmed += verdict != MB_VERDICT_INCONCLUSIVE;
    if (is ? is_negative(verdict) : verdict == MB_VERDICT_MINIMUM)
        report(is ? "denied" : "false minimum", d, family, offered, x, note);
    else if (verdict == MB_VERDICT_INCONCLUSIVE && getenv("VERDICT_MISSES"))
        report("missed", d, family, offered, x, note);
}

static void expect_rates(const rate *r, double least) {
    cr_log_info("confirmed %zu of %zu minima, and denied %zu of %zu other points", r[1].confirmed,
                r[1].count, r[0].confirmed, r[0].count);
    for (int is = 0; is <= 1; is++)
        cr_expect(r[is].count > 0 && (double)r[is].confirmed >= least * (double)r[is].count);
}

Test(bounded, no_wrong_verdict_at_or_just_off_the_point) {
    mb_pcg pcg = mb_pcg_seed(from_environment("VERDICT_SEED", 1), 24);
    rate r[2] = {0};
    for (uint64_t k = from_environment("VERDICT_RUNS", 780); k-- > 0;) {
        const struct family *family = &FAMILIES[k % MB_COUNT(FAMILIES)];
        offer offered = (offer)(k / MB_COUNT(FAMILIES) % OFFERS);
        drawn d;
        draw(&d, &pcg, family, offered);
        double x[MOST], lower_x[MOST], off = mb_pcg_below(&pcg, 2) ? 0 : 1e-9;
        for (size_t i = 0; i < d.n; i++)
            x[i] = d.c[i] + off * mb_pcg_uniform(&pcg, 0, 1) * (d.x0[i] - d.c[i]);
        mb_answer answer = {x, value(&d, x), 1e-8, d.x0, value(&d, d.x0), .lower_x = lower_x};
        mb_judgement found;
        cr_assert(mb_judge(&d.problem, &answer, &found, NULL));
        tally(r, family->truth != NO_MINIMUM, found.verdict, &d, family, offered, x, found.note);
        if (is_negative(found.verdict) && !(found.lower_x && value(&d, lower_x) < answer.f))
            report("no lower point", &d, family, offered, x, "");
        forget(&d);
    }
    expect_rates(r, 0.9);
}

/* A convex function has no minimum but c, so a run that stops early is judged too. */
Test(bounded, no_wrong_verdict_after_a_run) {
    static const char *const SOLVERS[] = {"auto", "lbfgs", "nelder-mead", "hooke-jeeves",
                                          "trust-model"};
    mb_pcg pcg = mb_pcg_seed(from_environment("VERDICT_SEED", 1), 25);
    mb_result *result = mb_result_new();
    rate r[2] = {0};
    for (uint64_t k = from_environment("VERDICT_RUNS", 780); k-- > 0;) {
        const struct family *family = &FAMILIES[k % MB_COUNT(FAMILIES)];
        if (family->truth != CONVEX)
            continue;
        offer offered = (offer)mb_pcg_below(&pcg, OFFERS);
        mb_solver *solver =
            mb_solver_new(SOLVERS[mb_pcg_below(&pcg, MB_COUNT(SOLVERS))], NULL, NULL);
        mb_options options = MB_OPTIONS_INIT;
        options.budget = (int64_t)pow(10, mb_pcg_uniform(&pcg, 0.5, 4));
        drawn d;
        draw(&d, &pcg, family, offered);
        bool ran = mb_minimize(solver, &d.problem, &options, result, NULL);
        double gap = 0;
        for (size_t i = 0; ran && i < d.n; i++)
            gap = fmax(gap, fabs((result->x[i] - d.c[i]) / d.s[i]));
        if (ran && (gap < 1e-7 || gap > 0.02))
            tally(r, gap < 1e-7, result->verdict, &d, family, offered, result->x,
                  result->verdict_note);
        mb_solver_free(solver);
        forget(&d);
    }
    mb_result_free(result);
    expect_rates(r, 0.9);
}
