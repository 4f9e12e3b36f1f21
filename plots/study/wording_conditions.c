/* What a reader must know about how the scores came about. */
#include "plots/study/wording.h"

#include "text/array.h"
#include <math.h>
#include <string.h>

/* The transformations that spoil f: their words, and those around their level. */
static const struct spoiler {
    const char *name, *words, *before, *after;
} spoilers[] = {{"noise", "noise", " ", ""},
                {"absolute-noise", "absolute noise", " ", ""},
                {"relative-noise", "relative noise", " ", ""},
                {"residual-noise", "residual noise", " ", ""},
                {"wild-noise", "deterministic noise", " ", ""},
                {"grid", "rounding of x", " to multiples of ", ""},
                {"digits", "rounding of f", " to ", " digits"},
                {"nan", "random NaNs", " with probability ", ""}};

/* Of the first stage of a combination such as "noise:0.001+rotation"; or NULL. */
static const struct spoiler *spoiler_of(const char *stage) {
    size_t length = strcspn(stage, ":+");
    for (size_t i = 0; i < MB_COUNT(spoilers); i++)
        if (strlen(spoilers[i].name) == length && strncmp(stage, spoilers[i].name, length) == 0)
            return &spoilers[i];
    return NULL;
}

static const char *next_stage(const char *stage) {
    const char *plus = strchr(stage, '+');
    return plus ? plus + 1 : NULL;
}

static bool is_noisy(const mb_study_problem *problem) {
    const char *stage = problem->transform;
    while (stage && !spoiler_of(stage))
        stage = next_stage(stage);
    return stage != NULL;
}

static void put_spoilers(mb_buffer *out, const char *transform) {
    size_t count = 0;
    for (const char *stage = transform; stage; stage = next_stage(stage)) {
        const struct spoiler *spoiler = spoiler_of(stage);
        if (!spoiler)
            continue;
        mb_putf(out, "%s%s", count++ > 0 ? " and " : "", spoiler->words);
        const char *level = stage + strlen(spoiler->name);
        if (*level == ':')
            mb_putf(out, "%s%s%s", spoiler->before, mb_small_text(mb_strtod(level + 1, NULL)).text,
                    spoiler->after);
    }
}

void mb_put_noise(mb_buffer *out, const mb_study *study, const char *before, const char *after) {
    const char *transform = NULL;
    bool mixed = false;
    size_t noisy = 0;
    for (const mb_study_problem *p = study->problems; p < study->problems + study->problem_count;
         p++)
        if (is_noisy(p)) {
            mixed |= noisy++ > 0 && p->transform != transform;
            transform = p->transform;
        }
    if (!transform)
        return;
    mb_put(out, before);
    if (mixed)
        mb_put(out, "noise of several kinds");
    else
        put_spoilers(out, transform);
    if (noisy < study->problem_count)
        mb_putf(out, " on %zu of %zu problems", noisy, study->problem_count);
    mb_put(out, after);
}

void mb_put_setting(mb_buffer *out, const mb_study *study, const char *before, const char *after) {
    if (isnan(study->tau))
        return;
    mb_put(out, before);
    if (!study->costs_only)
        mb_putf(out, "tolerance %s, ", mb_small_text(study->tolerances[mb_finest(study)]).text);
    mb_putf(out, "τ = %s", mb_small_text(study->tau).text);
    mb_put_noise(out, study, ", ", "");
    mb_put(out, after);
}

void mb_put_best_found(mb_buffer *out, const mb_study *study) {
    size_t unknown = 0;
    size_t refuted = 0;
    size_t open = 0;
    for (const mb_study_problem *p = study->problems; p < study->problems + study->problem_count;
         p++)
        if (p->minimum == MB_MINIMUM_UNKNOWN) {
            unknown++;
            open += p->best_verdict == MB_VERDICT_INCONCLUSIVE;
            refuted += mb_refutes(p->best_verdict);
        }
    if (unknown == 0)
        return;
    mb_putf(out,
            " On %zu problem%s with no known minimum, the score is relative to the best value "
            "that any run found; ",
            unknown, mb_plural(unknown));
    if (unknown == 1)
        mb_putf(out, "that point %s a minimum",
                refuted ? "is not"
                : open  ? "was not shown to be"
                        : "is");
    else
        mb_putf(out, "%zu of those best points %s", refuted,
                refuted == 1 ? "is not a minimum" : "are not minima");
    if (unknown > 1 && open > 0)
        mb_putf(out, ", and %zu could not be classified", open);
    mb_put_char(out, '.');
}

void mb_put_undercuts(mb_buffer *out, const mb_study *study) {
    const mb_study_problem *first = NULL;
    size_t problems = 0;
    size_t runs = 0;
    for (size_t i = 0; i < study->problem_count; i++) {
        if (study->problems[i].undercuts > 0 && problems++ == 0)
            first = &study->problems[i];
        runs += study->problems[i].undercuts;
    }
    if (!first)
        return;
    mb_putf(out, " %zu run%s went below the stated minimum of %s (%.7g against %.7g)", runs,
            mb_plural(runs), first->label, first->least, first->f_star);
    if (problems > 1)
        mb_putf(out, " or of %zu other problem%s", problems - 1, mb_plural(problems - 1));
    mb_put(out,
           ", so the target there is too easy; `minimum =` in an experiment sets a lower one.");
}

static void put_noisy_scores(mb_buffer *out, const mb_study *study) {
    size_t count = 0;
    for (size_t i = 0; i < study->problem_count; i++)
        if (study->problems[i].noisy_scores && count++ == 0)
            mb_putf(out, " The objective is noisy on %s", study->problems[i].label);
    if (count > 1)
        mb_putf(out, " and %zu other problem%s", count - 1, mb_plural(count - 1));
    if (count > 0)
        mb_put(out, ", with no true f to score by, so noise alone can meet the target.");
}

static void put_wrong_derivatives(mb_buffer *out, const mb_study *study) {
    enum { MOST_NAMES = 5 };
    const mb_study_problem *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < study->problem_count; i++) {
        const mb_study_problem *problem = &study->problems[i];
        if (problem->wrong_derivative && count++ < MOST_NAMES) {
            mb_putf(out, "%s%s", first ? ", " : " A supplied derivative is wrong on ",
                    problem->label);
            first = first ? first : problem;
        }
    }
    if (count > MOST_NAMES)
        mb_putf(out, " and %zu more", count - MOST_NAMES);
    if (first)
        mb_putf(out, ", which misleads the solvers that use it. On %s: %s", first->label,
                first->wrong_derivative);
}

void mb_put_doubts(mb_buffer *out, const mb_study *study) {
    mb_put_undercuts(out, study);
    put_noisy_scores(out, study);
    put_wrong_derivatives(out, study);
}

void mb_put_randomness(mb_buffer *out, const mb_study *study, bool band) {
    mb_put_noise(out, study, " The solvers ran under ", ", and are scored on the true f.");
    if (band && mb_has_repeats(study))
        mb_putf(out,
                " Each curve is the mean of %zu repeats, and its band spans their minimum and "
                "maximum.",
                study->repeats.count);
}

void mb_put_conditions(mb_buffer *out, const mb_study *study, bool band) {
    mb_put_randomness(out, study, band);
    mb_put_best_found(out, study);
    put_noisy_scores(out, study);
    put_wrong_derivatives(out, study);
}
