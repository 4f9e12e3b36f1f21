/* Why the run stopped, with the numbers of each inequality. */
#include "plots/writeup/page.h"

#include "text/array.h"
#include <math.h>
#include <string.h>

#define NEXT MB_X "^k"
#define LAST MB_X "^{k-1}"

static const mb_phrase measures[] = {
    [MB_TEST_STEP] = {"$\\|" NEXT " - " LAST "\\|$", NULL},
    [MB_TEST_CHANGE] = {"$|f(" NEXT ") - f(" LAST ")|$", NULL},
    [MB_TEST_GRADIENT] = {"$\\|f'(" NEXT ")\\|$", NULL},
    [MB_TEST_PROBE] = {"$\\|\\Delta x\\|$ after its last reduction",
                       "$\\|\\Delta x\\|$ после последнего уменьшения"},
    [MB_TEST_SIMPLEX] = {"size of the simplex", "размер симплекса"},
    [MB_TEST_SPREAD] = {"spread of the values of $f$", "разброс значений $f$"},
    [MB_TEST_BRACKET] = {"length of the bracket", "длина отрезка локализации"},
    [MB_TEST_ENDS] = {"distance to the farther end of the bracket",
                      "расстояние до дальнего конца отрезка"},
    [MB_TEST_DISTANCE] = {"estimated distance to the extremum", "оценка расстояния до экстремума"}};

static bool holds(const mb_stop_test *test) {
    return test->value <= test->limit;
}

static bool all_hold(const mb_stopping *stopping) {
    for (size_t j = 0; j < MB_MOST_STOP_TESTS; j++)
        if (stopping->tests[j].measure != MB_NOT_TESTED && !holds(&stopping->tests[j]))
            return false;
    return true;
}

static bool has_tests(const mb_stopping *stopping) {
    for (size_t j = 0; j < MB_MOST_STOP_TESTS; j++)
        if (stopping->tests[j].measure != MB_NOT_TESTED)
            return true;
    return false;
}

/* With as many digits as it takes to show a failure. */
static void put_test(mb_page *page, const mb_stop_test *test) {
    int digits = 3;
    while (digits < 17 && !holds(test) &&
           strcmp(mb_tex_number(test->value, digits).text,
                  mb_tex_number(test->limit, digits).text) == 0)
        digits++;
    MB_CELL(page, "%s", MB_PHRASE(page, measures[test->measure]));
    mb_page_number_cell(page, test->value, digits);
    mb_page_number_cell(page, test->limit, digits);
    MB_CELL(page, "%s", holds(test) ? MB_SAY(page, "yes", "да") : MB_SAY(page, "no", "нет"));
}

static void put_tests(mb_page *page, const mb_stopping *stopping, const char *caption) {
    static const mb_phrase headings[] = {{"quantity", "величина"},
                                         {"value", "значение"},
                                         {"tolerance", "допуск"},
                                         {"holds", "выполнено"}};
    mb_page_begin_table(page, "lrrr", caption);
    for (size_t j = 0; j < MB_COUNT(headings); j++)
        MB_CELL(page, "%s", MB_PHRASE(page, headings[j]));
    for (size_t j = 0; j < MB_MOST_STOP_TESTS; j++)
        if (stopping->tests[j].measure != MB_NOT_TESTED)
            put_test(page, &stopping->tests[j]);
    mb_page_end_table(page);
}

static void put_zero_gradient(mb_page *page, const mb_stopping *stopping, long long k) {
    MB_TELL(page,
            " ended at $k = %lld$, where the computed %s is exactly 0. No step can be made from "
            "such a point. ",
            " завершён при $k = %lld$: %s в точности обращается в нуль, и сделать шаг из этой "
            "точки невозможно. ",
            k,
            page->run->iterates->bounded
                ? MB_SAY(page, "projected gradient", "вычисленная проекция градиента")
            : page->run->problem->n == 1 ? MB_SAY(page, "derivative", "вычисленная производная")
                                         : MB_SAY(page, "gradient", "вычисленный градиент"));
    if (!all_hold(stopping))
        MB_TELL(page, "So it did not end by the stopping rule, which the last step does not meet. ",
                "Таким образом, причина остановки — не критерий окончания счёта: последний шаг ему "
                "не удовлетворяет. ");
}

