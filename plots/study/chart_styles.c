/* Giving each solver one style for all figures. A few solvers take theirs in an order that other
   calls can share. Of more solvers than colours, each takes the colour that it meets least in the
   figures it appears in. */
#include "plots/study/chart_writer.h"

#include "text/names.h"
#include <stdlib.h>

/* Two rules of one method are always drawn together. */
enum { SIBLING_WEIGHT = 1000 };

/* The solvers of one figure of convergence. */
typedef struct drawn_solvers {
    size_t solvers[MB_LEADERS];
    size_t count;
} drawn_solvers;

static void meet(const mb_chart_writer *writer, size_t other, size_t weight, size_t *clashes) {
    if (writer->styles[other] != 0)
        clashes[(writer->styles[other] - 1) % MB_STYLES] += weight;
}

static void count_clashes(const mb_chart_writer *writer, size_t solver, const drawn_solvers *drawn,
                          size_t *clashes) {
    const mb_study *study = writer->study;
    for (size_t other = 0; other < study->solver_count; other++)
        if (study->solvers[other].method == study->solvers[solver].method)
            meet(writer, other, SIBLING_WEIGHT, clashes);
    for (const drawn_solvers *one = drawn; one < drawn + MB_CHARTED_PROBLEMS; one++)
        for (size_t i = 0; i < one->count; i++)
            for (size_t j = 0; one->solvers[i] == solver && j < one->count; j++)
                meet(writer, one->solvers[j], 1, clashes);
}

static bool list_drawn(const mb_study *study, size_t problem, drawn_solvers *out) {
    mb_ranking ranking;
    if (!mb_rank(study, problem, &ranking))
        return false;
    for (; out->count < mb_converging(study, problem, &ranking); out->count++)
        out->solvers[out->count] = ranking.leaders[out->count];
    free(ranking.standings);
    return true;
}

static bool share_colours(mb_chart_writer *writer) {
    const mb_study *study = writer->study;
    const mb_ranking *ranking = writer->ranking;
    drawn_solvers drawn[MB_CHARTED_PROBLEMS] = {0};
    for (size_t i = 0; i < study->problem_count && i < MB_CHARTED_PROBLEMS; i++)
        if (mb_has_minimum(study, i) && !list_drawn(study, i, &drawn[i]))
            return false;
    for (size_t i = 0; i < ranking->leader_count; i++)
        writer->styles[ranking->leaders[i]] = i + 1;
    size_t reuses[MB_STYLES] = {0};
    for (size_t i = 0; i < ranking->count; i++) {
        size_t solver = ranking->standings[i].solver;
        if (writer->styles[solver] != 0)
            continue;
        size_t clashes[MB_STYLES] = {0};
        count_clashes(writer, solver, drawn, clashes);
        size_t best = 0;
        for (size_t c = 1; c < MB_STYLES; c++)
            if (clashes[c] != clashes[best] ? clashes[c] < clashes[best] : reuses[c] < reuses[best])
                best = c;
        writer->styles[solver] = best + 1 + MB_STYLES * ++reuses[best];
    }
    return true;
}

/* False unless each solver has an item of its own. */
static bool follow_list(mb_chart_writer *writer, const mb_list *items) {
    const mb_study *study = writer->study;
    bool taken[MB_STYLES] = {false};
    for (size_t s = 0; s < study->solver_count; s++) {
        size_t i = 0;
        while (i < items->count && !mb_name_matches(items->items[i], study->solvers[s].label) &&
               !mb_name_matches(items->items[i], study->solvers[s].method))
            i++;
        if (i >= items->count || i >= MB_STYLES || taken[i])
            return false;
        taken[i] = true;
        writer->styles[s] = i + 1;
    }
    return true;
}

bool mb_assign_styles(mb_chart_writer *writer) {
    size_t count = writer->study->solver_count;
    if (count > MB_STYLES)
        return share_colours(writer) || MB_NO_MEMORY(writer->error);
    mb_list items = {0};
    bool ok =
        !writer->options.solvers || mb_list_split(&items, writer->options.solvers, writer->error);
    if (ok && !follow_list(writer, &items))
        for (size_t s = 0; s < count; s++)
            writer->styles[s] = s + 1;
    mb_list_free(&items);
    return ok;
}
