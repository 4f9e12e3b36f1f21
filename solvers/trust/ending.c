#include "solvers/trust/ending.h"

double mb_ending_allowance(const mb_trust_search *search) {
    return mb_allowance(&search->run->stop, mb_norm(search->run->n, search->region.centre));
}

static void follow_steepness(mb_ending *ending, double variation, double width) {
    ending->steepness = variation / width / sqrt(width);
    if (ending->steepness < ending->least || variation > ending->greatest_variation)
        ending->least = ending->steepness;
    ending->greatest_variation = mb_max(variation, ending->greatest_variation);
}

/* Across a face of the box or of a maximum f is steep, as the model knows. */
bool mb_ending_is_near(mb_ending *ending, const mb_trust_search *search) {
    double variation = search->model.variation;
    if (search->model.at_vertex || variation < 1e-3 * search->model.normal_slope)
        ending->steepness = 0;
    else if (!mb_trust_is_rounding(search, variation))
        follow_steepness(ending, variation, mb_region_width(&search->region));
    variation = mb_max(variation, search->model.fall / 2);
    return mb_region_reach(&search->region) <= mb_ending_allowance(search) ||
           (search->samples.noise == 0 && variation <= 300 * DBL_EPSILON * fabs(search->f));
}

/* One variable leaves no ridge. */
bool mb_ending_is_steep(const mb_ending *ending, size_t n) {
    return n > 1 && ending->steepness > 10 * ending->least;
}

/* A region whose changes are just above rounding places the minimum far better than its own reach.
 */
mb_status mb_ending_status(const mb_trust_search *search) {
    if (mb_region_reach(&search->region) <= 100 * mb_ending_allowance(search))
        return MB_CONVERGED;
    return MB_EXHAUSTED(&search->run->stop);
}
