/* `solve --report`, its advice, and `solve --experiment`. */
#include "cli/solve/job.h"
#include "plots/writeup/descriptions.h"
#include "plots/writeup/tex.h"
#include "tests/support/support.h"
#include "text/array.h"
#include <string.h>

SCRATCH_SUITE(writeup);

Test(writeup, every_built_in_method_is_described) {
    for (size_t i = 0; mb_named_method_at(i); i++)
        cr_expect(mb_writeup_describes(mb_named_method_at(i)->name), "%s",
                  mb_named_method_at(i)->name);
}

Test(writeup, every_formula_of_the_descriptions_is_known_to_the_browser) {
    const mb_description *const tables[] = {mb_descent_descriptions, mb_step_descriptions,
                                            mb_search_descriptions, mb_other_descriptions};
    mb_buffer text = {0}, out = {0};
    for (size_t t = 0; t < MB_COUNT(tables); t++)
        for (const mb_description *d = tables[t]; d->name; d++)
            mb_putf(&text, "%s%s", d->text.en, d->text.ru);
    for (char *rest = text.data; rest;)
        mb_put_mathml(&out, strsep(&rest, "$"), false);
    expect_contains(out.data, "<mfrac>");
    cr_expect_null(strstr(out.data, "merror"));
    mb_buffer_free(&text);
    mb_buffer_free(&out);
}

Test(writeup, formulas_keep_their_meaning_in_tex) {
    const char *const cases[][2] = {
        {"x - (y - 1) - 2x*y", "x - (y - 1) - 2 x y"},
        {"-(x + y)^2 + (-x)^3", "-(x + y)^{2} + (-x)^{3}"},
        {"x*(-2) + x*3", "x (-2) + x \\cdot 3"},
        {"(x1/x2)^2 + (x1^2)^3", "\\left(\\frac{x_{1}}{x_{2}}\\right)^{2} + (x_{1}^{2})^{3}"},
        {"1/3*x + sqrt(2)*sin(pi*x)", "\\frac{1}{3} x + \\sqrt{2} \\operatorname{sin}(\\pi  x)"},
        {"1e-7*exp(x)^2", "10^{-7} (e^{x})^{2}"},
        {"max(x, y, 1)", "\\max\\{x,\\allowbreak\\,y,\\allowbreak\\,1\\}"}};
    for (size_t i = 0; i < MB_COUNT(cases); i++) {
        mb_problem *problem = mb_problem_parse(cases[i][0], NULL);
        mb_buffer tex = {0};
        cli_typeset(&tex, problem, problem->start);
        cr_expect_str_eq(mb_buffer_text(&tex), cases[i][1]);
        mb_buffer_free(&tex);
        mb_problem_close(problem);
    }
}

Test(writeup, a_variant_has_the_four_parts_in_russian) {
    cr_assert_eq(shell("minbench solve 'x^2 + x*y + 2y^2' --x0 1,1 --solver two-stage-fd/tangent "
                       "--set stage2.step=grid --report r --lang ru")
                     .status,
                 0);
    const char *const parts[] = {"Постановка задачи",
                                 "Описание реализованных алгоритмов",
                                 "Метод касательных",
                                 "Метод перебора",
                                 "Описание отладочных тестов и анализ их результатов",
                                 "седловая точка",
                                 "Графическое представление результатов",
                                 "Первый этап закончился",
                                 "положительно определена"};
    const char *html = read_text("r/index.html"), *tex = read_text("r/report.tex");
    for (size_t i = 0; i < MB_COUNT(parts); i++) {
        expect_contains(html, parts[i]);
        expect_contains(tex, parts[i]);
    }
    expect_contains(tex, "\\Delta_2 = 7$"); /* 2 * 4 - 1 */
    cr_expect_null(strstr(tex, "золотого"));
    cr_expect_null(strstr(html, "merror"));
    expect_contains(read_text("r/figures/path.gp"), "линии уровня");
}

