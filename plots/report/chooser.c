#include "plots/report/chooser.h"

#include "plots/pen.h"
#include "plots/study/charts.h"
#include "plots/study/curve.h"
#include "plots/study/wording.h"
#include "plots/words.h"
#include "text/escape.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Places are in percent of the plot, so that the page can give it any width. */
static double across(const mb_range *range, double x) {
    double low = mb_decades(range->low);
    return 100 * (mb_decades(x) - low) / (mb_decades(range->high) - low);
}

static double down(double fraction) {
    return 98 - 96 * fraction;
}

/* Where the last label stands, and the last one that a narrow plot has room for. */
typedef struct labelled {
    double any, major;
} labelled;

static void put_x_tic(mb_buffer *out, double at, const char *text, labelled *last) {
    enum { GAP = 8, MAJOR_GAP = 14 };
    mb_putf(out, "<line class=\"grid\" x1=\"%.2f%%\" x2=\"%.2f%%\" y2=\"100%%\"/>", at, at);
    if (at - last->any < GAP)
        return;
    bool major = at - last->major >= MAJOR_GAP;
    *last = (labelled){at, major ? at : last->major};
    mb_putf(out, "<text%s x=\"%.2f%%\" y=\"100%%\" dy=\"17\">%s</text>\n",
            major ? "" : " class=\"minor\"", at, text);
}

/* Powers of ten over a wide range, and their round multiples over a narrower one. */
static void put_x_tics(mb_buffer *out, const mb_range *range) {
    double decades = mb_decades(range->high) - mb_decades(range->low);
    const char *multiples = decades > 3 ? "1" : decades > 1 ? "125" : "123456789";
    labelled last = {-INFINITY, -INFINITY};
    for (int k = (int)floor(mb_decades(range->low)); k <= mb_decades(range->high); k++)
        for (const char *m = multiples; *m; m++) {
            mb_digits text;
            mb_format(text.text, sizeof text.text, "%ce%d", *m, k);
            double x = mb_strtod(text.text, NULL);
            mb_format(text.text, sizeof text.text, "%g", x);
            if (x >= range->low && x <= range->high)
                put_x_tic(out, across(range, x), decades > 3 ? mb_power_text(k).text : text.text,
                          &last);
        }
}

static void put_axes(mb_buffer *out, const mb_range *range) {
    put_x_tics(out, range);
    for (int fifth = 0; fifth <= 5; fifth++) {
        double y = down(fifth / 5.0);
        mb_putf(out,
                "<line class=\"grid\" x2=\"100%%\" y1=\"%.1f%%\" y2=\"%.1f%%\"/>"
                "<text x=\"-16\" y=\"%.1f%%\" dy=\"4\">%g</text>\n",
                y, y, y, fifth / 5.0);
    }
}

static void put_stroke(mb_buffer *out, size_t style) {
    mb_pen pen = mb_pen_of(style);
    mb_putf(out, " stroke=\"%s\" stroke-width=\"2\"", pen.colour);
    if (pen.dash[0] == '(')
        mb_putf(out, " stroke-dasharray=\"%.*s\"", (int)strlen(pen.dash) - 2, pen.dash + 1);
}

/* Out along the top, and back along the bottom. */
static void put_band(mb_buffer *out, const mb_chooser *chooser, size_t solver,
                     const mb_curve *curve, size_t count, const mb_range *range) {
    mb_putf(out, "<path data-solver=\"%zu\"%s style=\"fill:%s;opacity:.15\" d=\"M0 %.2f", solver,
            mb_is_leader(chooser->ranking, solver) ? "" : " class=\"off\"",
            mb_pen_of(chooser->styles[solver]).colour, down(curve->high[0]));
    for (size_t i = 1; i < count; i++)
        mb_putf(out, "H%.2fV%.2f", across(range, curve->x[i]), down(curve->high[i]));
    for (size_t i = count - 1; i-- > 0;)
        mb_putf(out, "V%.2fH%.2f", down(curve->low[i]), across(range, curve->x[i]));
    mb_put(out, "Z\"/>\n");
}

static void put_curve(mb_buffer *out, const mb_chooser *chooser, size_t solver,
                      const mb_profile *profile, const mb_range *range) {
    mb_curve curve;
    size_t count = mb_thin_profile(profile, range, &curve);
    if (profile->low)
        put_band(out, chooser, solver, &curve, count, range);
    mb_putf(out, "<path data-solver=\"%zu\"%s", solver,
            mb_is_leader(chooser->ranking, solver) ? "" : " class=\"off\"");
    put_stroke(out, chooser->styles[solver]);
    mb_putf(out, " d=\"M0 %.2f", down(curve.y[0]));
    for (size_t i = 1; i < count; i++)
        mb_putf(out, "H%.2fV%.2f", across(range, curve.x[i]), down(curve.y[i]));
    mb_put(out, "\"><title>");
    mb_put_xml(out, chooser->study->solvers[solver].label);
    mb_put(out, "</title></path>\n");
}

