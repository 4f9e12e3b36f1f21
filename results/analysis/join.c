#include "results/analysis/join.h"

#include "results/analysis/agree.h"
#include "results/same_problem.h"
#include "text/array.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* `homes` has, for each solver, a bit for each source that holds it. */
static bool is_shared(const mb_study *study, const uint64_t *homes, const mb_instance *instance) {
    for (size_t solver = 0; solver < study->solver_count; solver++)
        if (!(homes[solver] & instance->sources))
            return false;
    return true;
}

/* Beside a table of costs there is one tolerance, the finest. */
static bool at_other_tolerance(const mb_gather *gather, const mb_score *score) {
    const mb_source *source = &gather->sources[score->source];
    return gather->study->costs_only && !mb_has_only_costs(source) &&
           mb_index_real(gather->tolerances.entries[score->tol]) != source->finest;
}

/* Under two targets the paths cannot be compared, so only one seed shows that they are the same. */
static bool same_ending(const mb_ending *a, const mb_ending *b, bool from_csv) {
    bool same_target =
        a->tau == b->tau && mb_same_number(a->f_star, b->f_star) && a->minimum == b->minimum;
    return a->counts == b->counts && mb_same_value(a->f, b->f, from_csv) &&
           mb_same_value(a->f_best, b->f_best, from_csv) &&
           (same_target ? a->cost_to_target == b->cost_to_target : a->seed == b->seed);
}

static bool same_run(const mb_gather *gather, size_t a, size_t b) {
    const mb_score *scores = gather->study->scores;
    const mb_source *first = &gather->sources[scores[a].source];
    const mb_source *second = &gather->sources[scores[b].source];
    return scores[a].spent == scores[b].spent && scores[a].status == scores[b].status &&
           (mb_has_only_costs(first) || mb_has_only_costs(second) ||
            same_ending(&gather->endings[a], &gather->endings[b],
                        first->kind == MB_SOURCE_EXPORT || second->kind == MB_SOURCE_EXPORT));
}

static bool drop_if_repeated(mb_gather *gather, mb_index *seen, size_t place, mb_error *error) {
    const mb_study *study = gather->study;
    const mb_score *score = &study->scores[place];
    const int64_t key[] = {score->problem, score->solver, study->costs_only ? 0 : score->tol,
                           score->start, score->repeat};
    const mb_index_entry *entry = mb_index_at(seen, key, sizeof key, (double)place);
    if (!entry)
        return MB_NO_MEMORY(error);
    const mb_score *first = &study->scores[(size_t)entry->value];
    gather->dropped[place] = first != score;
    gather->reseeded += !study->costs_only &&
                        gather->endings[(size_t)entry->value].seed != gather->endings[place].seed;
    return same_run(gather, (size_t)entry->value, place) ||
           MB_BAD_INPUT(error,
                        "'%s' and '%s' hold different runs of %s on %s; give one of the solvers "
                        "another name, or leave it out with --solvers",
                        gather->sources[first->source].path, gather->sources[score->source].path,
                        study->solvers[score->solver].label, study->problems[score->problem].label);
}

static bool drop_runs(mb_gather *gather, const uint64_t *homes, mb_error *error) {
    mb_study *study = gather->study;
    for (size_t i = 0; i < gather->instances.count; i++)
        if (!is_shared(study, homes, &gather->instance[i])) {
            gather->instance[i].sources = 0;
            study->left_out++;
        }
    if (study->left_out == gather->instances.count)
        return MB_BAD_INPUT(error, "the files have no problem in common; names must match exactly");
    mb_index seen = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < study->score_count; i++) {
        const mb_score *score = &study->scores[i];
        const mb_instance *instance = mb_instance_of(gather, score);
        ok = instance || MB_NO_MEMORY(error);
        gather->dropped[i] = !instance || !instance->sources || at_other_tolerance(gather, score);
        if (!gather->dropped[i] && homes[score->solver] != UINT64_C(1) << score->source)
            ok = drop_if_repeated(gather, &seen, i, error);
    }
    mb_index_free(&seen);
    return ok;
}

static bool note_reseeded(const mb_gather *gather, mb_error *error) {
    char note[128];
    mb_format(note, sizeof note, "runs that ended the same under two seeds count once: %zu",
              gather->reseeded);
    return gather->reseeded == 0 || !gather->options->notes ||
           mb_list_add(gather->options->notes, note, error);
}

