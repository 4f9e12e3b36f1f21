/* A comparison as plain series, for someone else to draw. All text is static. */
#ifndef MB_CLAIMS_CHART_H
#define MB_CLAIMS_CHART_H

#include <stdbool.h>
#include <stddef.h>

enum { MB_CHART_SERIES = 4, MB_CHART_MARKS = 3 };

typedef enum mb_look {
    MB_LOOK_CURVE,
    MB_LOOK_DOTS,
    MB_LOOK_STEPS,
    MB_LOOK_BARS,
    MB_LOOK_HISTOGRAM
} mb_look;

typedef struct mb_chart_series {
    const char *label; /* NULL past the last series */
    mb_look look;
    double *x, *y;
    size_t count, x_capacity, y_capacity;
} mb_chart_series;

typedef struct mb_chart {
    const char *title; /* NULL where a claim has no chart */
    const char *x_label, *y_label;
    bool x_log, y_log;
    const char *const *categories; /* names for x = 0, 1, 2, ... */
    size_t category_count;
    mb_chart_series series[MB_CHART_SERIES];
    struct {
        const char *label; /* NULL past the last */
        double x;
    } marks[MB_CHART_MARKS];
} mb_chart;

#endif
