/* How many problems, starts and repeats a study has. */
#include "plots/study/wording.h"

#include "text/escape.h"
#include <math.h>

size_t mb_ranked_problems(const mb_study *study) {
    size_t count = 0;
    for (size_t i = 0; i < study->problem_count; i++)
        count += mb_has_minimum(study, i);
    return count;
}

bool mb_has_several_runs(const mb_study *study) {
    return study->instances > mb_ranked_problems(study);
}

const char *mb_instance_words(const mb_study *study) {
    return mb_has_several_runs(study) ? "instances" : "problems";
}

/* With the starts and repeats, if every problem has as many. */
static void put_product(mb_buffer *out, const mb_study *study) {
    size_t problems = mb_ranked_problems(study), bounded = 0, starts = 0;
    size_t repeats = mb_has_repeats(study) ? study->repeats.count : 1;
    for (size_t i = 0; i < study->problem_count; i++)
        if (mb_has_minimum(study, i)) {
            bounded += study->problems[i].witness.identity.bounds_hash != 0;
            starts = study->problems[i].starts > starts ? study->problems[i].starts : starts;
        }
    mb_putf(out, "%zu %sproblem%s", problems, bounded == problems ? "bound-constrained " : "",
            mb_plural(problems));
    if (problems * starts * repeats != study->instances)
        return;
    if (starts > 1)
        mb_putf(out, " × %zu starts", starts);
    if (repeats > 1)
        mb_putf(out, " × %zu repeats", repeats);
}

void mb_put_instances(mb_buffer *out, const mb_study *study) {
    bool more = mb_has_several_runs(study);
    if (more)
        mb_putf(out, "%zu instances (", study->instances);
    put_product(out, study);
    mb_put(out, more ? ")" : "");
}

void mb_put_fraction(mb_buffer *out, const mb_study *study, size_t count) {
    size_t all = study->instances;
    if (all == 1)
        mb_put(out, "the one problem");
    else if (count == all && all == 2)
        mb_putf(out, "both %s", mb_instance_words(study));
    else if (count == all)
        mb_putf(out, "all %zu %s", all, mb_instance_words(study));
    else
        mb_putf(out, "%zu of the %zu %s (%.0f%%)", count, all, mb_instance_words(study),
                fmin(fmax(100.0 * (double)count / (double)all, 1), 99));
}

void mb_put_on_problems(mb_buffer *out, const mb_study *study, const char *list) {
    enum { MOST_CHARACTERS = 30 };
    if (!list && study->problem_count == 1)
        list = study->problems->label;
    mb_put(out, " on ");
    if (list && mb_text_width(list) <= MOST_CHARACTERS)
        mb_put(out, list);
    else
        put_product(out, study);
}
