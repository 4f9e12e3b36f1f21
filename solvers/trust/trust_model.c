/* A trust region on a quadratic model of f, from values alone, as in Powell's NEWUOA. The model is
   a statistical estimate and not an interpolant, so old and distant values help it, and its own
   variance says where to look when a step fails. docs/trust-model.md has the whole idea. */
#include "solvers/trust/bounds.h"
#include "solvers/trust/driver.h"

enum { RADIUS, RESTARTS };
static const mb_param params[] = {{"radius", MB_PARAM_REAL, "0.4", "(0, inf)",
                                   "the first steps, as a fraction of each variable's start"},
                                  {"restarts", MB_PARAM_INTEGER, "3", "[0, 1000]",
                                   "how often to begin afresh where f stays steep, as at a kink"},
                                  {0}};

static bool fit(void *data, mb_trust_search *search) {
    (void)data;
    if (!mb_model_fit(&search->model, &search->samples, &search->region, search->f))
        return false;
    search->f = search->model.level;
    return true;
}

static void step(void *data, mb_trust_search *search, double *z) {
    (void)data;
    mb_model_step(&search->model, z);
    mb_bounds_keep_step(search, z);
}

/* The constants were chosen on the suite more-wild, and with bounds on cutest-bounded from A to L.
   A box keeps long first steps from going astray. */
static mb_status solve(mb_run *run, double *x) {
    mb_trust_rules rules = {MB_OF_VALUE,
                            {.cubic = 0.012, .quartic = 1, .diagonal = 1.3},
                            .adaptation = 2,
                            .basic = true};
    mb_trust_method method = {fit, step, .radius = run->params[RADIUS].number,
                              .restarts = run->params[RESTARTS].number};
    if (run->box.count > 0) {
        rules = (mb_trust_rules){MB_OF_VALUE,
                                 {.cubic = 0.004, .quartic = 0.3, .diagonal = 8},
                                 .adaptation = 1,
                                 .spans_box = true};
        method.radius *= 2;
    }
    mb_trust_search search = mb_trust_new(run, x, rules);
    return mb_trust_solve(&search, &method);
}

static const mb_description description = {
    .title = {"A trust region on a quadratic model",
              "Метод доверительной области с квадратичной моделью"},
    .text = {"A quadratic model of $f$ is fitted to the values already computed, with nearer "
             "points weighing more; no derivatives are used. The next point is the model's minimum "
             "within a radius of trust, which grows after a good prediction and shrinks after a "
             "poor one. When a step fails, a point is added where the model is least sure. The run "
             "ends when the steps are as fine as the accuracy asks.",
             "По уже вычисленным значениям строится квадратичная модель функции, причём близкие "
             "точки имеют больший вес; производные не нужны. Новой точкой служит минимум модели в "
             "доверительной области, радиус которой растёт после удачного прогноза и уменьшается "
             "после неудачного. При неудаче добавляется точка там, где модель наименее надёжна. "
             "Счёт заканчивается, когда шаги достигают требуемой точности."},
};

const mb_method mb_method_trust_model = {
    .name = "trust-model",
    .summary = "a trust region on a statistical model of the values",
    .source = "after Powell 2006",
    .params = params,
    .keeps_bounds = true,
    .solve = solve,
    .refuses = mb_trust_refuses,
    .description = &description,
    .first_step = "radius",
};
