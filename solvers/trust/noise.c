#include "solvers/trust/noise.h"

enum { REPEATS = 4, PATIENCE = 30 /* times n + 1 values */ };

/* f after a step so short that the function itself hardly changes. Unlike a second call at the same
   point, this also finds noise that repeats, such as an inner iteration's. */
static double value_beside(mb_trust_search *search, const double *z, int k) {
    mb_scale(search->run->n, -1e-4 / (k + 1), z, search->z);
    mb_region_point(&search->region, search->z, search->trial);
    return mb_trust_evaluate(search, search->trial);
}

/* Successive differences have twice the variance of the values. */
static void measure(mb_noise_monitor *monitor, mb_trust_search *search, const double *z) {
    double differences[REPEATS];
    size_t count = 0;
    double before = INFINITY;
    double of_outputs[REPEATS];
    size_t outputs = search->samples.outputs.stride;
    for (int k = 1; k <= REPEATS; k++) {
        double f = value_beside(search, z, k);
        if (isfinite(f - before)) {
            of_outputs[count] = mb_trust_distance(search, search->at_trial, search->earlier);
            differences[count++] = f - before;
        }
        before = f;
        mb_copy(outputs, search->at_trial, search->earlier);
    }
    monitor->measured_at = fabs(search->f);
    double noise = count > 0 ? mb_norm(count, differences) / sqrt(2 * (double)count) : 0;
    if (noise == 0)
        return;
    mb_samples *samples = &search->samples;
    double most = samples->noise > 0 ? samples->relative_noise : 0.1;
    samples->relative_noise = mb_min(noise / fabs(search->f), most);
    samples->noise = noise;
    samples->output_noise = mb_norm(count, of_outputs) / sqrt(2 * (double)count);
}

/* Where f is smooth, the model's error falls with the square of the radius or faster. */
static bool is_suspect(const mb_noise_monitor *monitor, const mb_trust_search *search) {
    return monitor->error >
               monitor->earlier_error * (search->region.radius / monitor->earlier_radius) &&
           !mb_trust_is_rounding(search, monitor->error);
}

/* One value tells noise from a kink, a slope across a bound, or a model that is merely poor. */
static bool jumps(const mb_noise_monitor *monitor, mb_trust_search *search, const double *z) {
    double change = fabs(value_beside(search, z, 0) - search->f);
    return isfinite(change) && change > 0.01 * monitor->error + 1e-3 * search->model.steepest &&
           !mb_trust_is_rounding(search, change);
}

void mb_noise_estimate(mb_noise_monitor *monitor, mb_trust_search *search, const double *z,
                       double error, bool failed) {
    double radius = search->region.radius;
    double noise = search->samples.noise;
    if (noise > 0) {
        /* The noise may have fallen with f. */
        if (fabs(search->f) + 10 * noise < monitor->measured_at / 4)
            measure(monitor, search, z);
        return;
    }
    monitor->error = mb_max(error, 0.3 * monitor->error);
    bool shrunk = failed && radius < monitor->earlier_radius / 5;
    if (shrunk && is_suspect(monitor, search) && jumps(monitor, search, z))
        measure(monitor, search, z);
    if (shrunk || radius >= monitor->earlier_radius) {
        monitor->earlier_radius = radius;
        monitor->earlier_error = monitor->error;
    }
}

/* Where f is flat no region is wide enough, so it stays within the size of x. */
double mb_noise_limit(const mb_trust_search *search, double factor) {
    const mb_region *region = &search->region;
    if (search->samples.noise == 0)
        return factor;
    double least = sqrt(50 * search->samples.noise / search->model.variation);
    double size = mb_max(search->run->scale, mb_max_norm(region->n, region->centre));
    return mb_min(mb_max(factor, mb_min(least, 2)), size / mb_region_reach(region));
}

bool mb_noise_dominates(mb_noise_monitor *monitor, mb_trust_search *search, const double *z) {
    int64_t values = search->run->evaluator.f_evals;
    double noise = search->samples.noise;
    if (noise > 0 && search->f >= monitor->f_to_beat) {
        if (values - monitor->progress_at <= PATIENCE * ((int64_t)search->run->n + 1))
            return false;
        measure(monitor, search, z);
        if (search->samples.noise > noise / 10)
            return true;
    }
    monitor->f_to_beat = search->f - search->samples.noise;
    monitor->progress_at = values;
    return false;
}
