/* The sums of squares against published figures and an independent computation. */
#include "tests/problems/checks.h"

#include "text/number.h"
#include <stdlib.h>

TestSuite(squares, .timeout = TEST_SECONDS);

/* Figures from BenDFO (BSD-3-Clause) and optimagic (MIT). */
static const struct {
    size_t n;
    double f0, best;
} MORE_WILD[] = {
    {9, 72, 36},
    {9, 1125, 36},
    {7, 1.16542e+07, 8.380281690143324},
    {7, 1.168591e+09, 8.380282},
    {7, 4989195, 9.880597014926506},
    {7, 5.009356e+08, 9.880597014926506},
    {2, 24.2, 0},
    {2, 1795769, 0},
    {3, 2500, 0},
    {3, 10600, 0},
    {4, 215, 0},
    {4, 1615400, 0},
    {2, 400.5, 48.98425367924001},
    {2, 1.545754e+08, 48.98425367924001},
    {3, 41.6817, 0.00821487730657897},
    {3, 1306.234, 0.00821487730657897},
    {4, 0.005313172, 0.00030750560384924},
    {3, 1.693608e+09, 87.94585517039583},
    {6, 16.43083, 0.00228767005355236},
    {6, 2323367, 0.00228767005355236},
    {9, 26.90417, 1.39976e-06},
    {9, 8158877, 1.39976e-06},
    {12, 73.67821, 4.722381e-10},
    {12, 2.059384e+07, 4.722381e-10},
    {3, 1031.154, 0},
    {2, 4171.306, 124.3621823556148},
    {4, 7926693, 85822.20162635},
    {4, 3.081064e+11, 85822.20162635},
    {6, 0.04642817, 0},
    {7, 0.03377064, 0},
    {8, 0.0386177, 0.003516873725677},
    {9, 0.02888298, 0},
    {10, 0.03376327, 0.00477271369637536},
    {11, 0.0267406, 0.00279976155186576},
    {10, 273.248, 0},
    {5, 16.17411, 5.464894697483e-05},
    {11, 2.09342, 0.0401377362935477},
    {11, 199.6847, 0.0401377362935477},
    {8, 904, 10.2389734213174},
    {10, 1356, 18.28116175359353},
    {11, 1582, 22.260591734883818},
    {12, 1808, 26.2727663967939},
    {5, 56.5, 0},
    {6, 70.5625, 0},
    {8, 98.6875, 0},
    {5, 2.539084e+09, 0},
    {5, 6.873795e+12, 0},
    {8, 3.367961e+09, 0},
    {10, 3.735127e+09, 0},
    {12, 3.991072e+09, 0},
    {12, 1.130015e+13, 0},
    {8, 9.385672, 0},
    {8, 3.365815e+10, 0},
};

/* Figures from funconstrain (MIT). */
static const struct {
    size_t n;
    double best;
} MGH[] = {
    {2, 0},
    {2, 0},
    {2, 0},
    {2, 0},
    {2, 0},
    {2, 124.362},
    {3, 0},
    {3, 8.214877e-3},
    {3, 1.12793e-8},
    {3, 87.9458},
    {3, 0},
    {3, 0},
    {4, 0},
    {4, 0},
    {4, 3.07505e-4},
    {4, 85822.2},
    {5, 5.464895e-5},
    {6, 0},
    {11, 4.013774e-2},
    {6, 2.28767e-3},
    {8, 0},
    {4, 0},
    {4, 2.24997e-5},
    {4, 9.376293e-6},
    {6, 0},
    {4, 0},
    {4, 0},
    {5, 0},
    {5, 0},
    {5, 0},
    {5, 0},
    {4, 96},
    {5, 24.62687},
    {5, 26.12690},
    {8, 3.516874e-3},
};

