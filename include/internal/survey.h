/* What can be found out about a formula apart from any run: its stationary points, and a curve
   along which it has no minimum. minimize/survey/ fills this in and plots/ reads it. Values and
   kinds are those of the user's f, also when maximising. The header is not installed. */
#ifndef MB_INTERNAL_SURVEY_H
#define MB_INTERNAL_SURVEY_H

#include <minbench/outcome.h>
#include <minbench/problem.h>

enum { MB_SURVEYED_VARIABLES = 8, MB_MOST_STATIONARY = 10, MB_MOST_DEGREE = 24, MB_DECADES = 13 };

typedef struct mb_stationary {
    double x[MB_SURVEYED_VARIABLES], f;
    double least, greatest; /* of the Hessian's eigenvalues */
    bool singular;
    mb_verdict kind;
} mb_stationary;

/* For t >= 1, x[i] = base[i] + factor[i] t^power[i]. The powers are -1, 1 or 2. */
typedef struct mb_curve {
    double base[MB_SURVEYED_VARIABLES], factor[MB_SURVEYED_VARIABLES];
    int power[MB_SURVEYED_VARIABLES];
} mb_curve;

/* A function of t that, for every large t, equals a polynomial with coefficients in these
   intervals. A degree of -1 means that none is known. */
typedef struct mb_growth {
    int degree;
    mb_interval of[MB_MOST_DEGREE + 1];
} mb_growth;

/* What f does along the curve. Only the first is proved. */
typedef enum mb_trend {
    MB_NO_TREND,
    MB_IS_UNBOUNDED,
    MB_SEEMS_UNBOUNDED,
    MB_SEEMS_TO_LEVEL_OFF /* towards a value as good as any that was met */
} mb_trend;

typedef struct mb_survey {
    size_t starts; /* of the search for stationary points; 0 if there was none */
    mb_stationary points[MB_MOST_STATIONARY]; /* the best first */
    size_t count;
    bool more;      /* were found than are kept */
    bool continuum; /* so many are singular that they seem not to be isolated */
    bool unique;    /* it is proved that there is just the one */

    mb_trend trend;
    mb_curve curve;
    mb_growth growth;          /* of f along it */
    double values[MB_DECADES]; /* at t = 1, 10, 100, ..., until f overflows */
    size_t value_count;

    bool left_basin; /* the gradient flow from the start ends at `basin`, and the run did not */
    mb_stationary basin;
    size_t left_at; /* the first iterate outside; their count if none is; 0 if not known */
} mb_survey;

static inline void mb_curve_at(const mb_curve *curve, size_t n, double t, double *x) {
    for (size_t i = 0; i < n; i++) {
        double power = curve->power[i] < 0 ? 1 / t : curve->power[i] == 2 ? t * t : t;
        x[i] = curve->base[i] + (curve->factor[i] == 0 ? 0 : curve->factor[i] * power);
    }
}

#endif
