/* The one-variable examples and exercises of Danilin and of the lecture notes. Exercise 2.k is from
   Danilin's section 2.4, and 3.k from 3.3. Where he gives an interval the start is its middle;
   starts and constants that he leaves open are ours. */
#include "numerics/elementary.h"
#include "problems/entry.h"
#include "problems/suites/sources.h"
#include <math.h>

static double power_value(void *data, const double *x) {
    return mb_pow(fabs(*x), *(const double *)data);
}

static void power_gradient(void *data, const double *x, double *g) {
    double p = *(const double *)data;
    *g = (*x < 0 ? -p : p) * mb_pow(fabs(*x), p - 1);
}

static void power_hessian(void *data, const double *x, double *h) {
    double p = *(const double *)data;
    *h = p == 1 ? 0 : p * (p - 1) * mb_pow(fabs(*x), p - 2);
}

static void power_product(void *data, const double *x, const double *v, double *hv) {
    power_hessian(data, x, hv);
    *hv *= *v;
}

/* Written in C, because a formula with abs would count as nonsmooth for every p. */
static mb_problem *open_power(const mb_suite_entry *entry, const double *arguments,
                              mb_error *error) {
    (void)entry;
    double p = arguments[0];
    mb_problem *problem = mb_problem_new(1, sizeof p, NULL, error);
    if (!problem)
        return NULL;
    *(double *)problem->data = p;
    problem->traits = p == 1 ? MB_NONSMOOTH : p == 2 ? MB_QUADRATIC : 0;
    problem->value = power_value;
    problem->gradient = power_gradient;
    problem->hessian = power_hessian;
    problem->hessian_product = power_product;
    return problem;
}

static const mb_suite_entry ENTRIES[] = {
    {"danilin-example-1", "(x - 1)^6", DANILIN ", example 1", MB_POINT(3), MB_GLOBAL_AT(0, 1)},
    {"danilin-example-3", "(100 - x)^2", DANILIN ", example 3", MB_POINT(30), MB_GLOBAL_AT(0, 100)},
    {"danilin-example-4", "(100 - x)^2", DANILIN ", example 4", MB_INTERVAL(60, 150),
     MB_GLOBAL_AT(0, 100)},
    {"danilin-example-5", "(100 - x)^2", DANILIN ", example 5", MB_INTERVAL(60, 150),
     MB_GLOBAL_AT(0, 100)},
    {"danilin-example-6", "2*x^2 + 16/x", DANILIN ", example 6", MB_INTERVAL(1, 5),
     MB_GLOBAL_AT(15.119052598738477, 1.5874010519681996)},
    {"danilin-example-7", "2*x^2 + 16/x", DANILIN ", example 7", MB_POINT(1),
     MB_LOCAL_AT(15.119052598738477, 1.5874010519681996)},
    {"danilin-exercise-2.1", "x*(x - 1)^2", DANILIN ", section 2.4, exercise 1", MB_POINT(2),
     MB_LOCAL(0),
     MB_STATIONARY({"maximum", 4.0 / 27, MB_POINT(1.0 / 3)}, {"minimum", 0, MB_POINT(1)})},
    {"danilin-exercise-2.2", "x/(x^2 + 1)", DANILIN ", section 2.4, exercise 2", MB_POINT(-0.25),
     MB_GLOBAL(-0.5),
     MB_STATIONARY({"minimum", -0.5, MB_POINT(-1)}, {"maximum", 0.5, MB_POINT(1)})},
    {"danilin-exercise-2.3", "3*cos(x) + 4*sin(x)",
     DANILIN ", section 2.4, exercise 3, with a = 3 and b = 4", MB_POINT(0),
     MB_GLOBAL_AT(-5, -2.214297435588181)},
    {"danilin-exercise-2.4", "-sin(2*x)*(1 + cos(2*x))",
     DANILIN ", section 2.4, exercise 4, with R = 1; stored as -f, since it maximises",
     MB_INTERVAL(0, MB_PI / 2), MB_GLOBAL_AT(-1.299038105676658, MB_PI / 6)},
    {"danilin-exercise-2.5", "abs(x)^(2/3) - 1", DANILIN ", section 2.4, exercise 5", MB_POINT(1.3),
     MB_GLOBAL_AT(-1, 0)},
    {"danilin-exercise-2.6", "abs(x)", DANILIN ", section 2.4, exercise 6", MB_POINT(1.3),
     MB_GLOBAL_AT(0, 0)},
    {"danilin-exercise-2.7", "x^4 - 14*x^3 + 60*x^2 - 70*x", DANILIN ", section 2.4, exercise 7",
     MB_POINT(0), MB_GLOBAL(-24.369601567355033),
     MB_STATIONARY({"minimum", -24.369601567355033, MB_POINT(0.7808840530880757)},
                   {"maximum", 40.724518079879275, MB_POINT(3.7619212619539497)},
                   {"minimum", 11.957583487475759, MB_POINT(5.957194684957974)})},
    {"danilin-exercise-3.1", "2*x^2 + 3*exp(-x)", DANILIN ", section 3.3, exercise 1",
     MB_INTERVAL(0, 1), MB_GLOBAL_AT(2.3168046831702567, 0.46915021069498825)},
    {"danilin-exercise-3.2", "x^4 - 14*x^3 + 60*x^2 - 70*x", DANILIN ", section 3.3, exercise 2",
     MB_INTERVAL(5, 7), MB_GLOBAL_AT(11.957583487475759, 5.957194684957974)},
    {"danilin-exercise-3.3", "2*x^2 + 3*exp(-x)", DANILIN ", section 3.3, exercise 3",
     MB_INTERVAL(0, 1), MB_GLOBAL_AT(2.3168046831702567, 0.46915021069498825)},
    {"danilin-exercise-3.4", "-exp(-x)*ln(x)", DANILIN ", section 3.3, exercise 4",
     MB_INTERVAL(1, 3), MB_GLOBAL_AT(-0.09726013122763941, 1.7632228343518968)},
    {"danilin-exercise-3.7", "1/x + x^2",
     DANILIN ", section 3.3, exercise 7, as cost against speed with unit constants", MB_POINT(1),
     MB_LOCAL_AT(1.8898815748423097, 0.7937005259840998)},
    {"notes-power", "|x| to a power", LECTURE_NOTES, MB_POINT(1), MB_GLOBAL_AT(0, 0),
     .open = open_power, .arguments = {{"power", MB_PARAM_REAL, "1.5", "[1, 100]", NULL}}},
};

const mb_suite mb_scalar_suite = {
    {"scalar", "Danilin's one-variable examples and exercises, and the lecture notes' |x|^p"},
    ENTRIES,
    MB_COUNT(ENTRIES)};
