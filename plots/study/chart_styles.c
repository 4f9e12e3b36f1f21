/* Giving each solver one style for all figures. A few solvers take theirs in an order that other
   calls can share. Of more solvers than colours, each takes the colour that it meets least in the
   figures it appears in. */
#include "plots/study/chart_parts.h"

#include "text/names.h"
#include <stdlib.h>

/* Two rules of one method are always drawn together. */
enum { SIBLING_WEIGHT = 1000 };

/* The solvers of one figure of convergence. */
typedef struct company {
    size_t solvers[MB_LEADERS];
    size_t count;
} company;

static void meet(const mb_easel *easel, size_t other, size_t weight, size_t *clashes) {
    if (easel->styles[other] != 0)
        clashes[(easel->styles[other] - 1) % MB_STYLES] += weight;
}

static void count_clashes(const mb_easel *easel, size_t solver, const company *companies,
                          size_t *clashes) {
    const mb_study *study = easel->study;
    for (size_t other = 0; other < study->solver_count; other++)
        if (study->solvers[other].method == study->solvers[solver].method)
            meet(easel, other, SIBLING_WEIGHT, clashes);
    for (const company *one = companies; one < companies + MB_CHARTED_PROBLEMS; one++)
        for (size_t i = 0; i < one->count; i++)
            for (size_t j = 0; one->solvers[i] == solver && j < one->count; j++)
                meet(easel, one->solvers[j], 1, clashes);
}

static bool gather_company(const mb_study *study, size_t problem, company *out) {
    mb_ranking ranking;
    if (!mb_rank(study, problem, &ranking))
        return false;
    for (; out->count < mb_converging(study, problem, &ranking); out->count++)
        out->solvers[out->count] = ranking.leaders[out->count];
    free(ranking.standings);
    return true;
}

static bool share_colours(mb_easel *easel) {
    const mb_study *study = easel->study;
    const mb_ranking *ranking = easel->ranking;
    company companies[MB_CHARTED_PROBLEMS] = {0};
    for (size_t i = 0; i < study->problem_count && i < MB_CHARTED_PROBLEMS; i++)
        if (mb_has_minimum(study, i) && !gather_company(study, i, &companies[i]))
            return false;
    for (size_t i = 0; i < ranking->leader_count; i++)
        easel->styles[ranking->leaders[i]] = i + 1;
    size_t reuses[MB_STYLES] = {0};
    for (size_t i = 0; i < ranking->count; i++) {
        size_t solver = ranking->standings[i].solver;
        if (easel->styles[solver] != 0)
            continue;
        size_t clashes[MB_STYLES] = {0};
        count_clashes(easel, solver, companies, clashes);
        size_t best = 0;
        for (size_t c = 1; c < MB_STYLES; c++)
            if (clashes[c] != clashes[best] ? clashes[c] < clashes[best] : reuses[c] < reuses[best])
                best = c;
        easel->styles[solver] = best + 1 + MB_STYLES * ++reuses[best];
    }
    return true;
}

/* False unless each solver has an item of its own. */
static bool follow_list(mb_easel *easel, const mb_list *items) {
    const mb_study *study = easel->study;
    bool taken[MB_STYLES] = {false};
    for (size_t s = 0; s < study->solver_count; s++) {
        size_t i = 0;
        while (i < items->count && !mb_name_matches(items->items[i], study->solvers[s].label) &&
               !mb_name_matches(items->items[i], study->solvers[s].method))
            i++;
        if (i >= items->count || i >= MB_STYLES || taken[i])
            return false;
        taken[i] = true;
        easel->styles[s] = i + 1;
    }
    return true;
}

bool mb_assign_styles(mb_easel *easel) {
    size_t count = easel->study->solver_count;
    if (count > MB_STYLES)
        return share_colours(easel) || MB_NO_MEMORY(easel->error);
    mb_list items = {0};
    bool ok =
        !easel->options.solvers || mb_list_split(&items, easel->options.solvers, easel->error);
    if (ok && !follow_list(easel, &items))
        for (size_t s = 0; s < count; s++)
            easel->styles[s] = s + 1;
    mb_list_free(&items);
    return ok;
}