Test(writeup, three_variables_get_sections_and_a_singular_hessian_is_not_definite) {
    shell("minbench solve '(x + 3y)^2/7 + z^2' --x0 1,1,1 --report r");
    const char *tex = read_text("r/report.tex");
    expect_contains(tex, "figures/sections");
    expect_contains(tex, "figures/plane-2-3");
    expect_contains(tex, "Automatic choice");
    cr_expect_null(strstr(tex, "Sylvester"));
}

Test(writeup, names_stay_text) {
    write_text("e.ini", "[problem <b>$&%]\nformula = rosenbrock\n");
    cr_assert_eq(shell("minbench solve '<b>$&%%' --experiment e.ini --report r").status, 0);
    expect_contains(read_text("r/index.html"), "&lt;b&gt;$&amp;%");
    expect_contains(read_text("r/report.tex"), "\\$\\&\\%");
}

Test(writeup, the_advice_follows_from_the_run_and_works) {
    const char *const cases[][3] = {
        {"'x^3 + y^3 - 3x*y' --x0 2,1.5 --solver two-stage", "left the basin", "--set step.beta="},
        {"'x^4 + y^4 - (x + y)^2' --solver newton", "another kind", "--solver auto"},
        {"x^2 --x0 1 --solver gradient/constant --set step.alpha=2", "overshot",
         "--set step.alpha="},
        {"'x^2 - y^2' --x0 1,1", "may be no optimum", NULL},
        {"'ln(x)^2' --x0 -1", "where f is defined", NULL}};
    for (size_t i = 0; i < MB_COUNT(cases); i++) {
        const char *out = shell("minbench solve %s", cases[i][0]).out;
        expect_contains(out, cases[i][1]);
        if (!cases[i][2])
            continue;
        const char *option = strstr(out, cases[i][2]);
        cr_assert(option, "%s", out);
        int length = (int)strcspn(option, ":,"), kept = (int)strlen(cases[i][0]);
        if (strstr(cases[i][2], "--solver"))
            kept = (int)(strstr(cases[i][0], "--solver") - cases[i][0]);
        cr_expect_eq(shell("minbench solve %.*s %.*s", kept, cases[i][0], length, option).status,
                     0);
    }
    cr_expect_null(strstr(shell("minbench solve rosenbrock").out, "advice"));
}

Test(writeup, an_experiment_lends_its_sections) {
    write_text("e.ini", "[sweep]\nsteps = grid, golden\ntransforms = rotation\ndimensions = 7\n"
                        "[problem bowl]\nformula = (x - 3)^2 + y^2\nstart = 1, 1\n"
                        "[problem broken]\ncommand = false\nstart = 1\n"
                        "[solver slow]\nmethod = gradient\nsteps = short\n"
                        "[solver two]\nmethod = gradient\nsteps = grid, golden\n"
                        "[step short]\nmethod = constant\nalpha = 0.25\n");
    outcome o = shell("minbench solve bowl --experiment e.ini --solver slow --iterations k.csv");
    cr_expect_eq(o.status, 0, "%s", o.err);
    expect_contains(read_text("k.csv"), "\n1,1,2,0.5,1.25,");
    cr_expect_eq(shell("minbench solve '(x - 1)^2' --experiment e.ini --solver slow").status, 0);
    cr_expect_eq(shell("minbench solve bowl --experiment e.ini --solver two --step grid").status,
                 0);
    expect_contains(shell("minbench solve bowl --experiment e.ini --solver two").err, "2 solvers");
    expect_contains(shell("minbench solve bowl --experiment e.ini --solver slwo").err, "'slow'");
    o = shell("minbench solve broken --experiment e.ini");
    cr_expect_eq(o.status, 1);
    expect_contains(o.out, "failed");
}

Test(writeup, the_practicum_has_98_variants) {
    outcome o = shell("minbench run " SOURCE_DIR
                      "/experiments/practicum.ini --problems practicum-09 -o v.h5 && "
                      "minbench export v.h5 --format csv | grep -c 'two-stage.*,minimum,'");
    expect_contains(o.out, "98\n");
}
