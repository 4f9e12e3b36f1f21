/* How tables, figures and reports word a study's numbers. */
#ifndef MB_PLOTS_STUDY_WORDING_H
#define MB_PLOTS_STUDY_WORDING_H

#include "results/analysis/profile.h"
#include "text/buffer.h"
#include "text/number.h"

mb_digits mb_count_text(double count);  /* a dash when not finite */
mb_digits mb_ratio_text(double ratio);  /* three digits */
mb_digits mb_factor_text(double ratio); /* with decimals, to stand before "times" */
mb_digits mb_small_text(double value);  /* a tolerance or an accuracy, as in 1e-6 */
mb_digits mb_tau_text(double tau);      /* for print: 10⁻³, unless it is no power of ten */

/* "cost", "number of gradient evaluations", ... */
const char *mb_metric_words(const mb_study *study);
const char *mb_metric_axis(const mb_study *study); /* with the unit of cost, if that is known */

static inline const char *mb_plural(size_t count) {
    return count == 1 ? "" : "s";
}

/* What stands before item `i` of so many in a sentence. */
static inline const char *mb_joint(size_t i, size_t count) {
    return i == 0 ? "" : i + 1 < count ? ", " : " and ";
}

/* What the study's instances are called: "problems", or "instances" where starts or repeats make
   them more. */
const char *mb_instance_words(const mb_study *study);

/* "53 problems", "187 instances (17 problems × 11 starts)". */
void mb_put_instances(mb_buffer *out, const mb_study *study);

/* "all 53 problems", "40 of the 53 problems (75%)". */
void mb_put_fraction(mb_buffer *out, const mb_study *study, size_t count);

/* Those that may have a minimum, and so are in the profiles. */
size_t mb_ranked_problems(const mb_study *study);

/* Whether starts or repeats make the instances more than those. */
bool mb_has_several_runs(const mb_study *study);

/* For a title: " on 17 problems × 11 starts", or the `list` that chose them, which may be NULL. */
void mb_put_on_problems(mb_buffer *out, const mb_study *study, const char *list);

/* A success under the study's scoring: "reached" or "solved"; and before a number of problems,
   "reached the target on" or "solved". */
const char *mb_success_word(const mb_study *study);
const char *mb_success_verb(const mb_study *study);

/* Where a success is counted: "to the target", or "at termination". */
const char *mb_count_words(const mb_study *study);

/* For a title: the noise of the transformations, as in "relative noise 1e-3", between `before` and
   `after`; or nothing. */
void mb_put_noise(mb_buffer *out, const mb_study *study, const char *before, const char *after);

/* For a caption, each sentence after a space: the noise; that f* is only the best value found; with
   `band`, what the curves and bands over repeats are; and the doubts. */
void mb_put_conditions(mb_buffer *out, const mb_study *study, bool band);

/* Only the noise and, with `band`, the curves. */
void mb_put_randomness(mb_buffer *out, const mb_study *study, bool band);

/* A sentence, after a space, that defines the target at each study's tau; or nothing. */
void mb_put_target(mb_buffer *out, const mb_study *studies, size_t count);

/* What a profile shows. */
void mb_put_profile_caption(mb_buffer *out, const mb_study *study, mb_profile_kind kind);
void mb_put_log_ratio_caption(mb_buffer *out, const mb_study *study, size_t a, size_t b);

/* The rest of its caption: the target, the budget, the conditions and the sources. Several studies
   differ only in tau. */
void mb_put_profile_conditions(mb_buffer *out, const mb_study *studies, size_t count, bool band);

/* "tolerance 1e-8, τ = 1e-7, noise 1e-3", or as much of it as is known; between `before` and
 * `after`. */
void mb_put_setting(mb_buffer *out, const mb_study *study, const char *before, const char *after);

/* What a reader must know of runs from several files, each sentence after a space; or nothing. */
void mb_put_sources(mb_buffer *out, const mb_study *study);

/* A sentence on the runs whose code crashed or hung, which says nothing of the method; or nothing.
 */
void mb_put_breakdowns(mb_buffer *out, const mb_study *study, const char *before,
                       const char *after);

/* What puts the scores in doubt, each sentence after a space: runs below a stated minimum, a noisy
   objective with no true f, a wrong derivative. */
void mb_put_doubts(mb_buffer *out, const mb_study *study);

/* Only the first of those. Captions leave it out, so that the user is told once. */
void mb_put_undercuts(mb_buffer *out, const mb_study *study);

/* A sentence, after a space, on the problems whose f* is only the best value found; or nothing. */
void mb_put_best_found(mb_buffer *out, const mb_study *study);

/* "a budget of 2000", "a budget of 500(n + 1)", "budgets of up to 900". */
void mb_put_budget(mb_buffer *out, const mb_study *study);

/* A solver's label for running text, which is never LaTeX. */
const char *mb_plain_label(const mb_study *study, size_t solver);

/* Known to use no derivatives. */
static inline bool mb_derivative_free(mb_uses uses) {
    return uses < MB_USES_VALUES_OR_MORE && mb_without_derivatives(uses) == uses;
}

/* A sentence: what all the solvers use, or that they differ in it. */
void mb_put_uses(mb_buffer *out, const mb_study *study, const char *before, const char *after);

/* A sentence that names the solvers of one kind; or nothing. */
void mb_put_solvers_that_use(mb_buffer *out, const mb_study *study, mb_uses uses,
                             const char *before, const char *after);

/* A solver's label; where the solvers differ in what they use, as in "bfgs/wolfe (derivatives)". */
typedef struct mb_full_label {
    char text[sizeof(mb_label) + 32];
} mb_full_label;

mb_full_label mb_label_with_uses(const mb_study *study, size_t solver);

#endif
