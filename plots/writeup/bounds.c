/* What a write-up says of bounds on the variables. */
#include "plots/writeup/page.h"

#include <math.h>

enum { MOST_STATED = 12 };

static bool is_bounded(const mb_page *page) {
    return page->run->problem->traits & MB_BOUNDED;
}

static void put_relation(mb_page *page, size_t i, double lower, double upper) {
    if (isfinite(lower) && isfinite(upper) && lower < upper)
        mb_page_put(page, "%s \\le ", mb_tex_number(lower, 10).text);
    mb_page_put(page, "%s %s %s", mb_tex_variable(page->run->problem, i).text,
                lower == upper    ? "="
                : isfinite(upper) ? "\\le"
                                  : "\\ge",
                mb_tex_number(isfinite(upper) ? upper : lower, 10).text);
}

/* All the bounds, or those that are active. Returns their number. */
static size_t put_list(mb_page *page, bool active, const char *opening) {
    const mb_problem *problem = page->run->problem;
    const mb_result *result = page->run->result;
    size_t count = 0;
    for (size_t i = 0; i < problem->n; i++) {
        double lower = problem->lower_bounds[i], upper = problem->upper_bounds[i];
        if (active)
            lower = upper = result->active[i] == MB_AT_UPPER ? upper : lower;
        bool listed =
            active ? result->active[i] != MB_INACTIVE : isfinite(lower) || isfinite(upper);
        if (listed && count++ < MOST_STATED) {
            mb_page_put(page, "%s$", count > 1 ? ", " : opening);
            put_relation(page, i, lower, upper);
            mb_page_put(page, "$");
        }
    }
    if (count > MOST_STATED)
        MB_TELL(page, " and %zu more", " и ещё %zu", count - MOST_STATED);
    mb_page_put(page, "%s", count ? ". " : "");
    return count;
}

void mb_put_bounds_stated(mb_page *page) {
    if (!is_bounded(page))
        return;
    put_list(page, false,
             MB_SAY(page, "The variables are subject to the bounds ",
                    "На переменные наложены ограничения "));
    if (page->run->result->n_free < page->run->problem->n)
        MB_TELL(page, "The fixed ones are treated as constants. ",
                "Закреплённые переменные считаются постоянными. ");
    if (page->run->start_moved)
        MB_TELL(page,
                "The given start lay outside the bounds, and the nearest point within them takes "
                "its place. ",
                "Заданная начальная точка не удовлетворяла ограничениям и заменена ближайшей "
                "допустимой. ");
}

void mb_put_bounds_kept(mb_page *page) {
    long long outside = page->run->result->outside_evals;
    if (!is_bounded(page))
        return;
    mb_page_end_paragraph(page);
    MB_TELL(page, "The methods are described, and tested in the next part, without bounds. ",
            "Описание методов и отладочные тесты относятся к задаче без ограничений. ");
    if (!page->run->used[0].outside)
        MB_TELL(page,
                "In this run they evaluate $f$ only within the bounds. A stopping rule that tests "
                "the gradient leaves out the slopes that a bound blocks. ",
                "В данном расчёте методы вычисляют $f$ только в допустимых точках. Если критерий "
                "окончания использует градиент, в нём не учитываются переменные, движению которых "
                "мешает граница. ");
    if (outside > 0)
        MB_TELL(page,
                "Evaluations outside the bounds: %lld. They count in the cost, but none can be the "
                "answer.",
                "Число вычислений в недопустимых точках: %lld. Они входят в трудоёмкость, но не "
                "могут дать ответ.",
                outside);
}

void mb_put_bounds_active(mb_page *page) {
    if (!is_bounded(page))
        return;
    if (put_list(page, true,
                 MB_SAY(page, "These bounds are active: ", "Активны следующие ограничения: ")) ==
        0) {
        MB_TELL(page, "The point lies on no bound. ", "Найденная точка не лежит на границе. ");
        return;
    }
    const char *at_lower = page->run->maximize ? "\\le" : "\\ge";
    const char *at_upper = page->run->maximize ? "\\ge" : "\\le";
    MB_TELL(
        page,
        "So the gradient need not vanish. For a smooth function, with $g_i$ its slope along "
        "variable $i$, the necessary condition is $g_i %s 0$ at a lower bound, $g_i %s 0$ at an "
        "upper one and $g_i = 0$ between them; a fixed variable has none. ",
        "Поэтому градиент не обязан обращаться в нуль. Для гладкой функции с частными производными "
        "$g_i$ необходимое условие экстремума таково: $g_i %s 0$ на нижней границе, $g_i %s 0$ на "
        "верхней и $g_i = 0$ между ними; для закреплённой переменной условия нет. ",
        at_lower, at_upper);
}
