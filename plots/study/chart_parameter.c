/* The cost against each parameter that a sweep varied. */
#include "plots/study/chart_writer.h"

#include "results/setting.h"
#include "text/array.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_FIGURES = 100 };

/* One solver, as a point of a figure. Equal strings have equal addresses. */
typedef struct point {
    const char *figure; /* its method, step rule and key */
    const char *curve;  /* its label without that key */
    const char *key, *value;
    size_t solver;
    double x, cost;
    size_t successes;
} point;

typedef struct points {
    point *at;
    size_t count, capacity;
    mb_index strings;
} points;

static const char *keep(points *all, const char *text) {
    return mb_intern(&all->strings, text, strlen(text));
}

static bool add_point(points *all, const mb_study *study, size_t solver, const mb_varied *varied) {
    const mb_study_solver *one = &study->solvers[solver];
    const char *rule = one->name + strlen(one->method);
    char figure[3 * sizeof(mb_label)];
    char curve[sizeof figure];
    mb_format(figure, sizeof figure, "%s%s against %s", one->family, rule, varied->key.text);
    mb_format(curve, sizeof curve, "%s%s", varied->rest.text, rule);
    point p = {keep(all, figure),
               keep(all, curve),
               keep(all, varied->key.text),
               keep(all, varied->value.text),
               solver,
               NAN,
               NAN,
               0};
    if (!p.figure || !p.curve || !p.key || !p.value ||
        !MB_RESERVE(all->at, all->capacity, all->count + 1))
        return false;
    if (!mb_parse_number(p.value, &p.x, NULL))
        p.x = NAN;
    p.cost = mb_charged_mean(study, solver, &p.successes);
    all->at[all->count++] = p;
    return true;
}

static int compare_strings(const char *a, const char *b) {
    return (mb_interned_number(a) > mb_interned_number(b)) -
           (mb_interned_number(a) < mb_interned_number(b));
}

/* Numbers ascend, and words keep the order of the sweep. */
static int by_place(const void *left, const void *right) {
    const point *a = left;
    const point *b = right;
    if (a->figure != b->figure)
        return compare_strings(a->figure, b->figure);
    if (a->curve != b->curve)
        return compare_strings(a->curve, b->curve);
    double x = isnan(a->x) ? INFINITY : a->x;
    double y = isnan(b->x) ? INFINITY : b->x;
    return x != y ? (x > y) - (x < y) : (a->solver > b->solver) - (a->solver < b->solver);
}

/* What one figure draws. The arrays have room for each of its points. */
typedef struct drawn {
    double *x, *y;
    bool *failed;
    const char **words; /* the values, if some are no numbers */
    size_t word_count;
    mb_series series[MB_STYLES];
    size_t curves; /* also those past the last series */
    bool log;
} drawn;

static double place_of_word(drawn *d, const char *word) {
    size_t place = 0;
    while (place < d->word_count && d->words[place] != word)
        place++;
    d->words[place] = word;
    d->word_count += place == d->word_count;
    return (double)place;
}

static void lay_out(drawn *d, const point *at, size_t count) {
    bool numeric = true;
    size_t most = 0;
    double low = INFINITY;
    double high = 0;
    for (size_t i = 0; i < count; i++) {
        numeric &= isfinite(at[i].x) != 0;
        most = at[i].successes > most ? at[i].successes : most;
        low = fmin(low, at[i].x);
        high = fmax(high, at[i].x);
    }
    d->log = numeric && low > 0 && high > 15 * low;
    for (size_t i = 0; i < count; i++) {
        d->x[i] = numeric ? at[i].x : place_of_word(d, at[i].value);
        d->y[i] = at[i].cost;
        d->failed[i] = at[i].successes < most;
        if ((i == 0 || at[i].curve != at[i - 1].curve) && d->curves++ < MB_STYLES)
            d->series[d->curves - 1] = (mb_series){.label = at[i].curve,
                                                   .kind = numeric ? MB_LINES_POINTS : MB_POINTS,
                                                   .x = d->x + i,
                                                   .y = d->y + i,
                                                   .failed = d->failed + i};
        if (d->curves <= MB_STYLES)
            d->series[d->curves - 1].count++;
    }
}

static void describe(mb_chart_writer *writer, const point *at, size_t count, size_t curves) {
    const mb_study *study = writer->study;
    const point *best = at;
    for (size_t i = 1; i < count; i++)
        best = at[i].cost < best->cost ? &at[i] : best;
    mb_putf(&writer->name, "cost-of-%s", at->figure);
    mb_putf(&writer->title, "Mean %s of %s", mb_metric_words(study), at->figure);
    mb_put_on_problems(&writer->title, study, writer->options.problems);
    mb_put_setting(&writer->title, study, " (", ")");
    mb_putf(&writer->label, "geometric mean %s to the target", mb_metric_words(study));
    mb_putf(&writer->caption, "The %s to the target of %s is lowest for %s.",
            mb_metric_words(study), at->figure, mb_plain_label(study, best->solver));
    mb_put(&writer->conditions, " " MB_CHARGED_MEAN_WORDS);
    mb_put_conditions(&writer->conditions, study, false);
    if (curves > MB_STYLES)
        mb_putf(&writer->note, "The first %d of %zu settings of the other parameters", MB_STYLES,
                curves);
}

static bool plot_points(mb_chart_writer *writer, const point *at, size_t count) {
    drawn d = {.x = calloc(count, sizeof(double)),
               .y = calloc(count, sizeof(double)),
               .failed = calloc(count, sizeof(bool)),
               .words = calloc(count, sizeof(char *))};
    bool ok = d.x && d.y && d.failed && d.words;
    if (ok) {
        lay_out(&d, at, count);
        describe(writer, at, count, d.curves);
        mb_figure figure = {.x = {.label = at->key, .log = d.log},
                            .y = {.label = mb_buffer_text(&writer->label), .log = true},
                            .categories = d.words,
                            .category_count = d.word_count,
                            .series = d.series,
                            .series_count = d.curves < MB_STYLES ? d.curves : MB_STYLES,
                            .failed_label = "fails more often than another setting"};
        ok = mb_chart_plot(writer, &figure, MB_TOPIC_PARAMETER, 0);
    } else {
        MB_NO_MEMORY(writer->error);
    }
    free(d.x);
    free(d.y);
    free(d.failed);
    free(d.words);
    return ok;
}

bool mb_chart_parameters(mb_chart_writer *writer) {
    const mb_study *study = writer->study;
    points all = {0};
    mb_varied varied;
    bool ok = true;
    for (size_t solver = 0; study->budget > 0 && solver < study->solver_count; solver++)
        for (size_t k = 0; ok && mb_varied_at(study->solvers[solver].method, k, &varied); k++)
            ok = add_point(&all, study, solver, &varied) || MB_NO_MEMORY(writer->error);
    if (all.count > 0)
        qsort(all.at, all.count, sizeof *all.at, by_place);
    for (size_t first = 0, end = 0, figures = 0; ok && first < all.count && figures < MOST_FIGURES;
         first = end) {
        bool varies = false;
        for (; end < all.count && all.at[end].figure == all.at[first].figure; end++)
            varies |= all.at[end].value != all.at[first].value;
        figures += varies;
        ok = !varies || plot_points(writer, all.at + first, end - first);
    }
    free(all.at);
    mb_index_free(&all.strings);
    return ok;
}