/* f at the start and at start[j] + (j + 1)/64, from the paper's residuals written out in mpmath. */
static const struct {
    const char *name;
    double f0, moved;
} COMPUTED[] = {
    {"mgh-01", 24.2, 18.5722837925},
    {"mgh-02", 400.5, 362.7850427646},
    {"mgh-03", 1.135261717348, 25642.63389112},
    {"mgh-04", 999998000003, 999997968753},
    {"mgh-05", 14.203125, 15.11892032165},
    {"mgh-06", 4171.30616196, 8778.473986925},
    {"mgh-07", 2500, 2403.590023497},
    {"mgh-08", 41.68169586168, 38.61611337068},
    {"mgh-09", 3.888106991167e-06, 0.001364130596113},
    {"mgh-10", 1693607809.436, 608967616.9978},
    {"mgh-11", 12.11070582557, 10.35105126061},
    {"mgh-12", 1031.153810609, 1037.894502638},
    {"mgh-13", 215, 196.4649683237},
    {"mgh-14", 19192, 18331.83943584},
    {"mgh-15", 0.005313172272109, 0.007898823651962},
    {"mgh-16", 7926693.336997, 7977925.2525},
    {"mgh-17", 0.8790262935446, 1.068822269536},
    {"mgh-18", 0.779070075656, 0.6577468495352},
    {"mgh-19", 2.093419514212, 1.971110689287},
    {"mgh-20", 30, 16.91669172152},
    {"mgh-20:12", 30, 108.436925223},
    {"mgh-21", 96.8, 42.35394992828},
    {"mgh-21:12", 145.2, 52.52564840317},
    {"mgh-22", 215, 196.4649683237},
    {"mgh-22:12", 645, 565.2781904936},
    {"mgh-23", 885.06264, 942.1723801432},
    {"mgh-23:12", 422175.06756, 449196.4506504},
    {"mgh-24", 2.340008805463, 3.429183472714},
    {"mgh-24:12", 342.3405862629, 613.4121905551},
    {"mgh-25", 53145.33410494, 35881.49647593},
    {"mgh-25:12", 8611457.542438, 3753586.490596},
    {"mgh-26", 0.01305312785138, 0.00757950000121},
    {"mgh-26:12", 0.006071392083195, 0.5373363119221},
    {"mgh-27", 19.62890625, 16.88202894304},
    {"mgh-27:12", 465.7495117784, 297.0343002325},
    {"mgh-28", 0.00411105721195, 0.01685065828643},
    {"mgh-28:12", 0.0004933875575432, 0.04725231670051},
    {"mgh-29", 0.03588861917524, 0.01245209047834},
    {"mgh-29:12", 0.07460638666339, 0.1160912011014},
    {"mgh-30", 16, 12.29452967644},
    {"mgh-30:12", 23, 11.82053518295},
    {"mgh-31", 180, 132.9446384587},
    {"mgh-31:12", 432, 214.0498264958},
    {"mgh-32", 112, 112.6323242188},
    {"mgh-32:12", 136, 141.0336914062},
    {"mgh-33", 75977350, 84941636.31592},
    {"mgh-33:12", 2057733700, 2628605007.373},
    {"mgh-34", 25715251, 28374425.26489},
    {"mgh-34:12", 1345238995, 1691757517.579},
    {"mgh-35", 0.03861769828593, 0.5866930332124},
    {"mgh-35:12", 0.02881820053913, 15767.52538623},
};

static mb_problem *open_numbered(const char *prefix, size_t index) {
    char name[16];
    mb_format(name, sizeof name, "%s-%02zu", prefix, index + 1);
    return must_open(name);
}

Test(squares, more_wild_matches_the_published_figures) {
    for (size_t k = 0; k < MB_COUNT(MORE_WILD); k++) {
        mb_problem *p = open_numbered("mw", k);
        cr_expect_eq(p->n, MORE_WILD[k].n);
        expect_near(p->value(p->data, p->start), MORE_WILD[k].f0, 5e-7 * MORE_WILD[k].f0);
        expect_near(p->f_star, MORE_WILD[k].best, 5e-7 * MORE_WILD[k].best);
        cr_expect_eq(p->minimum, k == 12 || k == 13 ? MB_MINIMUM_LOCAL : MB_MINIMUM_GLOBAL);
        mb_problem_close(p);
    }
}

/* Some of the six published digits are cut, not rounded. */
Test(squares, mgh_minima_match_the_published_digits) {
    for (size_t k = 0; k < MB_COUNT(MGH); k++) {
        mb_problem *p = open_numbered("mgh", k);
        cr_expect_eq(p->n, MGH[k].n);
        expect_near(p->f_star, MGH[k].best, 4e-6 * MGH[k].best);
        mb_problem_close(p);
    }
}

Test(squares, mgh_values_match_an_independent_computation) {
    for (size_t k = 0; k < MB_COUNT(COMPUTED); k++) {
        mb_problem *p = must_open(COMPUTED[k].name);
        double x[LARGEST_N];
        for (size_t j = 0; j < p->n; j++)
            x[j] = p->start[j] + (double)(j + 1) / 64;
        expect_near(p->value(p->data, p->start), COMPUTED[k].f0, 1e-11 * COMPUTED[k].f0);
        expect_near(p->value(p->data, x), COMPUTED[k].moved, 1e-11 * COMPUTED[k].moved);
        mb_problem_close(p);
    }
}

Test(squares, a_minimum_is_given_only_for_sizes_where_it_is_known) {
    const struct {
        const char *name;
        double f_star;
    } sizes[] = {{"mgh-20:9", 1.39976e-6}, {"mgh-20:7", NAN},         {"mgh-23:10", 7.08765e-5},
                 {"mgh-23:11", NAN},       {"mgh-24:10", 2.93660e-4}, {"mgh-35:9", 0},
                 {"mgh-35:12", NAN},       {"mgh-32:30", 70},         {"mgh-32:300", 0},
                 {"mgh-21:1000", 0}};
    for (size_t k = 0; k < MB_COUNT(sizes); k++) {
        mb_problem *p = must_open(sizes[k].name);
        cr_expect_eq(p->minimum == MB_MINIMUM_UNKNOWN, !!isnan(sizes[k].f_star), "%s", p->name);
        if (!isnan(sizes[k].f_star))
            expect_near(p->f_star, sizes[k].f_star, 4e-6 * sizes[k].f_star);
        mb_problem_close(p);
    }
}
