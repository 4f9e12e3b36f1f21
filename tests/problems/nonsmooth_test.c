/* The suites lv-minimax, lv-nonsmooth and haarala. */
#include "tests/problems/checks.h"

#include "numerics/elementary.h"
#include <string.h>

TestSuite(nonsmooth_suites, .timeout = TEST_SECONDS);

enum {
    KINKED = MB_NONSMOOTH,
    QUADRATICS = KINKED | MB_MAX_OF_QUADRATICS,
    CONVEX = QUADRATICS | MB_CONVEX_PIECES
};

/* f0 is at the start, and f1 where 0.1 sin j is added to its entry j; both agree with the authors'
   Fortran. The least value is the published one, and for haarala-8 that of SciPy's SLSQP. */
static const struct row {
    const char *name;
    size_t n, pieces;
    unsigned traits;
    double f0, f1, least;
} TABLE[] = {
    {"lv-2.1", 2, 3, KINKED, 20, 23.457941107439687, 1.9522245},
    {"lv-2.2", 2, 3, KINKED, 7.338709677419355, 7.575173331406038, 0},
    {"lv-2.3", 2, 2, KINKED, 0.1249999210528549, 0.2808855262260096, 0},
    {"lv-2.4", 3, 6, KINKED, 58, 59.417952192525185, 3.5997193},
    {"lv-2.5", 4, 4, CONVEX, 0, -1.6800232198684668, -44},
    {"lv-2.6", 4, 4, KINKED, 12, 3.2479476316529703, -44},
    {"lv-2.7", 3, 42, KINKED, 0.2503971101043969, 0.23583408773684109, 0.0042021427},
    {"lv-2.8", 3, 30, KINKED, 4.11, 3.8198965266804557, 0.050816327},
    {"lv-2.9", 4, 22, KINKED, 0.04751329639889193, 0.1364632650294593, 0.0080843684},
    {"lv-2.10", 4, 40, QUADRATICS, 822.2777568510064, 835.950174472256, 115.70644},
    {"lv-2.11", 4, 42, QUADRATICS, 9, 10.246605719272562, 0.0026359735},
    {"lv-2.12", 4, 42, KINKED, 4.130410341038193, 4.692651013221763, 0.0020160753},
    {"lv-2.13", 4, 122, KINKED, 0.11226493093548973, 0.2876057321888288, 1.2041887e-07},
    {"lv-2.14", 5, 42, KINKED, 2.218281828459045, 1.9170410767377748, 0.00012237125},
    {"lv-2.15", 5, 60, KINKED, 1.5342716596376593, 1.4578767406836617, 0.022340496},
    {"lv-2.16", 6, 102, KINKED, 3.357442736339842, 3.379307456237557, 0.034904926},
    {"lv-2.17", 6, 11, KINKED, 0.38813232703793443, 0.42129559647411774, 0.19729063},
    {"lv-2.18", 9, 82, KINKED, 0.013853488230141542, 0.4995084344097679, 0.0061852848},
    {"lv-2.19", 7, 5, KINKED, 714, 706.1508301195098, 680.63006},
    {"lv-2.20", 10, 9, CONVEX, 753, 744.499829925194, 24.306209},
    {"lv-2.21", 20, 18, KINKED, 901, 893.2696632065076, 133.72828},
    {"lv-2.22", 10, 2, KINKED, 91.84478199714775, 135.6287548937828, 54.59815},
    {"lv-2.23", 11, 10, KINKED, 2265.5939228298803, 2487.3471936208207, 261.08258},
    {"lv-2.24", 20, 62, QUADRATICS, 1, 1.0941544424760117, 1.4743027e-08},
    {"lv-2.25", 11, 130, KINKED, 0.39255247548588024, 0.593232357293006, 0.048027401},
    {"lv-3.1", 2, 0, 0, 24.199999999999996, 6.854534437996438, 0},
    {"lv-3.2", 2, 2, QUADRATICS, 4.25, 4.28569688489239, 0},
    {"lv-3.3", 2, 3, KINKED, 5.41, 4.875149836058688, 1.9522245},
    {"lv-3.4", 2, 3, KINKED, 20, 23.239448683294803, 2},
    {"lv-3.5", 2, 3, CONVEX, 6, 6.729221605344042, -3},
    {"lv-3.6", 2, 3, CONVEX, 56, 52.481170816093886, 7.2},
    {"lv-3.7", 2, 2, CONVEX, 1, 0.8249231588366421, -1.4142136},
    {"lv-3.8", 2, 2, CONVEX, -0.8, 4.29785292302719, -1},
    {"lv-3.9", 2, 2, CONVEX, 4.75, 3.410335163870478, -1},
    {"lv-3.10", 2, 0, KINKED, 60.20797289396148, 62.361740062910506, -8},
    {"lv-3.11", 4, 4, CONVEX, 0, -1.6800232198684668, -44},
    {"lv-3.12", 5, 10, CONVEX, 80, 78.13379143358615, 22.600162},
    {"lv-3.13", 5, 11, KINKED, 20, 42.65442296351378, -32.348679},
    {"lv-3.14", 5, 0, KINKED, 72.75, 65.87810275062469, -2.9197004},
    {"lv-3.15", 6, 0, KINKED, 24.254415960351725, 25.53756027093232, 0.5598131},
    {"lv-3.16", 10, 5, CONVEX, 5337.066429311361, 4190.214889794912, -0.8414083},
    {"lv-3.17", 10, 3, KINKED, 189.02251756659132, 165.8136494009821, 9.7857721},
    {"lv-3.18", 12, 0, KINKED, 25.7327034467988, 25.3549834958904, 16.703838},
    {"lv-3.19", 20, 20, CONVEX, 400, 396.3565536873978, 0},
    {"lv-3.20", 20, 40, CONVEX, 20, 19.90870547492724, 0},
    {"lv-3.21", 48, 0, KINKED, -464816, -464815.39539301855, -638565},
    {"lv-3.22", 50, 50, CONVEX, 1225, 1223.698038011431, 0},
    {"lv-3.23", 50, 100, CONVEX, 4.499205338329423, 4.604269157410018, 0},
    {"lv-3.24", 50, 0, KINKED, 68.81721793101947, 69.20640744488965, 0},
    {"lv-3.25", 15, 0, KINKED, 2400.0105255000594, 2434.1232088562406, 32.348679},
    {"haarala-1", 50, 50, CONVEX, 2500, 2502.624436942678, 0},
    {"haarala-2", 50, 100, CONVEX, 4.499205338329423, 4.604269157410018, 0},
    {"haarala-3", 50, 0, KINKED, 49, 49.07773417301201, -69.296465},
    {"haarala-4", 50, 0, KINKED, 980, 986.4036212107671, 98},
    {"haarala-5", 50, 3, KINKED, 980, 986.403621210767, 98},
    {"haarala-6", 50, 102, KINKED, 3.9318256327243257, 3.9316312554038704, 0},
    {"haarala-7", 50, 0, KINKED, 98, 98.11620940005555, 0},
    {"haarala-8", 50, 0, KINKED, 232.75, 235.17122459471858, -34.795181},
    {"haarala-9", 50, 2, QUADRATICS, 292.25, 293.0875533695687, 0},
    {"haarala-10", 50, 0, KINKED, 292.25, 293.08755336956887, 0},
};