static bool copy_to_repeat(mb_gather *gather, mb_score copy, int64_t repeat) {
    mb_study *study = gather->study;
    copy.repeat = repeat;
    mb_instance *instance = mb_instance_of(gather, &copy);
    if (!instance || !MB_RESERVE(study->scores, gather->score_room, study->score_count + 1))
        return false;
    instance->sources |= UINT64_C(1) << copy.source;
    study->scores[study->score_count++] = copy;
    return true;
}

static bool repeat_costs(mb_gather *gather) {
    const mb_study *study = gather->study;
    size_t count = study->score_count;
    mb_index repeats = {0}; /* pairs of a problem and a repeat after the first */
    bool ok = true;
    for (const mb_score *run = study->scores; ok && run < study->scores + count; run++) {
        const int64_t key[] = {run->problem, run->repeat};
        ok = run->repeat == 0 || mb_index_at(&repeats, key, sizeof key, 0);
    }
    for (size_t i = 0; ok && i < count; i++)
        for (size_t k = 0; ok && study->scores[i].cost_only && k < repeats.count; k++) {
            int64_t key[2];
            memcpy(key, repeats.entries[k]->key, sizeof key);
            ok = key[0] != study->scores[i].problem ||
                 copy_to_repeat(gather, study->scores[i], key[1]);
        }
    mb_index_free(&repeats);
    return ok;
}

bool mb_choose_shared_runs(mb_gather *gather, mb_error *error) {
    const mb_study *study = gather->study;
    if (study->costs_only && !repeat_costs(gather))
        return MB_NO_MEMORY(error);
    uint64_t *homes = calloc(study->solver_count + 1, sizeof *homes);
    gather->dropped = calloc(study->score_count + 1, sizeof *gather->dropped);
    for (size_t i = 0; homes && i < study->score_count; i++)
        homes[study->scores[i].solver] |= UINT64_C(1) << study->scores[i].source;
    bool ok = homes && gather->dropped ? drop_runs(gather, homes, error) : MB_NO_MEMORY(error);
    free(homes);
    return ok && note_reseeded(gather, error);
}

/* The count at the stop is known only of some runs, and must not stand beside the others'. */
static bool reduce_to_costs(mb_gather *gather) {
    mb_study *study = gather->study;
    double finest = 0;
    for (size_t i = 0; i < study->sources; i++)
        finest = mb_has_only_costs(&gather->sources[i]) ? finest : gather->sources[i].finest;
    for (mb_score *score = study->scores; score < study->scores + study->score_count; score++) {
        score->tol = 0;
        score->spent = score->to_target;
    }
    mb_index_free(&gather->tolerances);
    return mb_index_at_real(&gather->tolerances, finest, 0) != NULL;
}

bool mb_keep_skips(mb_study *study) {
    mb_index labels = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < study->problem_count; i++)
        ok = mb_index_at(&labels, study->problems[i].label, strlen(study->problems[i].label), 1);
    size_t kept = 0;
    for (size_t i = 0; ok && i < study->skip_count; i++) {
        const mb_skip *skip = &study->skips[i];
        mb_label label =
            mb_problem_label(&(mb_row){.problem = skip->problem, .transform = skip->transform});
        const mb_index_entry *entry = mb_index_at(&labels, label.text, strlen(label.text), 0);
        ok = entry != NULL;
        if (ok && entry->value > 0)
            study->skips[kept++] = *skip;
    }
    study->skip_count = kept;
    mb_index_free(&labels);
    return ok;
}

bool mb_keep_shared_runs(mb_gather *gather) {
    mb_study *study = gather->study;
    uint32_t *places = calloc(study->problem_count + 1, sizeof *places);
    if (!places)
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < study->score_count; i++)
        if (!gather->dropped[i]) {
            places[study->scores[i].problem] = 1;
            study->scores[kept++] = study->scores[i];
        }
    study->score_count = kept;
    kept = 0;
    for (size_t i = 0; i < study->problem_count; i++)
        if (places[i]) {
            places[i] = (uint32_t)kept;
            study->problems[kept++] = study->problems[i];
        }
    study->problem_count = kept;
    for (size_t i = 0; i < study->score_count; i++)
        study->scores[i].problem = places[study->scores[i].problem];
    free(places);
    return mb_keep_skips(study) && (!study->costs_only || reduce_to_costs(gather));
}
