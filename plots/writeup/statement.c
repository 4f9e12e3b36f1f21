/* Part 1: the problem. */
#include "plots/writeup/page.h"

enum { MOST_NAMED = 50 };

static void put_arguments(mb_page *page) {
    const mb_problem *problem = page->run->problem;
    bool listed = problem->n <= MB_SHOWN_VARIABLES;
    for (size_t i = 0; i < problem->n; i++)
        if (listed || i == 0 || i + 1 == problem->n)
            mb_page_put(page, "%s%s",
                        i == 0   ? ""
                        : listed ? ", "
                                 : ", \\dots, ",
                        mb_tex_variable(problem, i).text);
}

static void put_function(mb_page *page) {
    const mb_writeup *run = page->run;
    if (*run->formula) {
        mb_page_put(page, "$$f(");
        put_arguments(page);
        mb_page_put(page, ") = ");
        mb_put(&page->pending, run->formula);
        mb_page_put(page, ".$$");
        return;
    }
    mb_page_put(page, " $f(");
    put_arguments(page);
    MB_TELL(page, ")$ that is given as", ")$, заданной как");
    mb_page_end_paragraph(page);
    mb_document_code(&page->document, run->title);
}

static void put_names(mb_page *page) {
    const mb_problem *problem = page->run->problem;
    MB_TELL(page, "The variables stand, in order, for ", "Переменные по порядку обозначают ");
    for (size_t i = 0; i < problem->n && i < MOST_NAMED; i++) {
        mb_page_code(page, problem->variables[i]);
        mb_page_put(page, "%s",
                    i + 1 == problem->n  ? ". "
                    : i + 1 < MOST_NAMED ? ", "
                                         : ", $\\dots$ ");
    }
}

static void put_start(mb_page *page) {
    const mb_problem *problem = page->run->problem;
    if (problem->traits & MB_ON_INTERVAL) {
        MB_TELL(page, "The search keeps to the interval $[%s,\\,%s]$",
                "Поиск ведётся на отрезке $[%s,\\,%s]$", mb_tex_number(problem->lower, 10).text,
                mb_tex_number(problem->upper, 10).text);
    } else {
        MB_TELL(page, "The start is ", "Начальное приближение ");
        mb_page_put(page, "$\\mathbf{x}^0 = ");
        mb_page_point(page, problem->start, problem->n, 10);
        mb_page_put(page, "$");
    }
    MB_TELL(page, ", and the required accuracy is $\\varepsilon = %s$. ",
            ", требуемая точность $\\varepsilon = %s$. ",
            mb_tex_number(page->run->options->tol, 6).text);
}

void mb_put_statement(mb_page *page) {
    const mb_writeup *run = page->run;
    mb_page_heading(page, 1, MB_SAY(page, "Statement of the problem", "Постановка задачи"));
    MB_TELL(page, "The task is to find a local %s of the function",
            "Требуется найти точку локального %s функции",
            run->maximize ? MB_SAY(page, "maximum", "максимума")
                          : MB_SAY(page, "minimum", "минимума"));
    put_function(page);
    if (!mb_tex_keeps_names(run->problem))
        put_names(page);
    mb_put_bounds_stated(page);
    put_start(page);
    if (run->maximize)
        MB_TELL(page,
                "The methods below are applied to $-f$, and the values shown are those of $f$. ",
                "Описанные ниже методы применяются к функции $-f$; в результатах приведены "
                "значения самой $f$. ");
    mb_page_end_paragraph(page);
    MB_TELL(
        page,
        "Below, $\\mathbf{x}$ is the vector of the $n = %zu$ %svariables, $f'$ the gradient, $f''$ "
        "the "
        "Hessian and $\\|\\mathbf{x}\\|$ the Euclidean norm. Work is measured by the cost "
        "$N = N_0 + n N_1 + n(n+1) N_2/2$, where $N_0$, $N_1$ and $N_2$ count the evaluations "
        "of $f$, $f'$ and $f''$.",
        "Далее $\\mathbf{x}$ — вектор переменных ($n = %zu$%s), $f'$ — градиент, $f''$ — матрица "
        "Гессе, $\\|\\mathbf{x}\\|$ — евклидова норма. Трудоёмкость расчёта измеряется величиной "
        "$N = N_0 + n N_1 + n(n+1) N_2/2$, где $N_0$, $N_1$ и $N_2$ — числа вычислений "
        "$f$, $f'$ и $f''$.",
        run->result->n_free,
        run->result->n_free == run->problem->n ? "" : MB_SAY(page, "free ", " без закреплённых"));
    mb_page_end_paragraph(page);
    MB_TELL(page, "The program minbench made the calculation, by the command",
            "Расчёт выполнен программой minbench по команде");
    mb_page_end_paragraph(page);
    mb_document_code(&page->document, run->command);
}