Test(nonsmooth_suites, every_problem_agrees_with_its_table) {
    for (const struct row *row = TABLE; row < TABLE + MB_COUNT(TABLE); row++) {
        mb_problem *p = must_open(row->name);
        cr_assert_eq(p->n, row->n, "%s", p->name);
        cr_expect(p->pieces == row->pieces && p->traits == row->traits, "%s", p->name);
        double x[LARGEST_N];
        for (size_t j = 0; j < p->n; j++)
            x[j] = p->start[j] + 0.1 * mb_sin((double)j + 1);
        double f0 = p->value(p->data, p->start), f1 = p->value(p->data, x);
        /* GAMMA raises its rounding errors to the power 100,000. */
        double accuracy = strcmp(p->name, "lv-2.13") == 0 ? 1e-10 : 1e-13;
        cr_expect_leq(fabs(f0 - row->f0), accuracy * fabs(row->f0), "%s: %.17g", p->name, f0);
        cr_expect_leq(fabs(f1 - row->f1), accuracy * fabs(row->f1), "%s: %.17g", p->name, f1);
        if (strcmp(p->name, "lv-2.13") == 0 || strcmp(p->name, "lv-2.24") == 0)
            cr_expect_lt(p->f_star, row->least);
        else
            cr_expect_leq(fabs(p->f_star - row->least), 7e-8 * fabs(row->least), "%s", p->name);
        mb_problem_close(p);
    }
}

Test(nonsmooth_suites, chained_mifflin_has_the_least_value_that_slsqp_finds) {
    const struct {
        const char *name;
        double least;
    } cases[] = {{"haarala-8:2", -1},
                 {"haarala-8:3", -1.5605173185562657},
                 {"haarala-8:4", -2.296260545739705},
                 {"haarala-8:5", -2.9747308809292674},
                 {"haarala-8:6", -3.6921662328334888},
                 {"haarala-8:20", -13.583117869215194},
                 {"haarala-8:50", -34.79518140960635},
                 {"haarala-8:51", -35.50164281561311}};
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        mb_problem *p = must_open(cases[k].name);
        expect_near(p->f_star, cases[k].least, 1e-11 * fabs(cases[k].least));
        mb_problem_close(p);
    }
}

Test(nonsmooth_suites, wolfe_has_the_branches_of_its_definition) {
    mb_problem *p = must_open("lv-3.10");
    mb_pcg pcg = mb_pcg_seed(1, 1);
    for (int k = 0; k < 1000; k++) {
        double a = mb_pcg_uniform(&pcg, -1.5, 1.5), b = k % 10 ? mb_pcg_uniform(&pcg, -1, 1) : 0;
        double f = a > fabs(b) ? 5 * sqrt(9 * a * a + 16 * b * b)
                               : 9 * a + 16 * fabs(b) - mb_pow(mb_min(a, 0), 9);
        expect_near(p->value(p->data, MB_POINT(a, b)), f, 1e-13);
    }
    mb_problem_close(p);
}

/* A root or a logarithm has an infinite slope at each of these points. */
Test(nonsmooth_suites, gradients_are_finite_at_kinks) {
    const char *names[] = {"lv-2.3", "lv-3.10", "lv-3.18", "haarala-6", "haarala-7"};
    for (size_t k = 0; k < MB_COUNT(names); k++) {
        mb_problem *p = must_open(names[k]);
        double origin[LARGEST_N] = {0}, g[LARGEST_N];
        p->gradient(p->data, origin, g);
        cr_expect(mb_all_finite(p->n, g), "%s", p->name);
        mb_problem_close(p);
    }
}

Test(nonsmooth_suites, an_undefined_variable_spreads) {
    mb_list names = must_select("haarala");
    for (size_t k = 0; k < names.count; k++) {
        double x[LARGEST_N] = {1, 2, NAN, 3};
        cr_expect(isnan(value_of(names.items[k], x)), "%s", names.items[k]);
    }
    mb_list_free(&names);
}