static void put_no_step(mb_page *page, const mb_stopping *stopping, long long k) {
    MB_TELL(page,
            " ended when the line search from $" MB_X "^{%lld}$ found no step that improves $f$ "
            "(a row marked * in the table of iterations). With $\\alpha = 0$ the point stays where "
            "it is, so the first two inequalities hold trivially. ",
            " завершён, когда одномерный поиск из точки $" MB_X "^{%lld}$ не нашёл шага, "
            "улучшающего значение $f$ (строка со знаком * в таблице итераций). При $\\alpha = 0$ "
            "точка остаётся на месте, так что первые два неравенства выполнены тривиально. ",
            k);
    if (all_hold(stopping))
        MB_TELL(page, "The third holds too. ", "Третье неравенство также выполнено. ");
    else
        MB_TELL(page, "The third does not hold, so the stopping rule is not met. ",
                "Третье неравенство, а с ним и критерий окончания счёта, не выполнено. ");
}

/* Goes on from the subject of the sentence. */
static void put_cause(mb_page *page, const mb_stopping *stopping, long long k) {
    if (stopping->cause == MB_CAUSE_TESTS)
        MB_TELL(page, " ended at $k = %lld$ by its stopping rule. ",
                " завершён при $k = %lld$ по критерию окончания. ", k);
    else if (stopping->cause == MB_CAUSE_ZERO_GRADIENT)
        put_zero_gradient(page, stopping, k);
    else if (stopping->cause == MB_CAUSE_NO_STEP)
        put_no_step(page, stopping, k);
    else
        MB_TELL(page,
                " ended at $k = %lld$, not by the stopping rule, but because further steps were "
                "lost in rounding errors. ",
                " завершён при $k = %lld$ не по критерию окончания, а потому, что дальнейшие шаги "
                "теряются в погрешностях округления. ",
                k);
    if (stopping->differenced)
        MB_TELL(
            page,
            "The gradient that was tested comes from differences; the table of iterations "
            "gives the exact one. ",
            "Проверялся градиент, найденный по разностным формулам; в таблице итераций приведён "
            "точный. ");
}

static void put_stage(mb_page *page, int stage) {
    static const mb_phrase subjects[] = {
        {"The run", "Счёт"}, {"Stage 1", "Первый этап"}, {"Stage 2", "Второй этап"}};
    static const mb_phrase captions[] = {
        {"The stopping rule", "Критерий окончания счёта"},
        {"The stopping rule of stage 1", "Критерий окончания этапа 1"},
        {"The stopping rule of stage 2", "Критерий окончания этапа 2"}};
    const mb_writeup *run = page->run;
    const mb_stopping *stopping = &run->stopping[stage == 2];
    if (stopping->cause == MB_CAUSE_UNTOLD)
        return;
    mb_page_end_paragraph(page);
    mb_page_put(page, "%s", MB_PHRASE(page, subjects[stage]));
    put_cause(page, stopping, stage == 1 ? run->stages[0].iterations : run->whole.iterations);
    if (has_tests(stopping))
        put_tests(page, stopping, MB_PHRASE(page, captions[stage]));
}

/* For a method that records no tests. */
static void put_comparison(mb_page *page) {
    const mb_writeup *run = page->run;
    const mb_iterate_row *last = &run->iterates->rows[run->iterates->count - 1];
    if (run->result->action_count > 0)
        MB_TELL(page,
                "The automatic choice does not stop by an inequality. It ended when its check of "
                "the point found no further progress to be made. ",
                "При автоматическом выборе метода остановка не определяется неравенством: счёт "
                "завершён, когда проверка точки не выявила возможности её улучшить. ");
    else
        MB_TELL(page, "The method stopped by a test of its own, whose numbers it does not report. ",
                "Метод остановился по собственному критерию, величины которого он не сообщает. ");
    if (run->iterates->count < 2 || run->iterates->cut)
        return;
    MB_TELL(page,
            "For comparison, the table applies the practicum's inequalities to the last iteration.",
            "Для сравнения в таблице проверены неравенства практикума на последней итерации.");
    double tol = run->options->tol;
    mb_stopping practicum = {
        .tests = {{MB_TEST_STEP, last->step, tol},
                  {MB_TEST_CHANGE, fabs(last->f - last[-1].f), tol},
                  {isnan(last->g_norm) ? MB_NOT_TESTED : MB_TEST_GRADIENT, last->g_norm, tol}}};
    put_tests(page, &practicum,
              MB_SAY(page, "The practicum's inequalities at the last iteration",
                     "Неравенства практикума на последней итерации"));
}

void mb_put_stopping(mb_page *page) {
    const mb_writeup *run = page->run;
    bool told = run->stopping[0].cause != MB_CAUSE_UNTOLD;
    if (!told && (run->result->status != MB_CONVERGED || run->result->n_free == 0))
        return;
    mb_page_heading(page, 2, MB_SAY(page, "The stopping rule", "Критерий окончания счёта"));
    if (!told)
        put_comparison(page);
    put_stage(page, run->stages[0].step ? 1 : 0);
    put_stage(page, 2);
}
