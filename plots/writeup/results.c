/* Part 4: the result and its check, then the other sections in their order. */
#include "plots/writeup/page.h"

#include "text/array.h"
#include "text/number.h"
#include <math.h>

static const mb_phrase statuses[] = {
    [MB_BUDGET] = {"The run used up the cost allowed to it",
                   "Счёт прерван: исчерпано допустимое число вычислений"},
    [MB_STALLED] =
        {"The run stopped when it could make no more progress in double precision",
         "Счёт остановлен: в арифметике двойной точности дальнейшее улучшение не получено"},
    [MB_UNBOUNDED] = {"So it was stopped", "Поэтому счёт был прерван"},
    [MB_DIVERGED] = {"The iterations diverged", "Итерации разошлись"},
    [MB_NO_MINIMUM] = {"The method met curvature that is not positive, and stopped",
                       "Счёт прерван: метод встретил направление неположительной кривизны"},
    [MB_BAD_START] = {"The function is not defined at the start",
                      "Функция не определена в начальной точке"},
    [MB_FAILED] = {"The outside program failed", "Внешняя программа завершилась с ошибкой"},
    [MB_TIMEOUT] = {"The run ran out of time", "Счёт прерван: истекло отведённое время"}};

static const mb_phrase verdicts[] = {
    [MB_VERDICT_MINIMUM] = {"The check confirms a local minimum",
                            "Проверка подтверждает, что найден локальный минимум"},
    [MB_VERDICT_SADDLE] = {"The check shows a saddle, which is no extremum",
                           "Проверка показывает, что это седловая точка, а не экстремум"},
    [MB_VERDICT_MAXIMUM] = {"The check shows a local maximum",
                            "Проверка показывает, что найден локальный максимум"},
    [MB_VERDICT_NOT_STATIONARY] = {"The check shows that the point is not stationary",
                                   "Проверка показывает, что точка не является стационарной"},
    [MB_VERDICT_UNBOUNDED] = {"The check finds that $f$ goes on improving without limit",
                              "Проверка показывает, что значения $f$ улучшаются неограниченно"},
    [MB_VERDICT_INCONCLUSIVE] = {"The check could not tell what kind of point it is",
                                 "Установить тип найденной точки не удалось"}};

static void put_point_and_value(mb_page *page, const char *name, const double *x, double f) {
    mb_page_put(page, "$$%s = ", name);
    mb_page_point(page, x, page->run->problem->n, 10);
    mb_page_put(page, ", \\quad f(%s) = %s.$$", name, mb_tex_number(f, 10).text);
}

static void put_counts(mb_page *page, const mb_stage *stage) {
    const int64_t counts[] = {stage->iterations, stage->f_evals, stage->g_evals, stage->h_evals,
                              stage->cost};
    mb_page_end_cell(page);
    for (size_t j = 0; j < MB_COUNT(counts); j++)
        MB_CELL(page, "%lld", (long long)counts[j]);
}

static void put_costs(mb_page *page) {
    const mb_writeup *run = page->run;
    const char *const headings[] = {
        "", MB_SAY(page, "iterations", "итераций"), "$N_0$", "$N_1$", "$N_2$", "$N$"};
    mb_page_begin_table(page, "lrrrrr",
                        MB_SAY(page, "The cost of the run", "Трудоёмкость расчёта"));
    for (size_t j = 0; j < MB_COUNT(headings); j++)
        MB_CELL(page, "%s", headings[j]);
    for (int k = 0; k < 1 + run->reached_stage2 && run->stages[k].step; k++) {
        MB_TELL(page, "stage %d", "этап %d", k + 1);
        put_counts(page, &run->stages[k]);
    }
    MB_TELL(page, "in all", "всего");
    put_counts(page, &run->whole);
    mb_page_end_table(page);
}

static void put_end(mb_page *page) {
    const mb_writeup *run = page->run;
    mb_status status = run->result->status;
    if (run->ran_away)
        MB_TELL(page, "The run found no %s: it moved away from the start while $f$ kept %s. ",
                "Расчёт не привёл в точку %s: приближения удалялись от начальной точки, а значения "
                "$f$ продолжали %s. ",
                mb_sought_word(page),
                MB_SOUGHT(page, "decreasing", "убывать", "increasing", "возрастать"));
    if (status != MB_CONVERGED)
        mb_page_put(page, "%s. ", MB_PHRASE(page, statuses[status]));
    if (run->stages[0].step && !run->reached_stage2)
        MB_TELL(page, "Stage 2 did not begin. ", "Второй этап не начинался. ");
    if (run->ran_away && run->survey->trend == MB_NO_TREND)
        MB_TELL(page, "Whether $f$ is bounded %s has not been established. ",
                "Ограничена ли функция %s, не установлено. ", mb_side_word(page));
    if (run->ran_away || status == MB_BAD_START)
        return;
    if (run->succeeded)
        MB_TELL(page, "The answer is", "В результате получена точка");
    else
        MB_TELL(page, "The run gives the following point, which is not confirmed as a %s:",
                "Получена следующая точка, наличие %s в которой не подтверждено:",
                mb_sought_word(page));
    put_point_and_value(page, "\\bar{\\mathbf{x}}", run->result->x, run->f);
}

