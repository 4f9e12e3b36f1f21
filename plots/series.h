/* Measuring and drawing each kind of series. figure.c lays out what surrounds them. */
#ifndef MB_PLOTS_SERIES_H
#define MB_PLOTS_SERIES_H

#include "plots/script.h"
#include "results/analysis/range.h"

typedef struct mb_drawing {
    const mb_figure *figure;
    mb_script script;
    mb_range x, y;
    mb_range sample; /* of all histograms, which share their bins */
    size_t bar_series, bars_drawn;
    bool fractional;       /* whether some x is not whole */
    bool crossed, hatched; /* whether the legend needs these signs of failure */
} mb_drawing;

/* Widens the ranges to hold the series. `sample` is already set. */
void mb_measure_series(mb_drawing *d, const mb_series *series);

/* Adds the figure's series of that index to the plot command. */
void mb_draw_series(mb_drawing *d, size_t index);

#endif