static void put_boxes(mb_buffer *out, const mb_chooser *chooser, bool leaders) {
    mb_put(out, "<div class=\"boxes\">\n");
    for (size_t i = 0; i < chooser->ranking->count; i++) {
        size_t solver = chooser->ranking->standings[i].solver;
        if (mb_is_leader(chooser->ranking, solver) != leaders)
            continue;
        mb_putf(out,
                "<label><input type=\"checkbox\" autocomplete=\"off\" data-solver=\"%zu\"%s>"
                "<svg width=\"28\" height=\"10\"><path d=\"M0 5H28\"",
                solver, leaders ? " checked" : "");
        put_stroke(out, chooser->styles[solver]);
        mb_put(out, "/></svg>");
        mb_put_xml(out, leaders && chooser->beside_leaders
                            ? chooser->study->solvers[solver].label
                            : mb_label_with_uses(chooser->study, solver).text);
        mb_put(out, "</label>\n");
    }
    mb_put(out, "</div>\n");
}

static void put_controls(mb_buffer *out, const mb_chooser *chooser) {
    size_t others = chooser->ranking->count - chooser->ranking->leader_count;
    put_boxes(out, chooser, true);
    if (others > 0) {
        mb_putf(out, "<details><summary>%zu more solver%s</summary>", others, mb_plural(others));
        put_boxes(out, chooser, false);
        mb_put(out, "</details>\n");
    }
    mb_putf(
        out,
        "<p>Show %s<button value=\"all\">all</button> <button value=\"none\">none</button></p>\n",
        others > 0 ? "<button value=\"leaders\">the leaders</button> " : "");
}

/* The setting breaks as a whole. Its words are ours, and the problems' names may be the user's. */
static void put_title(mb_buffer *out, const mb_chooser *chooser) {
    mb_buffer title = {0};
    mb_put(&title, mb_profile_title(chooser->kind));
    mb_put_on_problems(&title, chooser->study, chooser->problems);
    mb_put_xml(out, mb_buffer_text(&title));
    mb_put_setting(out, chooser->study, " <span>(", ")</span>");
    out->failed |= title.failed;
    mb_buffer_free(&title);
}

static void put_plot(mb_buffer *out, const mb_chooser *chooser, const mb_profile *profiles) {
    size_t count = chooser->study->solver_count;
    mb_range range = mb_profile_span(profiles, count, chooser->kind);
    mb_putf(out,
            "<div class=\"plot\"><div class=\"ordinate\">%s</div>"
            "<svg role=\"img\" aria-label=\"%s\">\n",
            mb_ordinate(chooser->study, chooser->kind), mb_profile_title(chooser->kind));
    put_axes(out, &range);
    mb_put(out, "<svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\">"
                "<path stroke=\"#444\" d=\"M0 0V100H100\"/>\n");
    for (size_t solver = 0; solver < count; solver++)
        put_curve(out, chooser, solver, &profiles[solver], &range);
    mb_put(out, "</svg></svg><div class=\"abscissa\">");
    mb_put_abscissa(out, chooser->study, chooser->kind);
    mb_put(out, "</div></div>\n");
}

static void put_figure(mb_buffer *out, const mb_chooser *chooser, const mb_profile *profiles) {
    mb_putf(out, "<figure class=\"chooser\" id=\"%s\"><h4>", chooser->name);
    put_title(out, chooser);
    mb_put(out, "</h4>\n");
    put_plot(out, chooser, profiles);
    put_controls(out, chooser);
    mb_put(out, "<figcaption>");
    mb_put_xml(out, chooser->caption);
    if (chooser->kind == MB_PERFORMANCE)
        mb_put(out, " Hiding a solver does not change the others' ratios.");
    mb_put(out, "</figcaption></figure>\n");
}

bool mb_put_chooser(mb_buffer *out, const mb_chooser *chooser, mb_error *error) {
    size_t count = chooser->study->solver_count;
    mb_profile *profiles = calloc(count + 1, sizeof *profiles);
    if (!profiles)
        return MB_NO_MEMORY(error);
    bool ok = true;
    for (size_t solver = 0; ok && solver < count; solver++)
        ok = mb_profile_of(chooser->study, chooser->kind, solver, &profiles[solver], error);
    if (ok)
        put_figure(out, chooser, profiles);
    for (size_t solver = 0; solver < count; solver++)
        mb_profile_free(&profiles[solver]);
    free(profiles);
    return ok;
}
