/* Part 3: the same solver on the practicum's two debugging examples. */
#include "plots/writeup/page.h"

#include <math.h>

static const mb_phrase analyses[MB_EXAMPLES] = {
    {"For $f = x_1^2 + x_2^2$ the gradient $(2x_1, 2x_2)$ vanishes at the origin alone, and the "
     "Hessian is twice the unit matrix. So the only minimum is $(0, 0)$, with $f = 0$. ",
     "У функции $f = x_1^2 + x_2^2$ градиент $(2x_1, 2x_2)$ равен нулю только в начале координат, "
     "а матрица Гессе есть удвоенная единичная. Поэтому точка минимума одна: $(0, 0)$, в ней $f = "
     "0$. "},
    {"The function $f = x_1^4 + x_2^4 - (x_1 + x_2)^2$ has three stationary points. At $(1, 1)$ "
     "and "
     "$(-1, -1)$ the Hessian has the eigenvalues 8 and 12, so these are minima, with $f = -2$. "
     "At the origin the eigenvalues are $-4$ and 0. It is a saddle: $f(t, t) = 2t^4 - 4t^2$ is "
     "negative near it, and $f(t, -t) = 2t^4$ positive. ",
     "У функции $f = x_1^4 + x_2^4 - (x_1 + x_2)^2$ три стационарные точки. В точках $(1, 1)$ и "
     "$(-1, -1)$ собственные значения матрицы Гессе равны 8 и 12, так что это точки минимума, в "
     "них $f = -2$. В начале координат собственные значения равны $-4$ и 0. Это седловая точка: "
     "вблизи неё $f(t, t) = 2t^4 - 4t^2 < 0$, тогда как $f(t, -t) = 2t^4 > 0$. "}};

static const mb_phrase forms[] = {
    [MB_AS_PRINTED] = {"", ""},
    [MB_AS_MAXIMUM] = {"The method needs a maximum of functions, so it was given $\\max(f, f - "
                       "1)$, which equals $f$.",
                       "Методу нужен максимум нескольких функций, поэтому ему передана равная $f$ "
                       "функция $\\max(f, f - 1)$."},
    [MB_AS_SQUARES] = {"The method needs a sum of squares, so it was given $f + 2 = (x_1^2 - 1)^2 "
                       "+ (x_2^2 - 1)^2 + (x_1 - x_2)^2$.",
                       "Методу нужна сумма квадратов, поэтому ему передана функция $f + 2 = (x_1^2 "
                       "- 1)^2 + (x_2^2 - 1)^2 + (x_1 - x_2)^2$."},
    [MB_ON_DIAGONAL] = {"The method takes one variable, so it was given $f(t, t)$: that line holds "
                        "all the stationary points.",
                        "Метод одномерный, поэтому ему передана функция $f(t, t)$: на этой прямой "
                        "лежат все стационарные точки."},
    [MB_NOT_POSED] = {"The method, as it is set up, does not apply to this function.",
                      "Метод с выбранными параметрами к этой функции неприменим."}};

static void put_point_cell(mb_page *page, const double *x, size_t n) {
    mb_page_put(page, "$");
    mb_page_point(page, x, n, fmax(fabs(x[0]), fabs(x[n - 1])) < 1e-3 ? 2 : 7);
    MB_CELL(page, "$");
}

static void put_runs(mb_page *page, const mb_example *example, const char *caption) {
    static const mb_phrase headings[] = {
        {"start", "начальная точка"},  {"answer", "найденная точка"}, {"$f$", "$f$"},
        {"error", "погрешность"},      {"iterations", "итераций"},    {"$N$", "$N$"},
        {"kind of point", "тип точки"}};
    size_t n = example->form == MB_ON_DIAGONAL ? 1 : 2;
    mb_page_begin_table(page, "lrrrrrr", caption);
    for (size_t j = 0; j < page->columns; j++)
        MB_CELL(page, "%s", MB_PHRASE(page, headings[j]));
    for (size_t k = 0; k < MB_EXAMPLE_STARTS; k++) {
        const mb_example_run *run = &example->runs[k];
        put_point_cell(page, run->x0, n);
        put_point_cell(page, run->x, n);
        mb_page_number_cell(page, run->f, fabs(run->f) < 1e-3 ? 2 : 7);
        mb_page_number_cell(page, run->error, 2);
        MB_CELL(page, "%lld", (long long)run->iterations);
        MB_CELL(page, "%lld", (long long)run->cost);
        MB_CELL(page, "%s", mb_verdict_words(page, run->verdict));
    }
    mb_page_end_table(page);
}

