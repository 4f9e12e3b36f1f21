/* The stationary points that are reached from many starts. Nothing says that these are all. */
#include "minimize/survey/parts.h"
#include "numerics/pcg.h"
#include "problems/transform.h"
#include "text/array.h"
#include "verdict/verdict.h"

enum {
    STARTS = 200,
    MOST_SINGULAR = 12, /* so many are taken for a continuum */
    KEPT_OF_A_KIND = 2  /* of those */
};

bool mb_same_stationary(size_t n, const mb_stationary *a, const mb_stationary *b) {
    double blur = a->singular || b->singular ? 1e-2 : 1e-8;
    return mb_distance(n, a->x, b->x) <= blur * (1 + mb_norm(n, a->x));
}

/* The judge's `saddle` and `maximum` both say no more here than that there is a way down. */
static bool judge_minimum(const mb_problem *problem, const double *x, double least,
                          mb_verdict *verdict, mb_error *error) {
    double f = problem->value(problem->data, x);
    mb_judgement judgement = {.verdict = MB_VERDICT_SADDLE};
    bool ok = least < 0 || mb_judge(problem, &(mb_answer){.x = x, .f = f, .tol = 1e-8, .f0 = f},
                                    &judgement, error);
    bool open =
        judgement.verdict == MB_VERDICT_MINIMUM || judgement.verdict == MB_VERDICT_INCONCLUSIVE;
    *verdict = open ? judgement.verdict : MB_VERDICT_SADDLE;
    return ok;
}

/* A saddle is a minimum of neither f nor -f. */
bool mb_judge_stationary(const mb_surveyed *run, mb_stationary *point, mb_error *error) {
    if (point->kind != MB_VERDICT_INCONCLUSIVE)
        return true;
    mb_verdict own, opposite;
    mb_problem *negated = mb_negate(run->problem, error);
    bool ok = negated && judge_minimum(run->problem, point->x, point->least, &own, error) &&
              judge_minimum(negated, point->x, -point->greatest, &opposite, error);
    mb_problem_close(negated);
    if (ok && (own == MB_VERDICT_MINIMUM || own == opposite))
        point->kind = own;
    else if (ok && opposite == MB_VERDICT_MINIMUM)
        point->kind = MB_VERDICT_MAXIMUM;
    return ok;
}

/* The simplest come first, so that they stand for a continuum. Then come the run's own points, and
   random ones in cubes of several sizes. */
static void place_start(const mb_surveyed *run, size_t k, mb_pcg *pcg, double *x) {
    static const double simple[] = {0, 1, -1}, sizes[] = {0.5, 1.5, 4, 15, 100};
    const double *own[] = {run->x, run->iterates};
    double size = sizes[k % MB_COUNT(sizes)] * mb_survey_scale(run);
    for (size_t i = 0; i < run->problem->n; i++)
        x[i] = k < 3 ? simple[k] : k < 5 ? own[k - 3][i] : mb_pcg_uniform(pcg, -size, size);
    mb_box_project(run->box, x);
}

static bool is_better(const mb_surveyed *run, const mb_stationary *a, const mb_stationary *b) {
    return run->sign * (b->f - a->f) > 1e-9 * (1 + fabs(b->f));
}

static void keep_if_good(const mb_surveyed *run, const mb_stationary *point, mb_survey *survey) {
    size_t alike = 0, place = 0;
    for (size_t k = 0; k < survey->count; k++) {
        const mb_stationary *kept = &survey->points[k];
        place += !is_better(run, point, kept);
        alike += kept->singular && kept->kind == point->kind && !is_better(run, point, kept);
    }
    bool repeats = survey->continuum && point->singular && alike >= KEPT_OF_A_KIND;
    survey->more |= repeats || survey->count == MB_MOST_STATIONARY;
    if (repeats || place == MB_MOST_STATIONARY)
        return;
    survey->count += survey->count < MB_MOST_STATIONARY;
    for (size_t k = survey->count - 1; k > place; k--)
        survey->points[k] = survey->points[k - 1];
    survey->points[place] = *point;
}

bool mb_list_stationary(const mb_surveyed *run, mb_survey *survey, mb_error *error) {
    mb_stationary found[STARTS];
    size_t count = 0, singular = 0;
    mb_pcg pcg = mb_pcg_seed(1, 0);
    for (survey->starts = 0; survey->starts < STARTS; survey->starts++) {
        double x[MB_SURVEYED_VARIABLES] = {0};
        place_start(run, survey->starts, &pcg, x);
        bool fresh = mb_stationary_from(run, x, &found[count]);
        for (size_t k = 0; fresh && k < count; k++)
            fresh = !mb_same_stationary(run->problem->n, &found[k], &found[count]);
        if (fresh && (!found[count].singular || singular++ < MOST_SINGULAR))
            count++;
    }
    survey->continuum = singular >= MOST_SINGULAR;
    survey->unique = (run->problem->traits & MB_QUADRATIC) && count == 1 && singular == 0;
    for (size_t k = 0; k < count; k++) {
        if (!mb_judge_stationary(run, &found[k], error))
            return false;
        keep_if_good(run, &found[k], survey);
    }
    return true;
}