static void put_answer(mb_page *page) {
    const mb_writeup *run = page->run;
    mb_page_heading(page, 2, MB_SAY(page, "The result", "Результат"));
    if (!run->succeeded)
        mb_put_findings(page);
    if (run->reached_stage2 && !run->ran_away) {
        MB_TELL(page, "Stage 1 ended at the point", "Первый этап закончился в точке");
        mb_tex name;
        mb_format(name.text, sizeof name.text, "\\mathbf{x}^{%lld}",
                  (long long)run->stages[0].iterations);
        put_point_and_value(page, name.text, run->stage1_x, run->stage1_f);
    }
    put_end(page);
    if (run->succeeded)
        mb_put_findings(page);
    mb_page_end_paragraph(page);
    mb_put_basin(page);
    put_costs(page);
}

static void put_derivatives(mb_page *page) {
    const mb_writeup *run = page->run;
    size_t n = run->problem->n;
    MB_TELL(page, "At this point", "В найденной точке");
    mb_page_put(page, "$$f'(\\bar{\\mathbf{x}}) = ");
    mb_page_point(page, run->gradient, n, 2);
    mb_page_put(page, ", \\quad f''(\\bar{\\mathbf{x}}) = %s", n > 1 ? "\\begin{pmatrix}" : "");
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            mb_page_put(page, "%s%s",
                        j > 0   ? " & "
                        : i > 0 ? " \\\\ "
                                : "",
                        mb_tex_number(run->hessian[i * n + j], 5).text);
    mb_page_put(page, "%s.$$", n > 1 ? "\\end{pmatrix}" : "");
    size_t count = run->minor_count;
    if (n == 1 || count == 0)
        return;
    bool definite = true;
    MB_TELL(page, "The leading minors of the Hessian%s are ",
            "Угловые миноры матрицы Гессе%s равны ",
            count == n ? ""
                       : MB_SAY(page, " in the variables that are off their bounds",
                                " по переменным, не лежащим на границе,"));
    for (size_t i = 0; i < count; i++) {
        mb_page_put(page, "$\\Delta_%zu = %s$%s", i + 1, mb_tex_number(run->minors[i], 5).text,
                    i + 1 < count ? ", " : ". ");
        definite &= (run->maximize && i % 2 == 0 ? -run->minors[i] : run->minors[i]) > 0;
    }
    if (definite)
        MB_TELL(page, "By Sylvester's criterion it is %s definite. ",
                "По критерию Сильвестра она %s определена. ",
                run->maximize ? MB_SAY(page, "negative", "отрицательно")
                              : MB_SAY(page, "positive", "положительно"));
}

static void put_check(mb_page *page) {
    const mb_writeup *run = page->run;
    mb_page_heading(page, 2, MB_SAY(page, "Check of the answer", "Проверка решения"));
    mb_put_bounds_active(page);
    if (run->has_derivatives)
        put_derivatives(page);
    mb_page_put(page, "%s. ", MB_PHRASE(page, verdicts[run->verdict]));
    if (run->result->proved)
        MB_TELL(page, "Its existence is proved by interval arithmetic. ",
                "Его существование доказано средствами интервальной арифметики. ");
    if (run->result->verdict == MB_VERDICT_MINIMUM && run->result->distance > 0)
        MB_TELL(page, "The greatest error in a coordinate is about $%s$. ",
                "Наибольшая погрешность координаты составляет около $%s$. ",
                mb_tex_number(run->result->distance, 2).text);
}

static void put_convergence(mb_page *page) {
    const mb_writeup *run = page->run;
    if (run->order == 1)
        MB_TELL(page, "The last steps shrink linearly, by a factor of about $%s$ each. ",
                "Последние шаги убывают со скоростью геометрической прогрессии со знаменателем "
                "около $%s$. ",
                mb_tex_number(run->rate, run->rate > 0.99 ? 6 : 3).text);
    else if (!isnan(run->order))
        MB_TELL(
            page, "The lengths of the last four steps show convergence of order about $%.1f$. ",
            "Порядок сходимости, оценённый по длинам четырёх последних шагов, близок к $%.1f$. ",
            run->order);
}

bool mb_put_results(mb_page *page, mb_error *error) {
    mb_page_heading(page, 1,
                    MB_SAY(page, "Graphical presentation of the results",
                           "Графическое представление результатов расчётов"));
    put_answer(page);
    mb_put_stopping(page);
    if (!page->run->ran_away && page->run->result->status != MB_BAD_START)
        put_check(page);
    mb_put_survey(page);
    mb_page_heading(page, 2, MB_SAY(page, "Iterations", "Итерации"));
    put_convergence(page);
    mb_put_iterate_table(page);
    return mb_put_figures(page, error);
}