/* Of the first so many runs. */
static void put_analysis(mb_page *page, const mb_example *example, size_t count) {
    size_t found = 0;
    double worst = 0;
    for (size_t k = 0; k < count; k++)
        if (example->runs[k].verdict == MB_VERDICT_MINIMUM) {
            found++;
            worst = fmax(worst, example->runs[k].error);
        }
    if (found < count)
        MB_TELL(
            page,
            "The test is not passed: a minimum was reached from %zu of the %zu ordinary starts. ",
            "Тест не пройден: среди запусков из точек общего положения удачных %zu из %zu. ", found,
            count);
    else if (worst <= page->run->options->tol)
        MB_TELL(page,
                "From each ordinary start the method reaches a minimum, with an error within "
                "$\\varepsilon$. ",
                "Из каждой начальной точки общего положения метод приходит в точку минимума, и "
                "погрешность не превосходит $\\varepsilon$. ");
    else
        MB_TELL(
            page,
            "From each ordinary start the method reaches a minimum, but the error is up to $%s$, "
            "which is more than $\\varepsilon$: a stopping rule does not bound the distance to the "
            "minimum. ",
            "Из каждой начальной точки общего положения метод приходит к минимуму, но погрешность "
            "достигает $%s$, что больше $\\varepsilon$: критерий окончания счёта не ограничивает "
            "расстояние до точки минимума. ",
            mb_tex_number(worst, 2).text);
}

static void put_saddle_start(mb_page *page, const mb_example_run *run) {
    if (run->verdict == MB_VERDICT_MINIMUM)
        MB_TELL(page, "Started at the origin, which is stationary, it also leaves for a minimum.",
                "Из стационарной точки в начале координат метод также уходит в точку минимума.");
    else if (run->x[0] == 0 && run->x[1] == 0)
        MB_TELL(
            page,
            "Started at the origin, where the gradient is zero, it stays there. So a stop "
            "does not show a minimum, and the kind of the point must be checked.",
            "Из начала координат, где градиент равен нулю, метод не сдвигается. Значит, сама по "
            "себе остановка ещё не означает минимума, и тип найденной точки нужно проверять.");
    else
        MB_TELL(page, "Started at the origin, which is stationary, it does not reach a minimum.",
                "Из стационарной точки в начале координат метод минимума не достигает.");
}

void mb_put_examples(mb_page *page) {
    static const mb_phrase names[] = {{"Example 1", "Пример 1"}, {"Example 2", "Пример 2"}};
    static const mb_phrase captions[] = {{"Runs on example 1", "Расчёты для примера 1"},
                                         {"Runs on example 2", "Расчёты для примера 2"}};
    mb_page_heading(page, 1,
                    MB_SAY(page, "Debugging tests and analysis of their results",
                           "Описание отладочных тестов и анализ их результатов"));
    MB_TELL(
        page,
        "The same method, with the same parameters and accuracy, was run on two functions "
        "whose minima are known. The error is the distance to the nearest minimum. The kind of "
        "point comes from a separate check, which does not use the method.",
        "Тот же метод с теми же параметрами и точностью применён к двум функциям, точки минимума "
        "которых известны. Погрешность — это расстояние до ближайшей из них. Тип найденной точки "
        "устанавливается отдельной проверкой, не зависящей от метода.");
    for (size_t e = 0; e < MB_EXAMPLES; e++) {
        const mb_example *example = &page->run->examples[e];
        mb_page_heading(page, 2, MB_PHRASE(page, names[e]));
        mb_page_put(page, "%s%s", MB_PHRASE(page, analyses[e]),
                    MB_PHRASE(page, forms[example->form]));
        if (example->form == MB_NOT_POSED)
            continue;
        put_runs(page, example, MB_PHRASE(page, captions[e]));
        put_analysis(page, example, MB_EXAMPLE_STARTS - e);
        if (e == 1)
            put_saddle_start(page, &example->runs[MB_EXAMPLE_STARTS - 1]);
    }
}
