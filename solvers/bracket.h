/* The bracket that a one-dimensional method narrows. The method leaves its answer in `inner`. */
#ifndef MB_SOLVERS_BRACKET_H
#define MB_SOLVERS_BRACKET_H

#include "solvers/line.h"

#define MB_GOLDEN_PART 0.38196601125010515 /* (3 - sqrt 5) / 2 */

struct mb_bracket {
    mb_sample a, inner, b; /* a <= inner <= b */
    mb_stop stop;
    /* As a step rule: the tolerance as a fraction of the first bracket. NaN as a solver. */
    double fraction;
};

static inline bool mb_is_standalone(const mb_bracket *bracket) {
    return isnan(bracket->fraction);
}

/* The form that loses least to rounding, by the signs of the ends (practicum 3.4). */
static inline double mb_midpoint(double a, double b) {
    return (a < 0) != (b < 0) ? (a + b) / 2 : a + (b - a) / 2;
}

static inline double mb_length(const mb_bracket *bracket) {
    return bracket->b.alpha - bracket->a.alpha;
}

static inline double mb_middle(const mb_bracket *bracket) {
    return mb_midpoint(bracket->a.alpha, bracket->b.alpha);
}

static inline bool mb_inside(const mb_bracket *bracket, double alpha) {
    return bracket->a.alpha < alpha && alpha < bracket->b.alpha;
}

/* Whether a distance near the answer is within the tolerance. */
static inline bool mb_within(const mb_bracket *bracket, double distance) {
    return mb_settled(&bracket->stop, distance, fabs(bracket->inner.alpha));
}

/* The same comparison, for the record. */
static inline mb_stop_test mb_distance_tested(const mb_bracket *bracket, mb_stop_measure measure,
                                              double distance) {
    return mb_tested(&bracket->stop, measure, distance, fabs(bracket->inner.alpha));
}

/* Which of two samples to keep. Where both are undefined, the best value seen decides. */
static inline bool mb_falls_leftward(const mb_line *line, mb_sample left, mb_sample right,
                                     bool on_a_tie) {
    if (isinf(left.f) && isinf(right.f) && isfinite(line->best.f))
        return line->best.alpha < left.alpha;
    return left.f == right.f ? on_a_tie : left.f < right.f;
}

/* Records the new estimate. For a solver this ends an iteration. */
void mb_narrowed(mb_line *line, mb_bracket *bracket, mb_sample estimate);

/* For a solver: shows an observer the bracket, and a trial point of the iteration just ended. */
void mb_show_bracket(mb_line *line, const mb_bracket *bracket);
static inline void mb_show_trial(mb_line *line, const mb_bracket *bracket, const char *name,
                                 double alpha) {
    if (mb_is_standalone(bracket))
        mb_show_number(line->run, name, alpha);
}

/* For a solver: records the tests that end a search before its bracket is short. */
#define MB_SEARCH_PASSED(line, bracket, ...)                                                       \
    (mb_is_standalone(bracket) ? MB_PASSED((line)->run, __VA_ARGS__) : MB_CONVERGED)

/* The words of the parameter `bracket`. */
enum { MB_BRACKET_SWANN, MB_BRACKET_UNIFORM, MB_BRACKET_NONE };

/* Moves the end on the uphill side of the sample to it. Where phi or its slope is not a number,
   that is the side away from `inner`. */
void mb_cut_by_slope(mb_bracket *bracket, mb_sample sample);

/* Swann's doubling, or equal steps (Danilin 3.1), to whichever side of `from` phi falls. */
mb_bracket mb_find_bracket(mb_line *line, mb_sample from, double step, bool uniform);

/* The family of every one-dimensional method. */
extern const mb_description mb_search_description;

#endif
