#include "solvers/trust/samples.h"

mb_samples mb_samples_new(mb_run *run, size_t capacity, size_t outputs) {
    mb_samples samples = {.n = run->n, .capacity = capacity};
    samples.x = (mb_rows){mb_vector(run, run->n * capacity), capacity};
    samples.z = (mb_rows){mb_vector(run, run->n * capacity), capacity};
    samples.work = (mb_rows){mb_vector(run, run->n * capacity), capacity};
    samples.f = mb_vector(run, capacity);
    samples.outputs = (mb_rows){mb_vector(run, capacity * outputs), outputs};
    samples.distance = mb_vector(run, capacity);
    samples.order = mb_scratch(run, capacity, sizeof *samples.order);
    return samples;
}

void mb_samples_add(mb_samples *samples, const double *x, double f, const double *outputs) {
    size_t k =
        samples->count < samples->capacity ? samples->count++ : samples->order[samples->count - 1];
    memmove(samples->order + 1, samples->order, (samples->count - 1) * sizeof *samples->order);
    samples->order[0] = k;
    for (size_t i = 0; i < samples->n; i++)
        mb_row_of(samples->x, i)[k] = x[i];
    samples->f[k] = f;
    mb_copy(samples->outputs.stride, outputs, mb_row_of(samples->outputs, k));
}

static void find_offsets(mb_samples *samples, const mb_region *region) {
    size_t n = samples->n;
    size_t count = samples->count;
    for (size_t i = 0; i < n; i++) {
        const double *x = mb_row_of(samples->x, i);
        double *scaled = mb_row_of(samples->work, i);
        double centre = region->centre[i];
        double length = region->radius * region->unit[i];
        for (size_t k = 0; k < count; k++)
            scaled[k] = (x[k] - centre) / length;
    }
    mb_product(n, n, count, (mb_rows){region->inverse, n}, samples->work, samples->z);
    mb_fill(count, 0, samples->distance);
    for (size_t i = 0; i < n; i++)
        for (size_t k = 0; k < count; k++)
            samples->distance[k] += mb_square(mb_row_of(samples->z, i)[k]);
}

/* By insertion, since the order changes little from step to step. Under noise a sample is no better
   for being very near, so those within two radii keep their order, the newest first. */
void mb_samples_sort(mb_samples *samples, const mb_region *region) {
    find_offsets(samples, region);
    size_t *order = samples->order;
    double near = samples->noise > 0 ? 4 : 0;
    for (size_t k = 1; k < samples->count; k++) {
        size_t moved = order[k];
        double distance = mb_max(samples->distance[moved], near);
        size_t place = k;
        for (; place > 0 && samples->distance[order[place - 1]] > distance; place--)
            order[place] = order[place - 1];
        order[place] = moved;
    }
}
