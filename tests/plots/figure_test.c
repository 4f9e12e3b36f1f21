#include "plots/figure.h"
#include "plots/run/run.h"
#include "tests/support/support.h"
#include "text/array.h"

SCRATCH_SUITE(figure);

static mb_figure_folder open_folder(mb_image format) {
    mb_figure_folder figures;
    mb_error error = {0};
    cr_assert(mb_figure_folder_open(&figures, "it's here", format, &error));
    return figures;
}

static void draw(mb_figure_folder *figures) {
    mb_error error = {0};
    cr_assert(mb_figure_folder_draw(figures, &error), "%s", error.message);
    cr_assert(figures->drawn, "these tests need gnuplot");
    mb_figure_folder_free(figures);
}

static void plot(mb_figure_folder *figures, mb_figure figure) {
    mb_error error = {0};
    cr_assert(mb_plot_figure(figures, &figure, &error), "%s", error.message);
}

Test(figure, text_stays_text_in_every_place_and_format) {
    static const char text[] = "`touch ran` \"<script>\" x_1 %s &#x41; | @a";
    for (mb_image format = MB_SVG; format <= MB_LATEX; format++) {
        mb_figure_folder figures = open_folder(format);
        mb_series series = {text, MB_BARS, 1, .y = (double[]){3}};
        plot(&figures, (mb_figure){.name = "../`A`",
                                   .title = text,
                                   .note = text,
                                   .x.label = text,
                                   .y = {text, .marks = &(mb_mark){text, 2}, .mark_count = 1},
                                   .categories = (const char *[]){text},
                                   .category_count = 1,
                                   .series = &series,
                                   .series_count = 1});
        draw(&figures);
    }
    cr_expect_str_eq(shell("ls it*").out, "a.dat\na.gp\na.pdf\na.png\na.svg\na.tex\n");
    cr_expect_str_eq(shell("grep -c '<text>`touch ran` \"&lt;script>\" x_1 %%s &amp;.*#x41; | @a<' "
                           "it*/a.svg")
                         .out,
                     "7\n");
    expect_contains(read_text("it's here/a.tex"), "x\\_1 \\%s \\&\\#x41;");
}

Test(figure, awkward_numbers_leave_gaps_and_not_errors) {
    static const double samples[][3] = {
        {NAN, INFINITY, -INFINITY}, {0, 0, 0}, {-1, 0, 5}, {1e-320, 1, 1e308}, {7, 7, 7 + 1e-15}};
    mb_figure_folder figures = open_folder(MB_SVG);
    for (size_t i = 0; i < 2 * MB_COUNT(samples); i++)
        for (mb_series_kind kind = MB_LINES; kind <= MB_HISTOGRAM; kind++) {
            const double *v = samples[i / 2];
            mb_series series = {"s", kind, 3, v, v, v, v, .failed = (bool[]){true, false, true}};
            plot(&figures,
                 (mb_figure){.x.log = i % 2, .y.log = i % 2, .series = &series, .series_count = 1});
        }
    plot(&figures, (mb_figure){0});
    draw(&figures);
    cr_expect_str_eq(shell("grep -l '</svg>' it*/*.svg | wc -l").out, "71\n");
}

Test(figure, a_histogram_counts_every_value_once) {
    mb_figure_folder figures = open_folder(MB_SVG);
    mb_series series = {.kind = MB_HISTOGRAM, .count = 5, .y = (double[]){0, 0.5, 15, 30, NAN}};
    plot(&figures, (mb_figure){.name = "h", .series = &series, .series_count = 1});
    mb_figure_folder_free(&figures);
    cr_expect_str_eq(shell("grep -v -e ' 0$' -e '#' it*/h.dat").out, "0 1 2\n15 16 1\n29 30 1\n");
}

Test(figure, progress_keeps_the_best_value_so_far) {
    mb_figure_folder figures = open_folder(MB_SVG);
    mb_error error = {0};
    const double calls[] = {1, 9, 2, 20, 3, NAN, 4, 3, 5, 8};
    cr_assert(mb_plot_progress(
        &figures, &(mb_progress){{.title = "run"}, calls, 5, 1, false, false}, &error));
    draw(&figures);
    cr_expect_str_eq(shell("tail -n +2 it*/progress.dat").out, "1 8\n4 2\n5 2\n");
}

Test(figure, an_endless_bar_is_marked_as_failed) {
    mb_figure_folder figures = open_folder(MB_SVG);
    mb_series series = {"s", MB_BARS, 2, .y = (double[]){3, INFINITY}};
    plot(&figures, (mb_figure){.name = "b", .y.high = 5, .series = &series, .series_count = 1});
    draw(&figures);
    expect_contains(read_text("it's here/b.dat"), "top of the axis\n1 5\n");
    expect_contains(read_text("it's here/b.svg"), ">failed<");
}

Test(figure, a_window_is_to_scale_unless_the_path_is_a_sliver) {
    mb_window square = mb_window_around((double[]){0, 0, 2, 2}, 2);
    cr_expect(square.to_scale);
    expect_near(square.high[0] - square.low[0], 4, 1e-12);
    expect_near(square.high[1] - square.low[1], 3, 1e-12);
    cr_expect_not(mb_window_around((double[]){0, 0, 20, 1}, 2).to_scale);
}

Test(figure, a_run_is_drawn_over_any_ground) {
    const double points[] = {0, 0, 1, 0, 1, 1};
    const double grounds[][9] = {{2, 1, 2, 1, 0, 1, 2, 1, 2},
                                 {0},
                                 {NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN},
                                 {NAN, 1, INFINITY, NAN, NAN, NAN, NAN, 2, 1e300}};
    mb_figure_folder figures = open_folder(MB_SVG);
    mb_error error = {0};
    for (size_t i = 0; i < MB_COUNT(grounds); i++) {
        mb_path path = {{.title = "run"},
                        {"x", "y"},
                        mb_window_around(points, i),
                        3,
                        grounds[i],
                        points,
                        i,
                        1,
                        points,
                        i % 2,
                        NULL,
                        NULL,
                        false,
                        NULL};
        cr_assert(mb_plot_path(&figures, &path, &error));
        mb_search search = {{.title = "run"}, "x", grounds[i],    4, points, i,
                            points,           i,   grounds[i][0], 0};
        cr_assert(mb_plot_search(&figures, &search, &error));
    }
    draw(&figures);
    expect_contains(read_text("it's here/path.svg"), "contours of f");
    expect_contains(read_text("it's here/path-2.svg"), "simplexes");
    expect_contains(read_text("it's here/bracket-4.svg"), ">bracket number<");
}

Test(figure, a_failure_of_gnuplot_is_reported) {
    mb_figure_folder figures = open_folder(MB_SVG);
    plot(&figures, (mb_figure){.name = "a"});
    shell("mkdir \"it's here/a.svg\"");
    mb_error error = {0};
    cr_expect(!mb_figure_folder_draw(&figures, &error));
    expect_contains(error.message, "gnuplot failed in 'it's here'");
    expect_contains(error.message, "Is a directory");
    mb_figure_folder_free(&figures);
}

/* Of the round numbers of a logarithmic axis, only 60 lies in this range. */
Test(figure, a_short_logarithmic_axis_has_several_tics) {
    mb_figure_folder figures = open_folder(MB_SVG);
    plot(&figures, (mb_figure){"short", .y.log = true, .series_count = 1,
                               .series = &(mb_series){.count = 2, .y = (double[]){58, 68}}});
    draw(&figures);
    expect_contains(read_text("it's here/short.svg"), "62<");
}
