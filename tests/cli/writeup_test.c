/* `solve --report`, its advice, and `solve --experiment`. */
#include "cli/solve/job.h"
#include "plots/writeup/page.h"
#include "tests/support/support.h"
#include "text/array.h"
#include <stdlib.h>
#include <string.h>

SCRATCH_SUITE(writeup);

/* Part 2 of a write-up for which these methods ran. The caller frees it. */
static mb_document described(const mb_method_used *used, size_t count, mb_markup markup,
                             bool russian) {
    mb_writeup run = {
        .used_count = count, .params = "", .problem = &(mb_problem){0}, .result = &(mb_result){0}};
    memcpy(run.used, used, count * sizeof *used);
    mb_page page = {.document.markup = markup, .run = &run, .russian = russian};
    mb_put_algorithms(&page);
    mb_page_end_paragraph(&page);
    mb_buffer_free(&page.pending);
    return page.document;
}

static const mb_param params[] = {{"gain", MB_PARAM_REAL, "2.5e-7", "(0, 1)", "costs $5 & more"},
                                  {0}};

Test(writeup, prose_takes_defaults_from_the_table_and_a_family_comes_first_and_once) {
    const mb_description family = {.title = {"Kin", "Род"}, .text = {"Shared.", "Общее."}};
    const mb_description own = {
        .title.en = "Own", .text.en = "$g = @gain@ < @1e-3@$.", .family = &family};
    const mb_method_used used[] = {{"a", .params = {params}, .description = &own},
                                   {"b", .description = &(mb_description){.family = &family}}};
    mb_document tex = described(used, 2, MB_AS_LATEX, true);
    const char *shared = strstr(tex.body.data, "Общее.");
    cr_assert(shared && !strstr(shared + 1, "Общее."));
    expect_contains(shared, "$g = 2.5\\cdot 10^{-7} < 10^{-3}$.");
    expect_contains(shared, "Краткое описание метода: b.");
    mb_document_free(&tex);
}

Test(writeup, a_method_without_prose_is_described_from_its_table) {
    mb_document html =
        described(&(mb_method_used){"new", "probes <x>", "Smith 1999", .params = {params}}, 1,
                  MB_AS_HTML, false);
    expect_contains(html.body.data, "probes &lt;x&gt;. Source: Smith 1999.");
    expect_contains(html.body.data,
                    "<code>gain</code> is <code>2.5e-7</code> by default: costs $5 &amp; more.");
    mb_document_free(&html);
}

static bool has_param(const mb_method *method, const char *name) {
    const mb_param *tables[] = {method->params, method->search ? mb_search_solver_params : NULL,
                                method->search ? mb_search_rule_params : NULL};
    for (size_t t = 0; t < MB_COUNT(tables); t++)
        for (const mb_param *param = tables[t]; param && param->name; param++)
            if (strcmp(param->name, name) == 0)
                return true;
    return false;
}

static void expect_sound_prose(const mb_method *method, const char *prose) {
    mb_buffer text = {0}, out = {0};
    mb_put(&text, prose ? prose : "");
    for (char *rest = text.data; strsep(&rest, "$") && rest;) {
        rest += *rest == '$';
        char *formula = strsep(&rest, "$");
        cr_assert(rest, "%s leaves a formula open", method->name);
        rest += *rest == '$';
        for (mb_put_mathml(&out, strsep(&formula, "@"), false); formula;) {
            const char *key = strsep(&formula, "@");
            cr_assert(formula && (has_param(method, key) || strtod(key, NULL) != 0), "%s: @%s",
                      method->name, key);
            mb_put_mathml(&out, strsep(&formula, "@"), false);
        }
    }
    cr_expect_null(strstr(mb_buffer_text(&out), "merror"), "%s", method->name);
    mb_buffer_free(&text);
    mb_buffer_free(&out);
}

Test(writeup, each_method_names_only_its_own_parameters_and_formulas_that_a_browser_knows) {
    const mb_method *method = NULL;
    for (size_t i = 0; (method = mb_named_method_at(i)); i++) {
        cr_expect(!method->first_step || has_param(method, method->first_step), "%s", method->name);
        cr_expect(!method->remedy.key || has_param(method, method->remedy.key), "%s", method->name);
        for (const mb_description *d = method->description; d; d = d->family) {
            expect_sound_prose(method, d->text.en);
            expect_sound_prose(method, d->text.ru);
        }
    }
}

Test(writeup, the_table_of_iterates_has_the_method_s_own_words) {
    shell("minbench solve rosenbrock --solver hooke-jeeves --budget 60 --report r --lang ru");
    const char *tex = read_text("r/report.tex");
    expect_contains(tex, "$\\Delta x$ — шаг исследующего поиска");
    expect_contains(tex, "& по образцу &");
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
                                 "Метод Ньютона с численным дифференцированием",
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
        {"'x^3 + y^3 - 3x*y' --x0 2,1.5 --solver hooke-jeeves --set delta=9 --budget 9999",
         "larger", "--set delta="},
        {"'x^3 - 3x' --x0 2 --solver golden --set first=9", "left the basin", "--set first="},
        {"'x^4 + y^4 - (x + y)^2' --x0 0.1,0.2 --solver newton/constant --set safeguard=none",
         "another kind", "--set safeguard=modify"},
        {"'x - ln(x)' --x0 3 --solver newton-1d --set bracket=none", "overshot",
         "--set bracket=swann"},
        {"'cos(x)' --x0 0.1 --solver newton-1d --set bracket=none", "another kind",
         "--solver auto"},
        {"'ln(x)'", "cost 1, f -inf", NULL},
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

Test(writeup, the_advice_for_a_verdict_that_was_cut_short_is_a_larger_budget) {
    const char *out = shell("minbench solve rosenbrock --verdict-budget 5").out;
    const char *option = strstr(out, "Try --verdict-budget ");
    cr_assert(option, "%s", out);
    option += strlen("Try ");
    cr_expect_eq(shell("minbench solve rosenbrock %.*s", (int)strcspn(option, ":"), option).status,
                 0);
    cr_expect_eq(shell("minbench solve rosenbrock --verdict-budget default").status, 0);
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
