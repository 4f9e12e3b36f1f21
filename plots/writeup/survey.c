/* The function itself: its stationary points, and whether it has an extremum at all. */
#include "plots/writeup/page.h"

#include "text/number.h"
#include <math.h>
#include <string.h>

static bool is_free(const mb_page *page) {
    return !(page->run->problem->traits & (MB_BOUNDED | MB_ON_INTERVAL));
}

/* The best local extremum of the kind that is sought, or NULL. */
static const mb_stationary *best_extremum(const mb_writeup *run) {
    for (size_t k = 0; k < run->survey->count; k++)
        if (run->survey->points[k].kind ==
            (run->maximize ? MB_VERDICT_MAXIMUM : MB_VERDICT_MINIMUM))
            return &run->survey->points[k];
    return NULL;
}

static void put_place(mb_page *page, const mb_stationary *point) {
    mb_page_put(page, "$");
    if (page->run->problem->n == 1)
        mb_page_put(page, "%s = ", mb_tex_variable(page->run->problem, 0).text);
    mb_page_point(page, point->x, page->run->problem->n, 7);
    MB_TELL(page, "$, where $f = %s$", "$, в которой $f = %s$", mb_tex_number(point->f, 7).text);
}

static void put_global_finding(mb_page *page) {
    mb_trend trend = page->run->survey->trend;
    const char *where =
        is_free(page) ? "" : MB_SAY(page, " within the bounds", " на допустимом множестве");
    if (trend == MB_IS_UNBOUNDED)
        MB_TELL(page, "The function is unbounded %s%s, so it has no global %s. ",
                "Функция не ограничена %s%s, поэтому глобального %s у неё нет. ",
                mb_side_word(page), where, mb_sought_word(page));
    else if (trend == MB_SEEMS_UNBOUNDED)
        MB_TELL(page,
                "Its values suggest that the function is unbounded %s%s, and has no global %s. ",
                "Судя по вычисленным значениям, функция не ограничена %s%s и глобального %s не "
                "имеет. ",
                mb_side_word(page), where, mb_sought_word(page));
    else if (trend == MB_SEEMS_TO_LEVEL_OFF)
        MB_TELL(page, "Its values suggest that the function does not attain its %s%s. ",
                "Судя по вычисленным значениям, функция не достигает своей %s грани%s. ",
                MB_SOUGHT(page, "infimum", "точной нижней", "supremum", "точной верхней"), where);
}

static void put_local_finding(mb_page *page) {
    const mb_writeup *run = page->run;
    const mb_stationary *best = best_extremum(run);
    double gain = best ? (run->maximize ? best->f - run->f : run->f - best->f) : 0;
    if (best &&
        (!run->succeeded || (gain > 1e-3 * (1 + fabs(run->f)) && gain > 10 * run->options->tol))) {
        MB_TELL(page, "A separate search for stationary points finds a %slocal %s at ",
                "Отдельный поиск стационарных точек даёт %sточку локального %s ",
                run->succeeded ? MB_SAY(page, "better ", "лучшую ") : "", mb_sought_word(page));
        put_place(page, best);
        mb_page_put(page, ". ");
    } else if (run->succeeded || best || !is_free(page)) {
        return;
    } else if (run->survey->unique) {
        MB_TELL(page, "It has no local %s: its only stationary point is a %s. ",
                "Точек локального %s нет: единственная стационарная точка — %s. ",
                mb_sought_word(page), mb_verdict_words(page, run->survey->points[0].kind));
    } else if (run->survey->starts > 0 && !run->survey->more && !run->survey->left_basin) {
        MB_TELL(page, "No local %s was found. ", "Точек локального %s не найдено. ",
                mb_sought_word(page));
    }
}

void mb_put_findings(mb_page *page) {
    put_global_finding(page);
    if (page->run->succeeded && page->run->survey->trend == MB_IS_UNBOUNDED)
        MB_TELL(page, "The extremum that was found is only local. ",
                "Найденный экстремум является лишь локальным. ");
    put_local_finding(page);
    mb_page_end_paragraph(page);
}

void mb_put_basin(mb_page *page) {
    const mb_writeup *run = page->run;
    const mb_survey *survey = run->survey;
    if (!survey->left_basin)
        return;
    MB_TELL(page,
            "The run left the basin of a local %s. The path of steepest %s from the start, "
            "followed in small steps, ends at ",
            "Метод покинул область притяжения локального %s. Линия наискорейшего %s, построенная "
            "из начальной точки с малым шагом, приводит в точку ",
            mb_sought_word(page), MB_SOUGHT(page, "descent", "спуска", "ascent", "подъёма"));
    put_place(page, &survey->basin);
    if (survey->left_at == run->iterates->count)
        MB_TELL(page, "; the run's last search went beyond that basin",
                "; последний поиск вышел за пределы её области притяжения");
    else if (survey->left_at > 0)
        MB_TELL(page, "; the step of iteration %zu led out of that basin",
                "; шаг на итерации %zu вывел за пределы её области притяжения", survey->left_at);
    mb_page_put(page, ". ");
    if (!isnan(run->f_with_shorter_steps))
        MB_TELL(page,
                "With a shorter first step the same method reaches a point of local %s, where "
                "$f = %s$. ",
                "При меньшем начальном шаге тот же метод приходит в точку локального %s со "
                "значением $f = %s$. ",
                mb_sought_word(page), mb_tex_number(run->f_with_shorter_steps, 7).text);
}

static void put_point_table(mb_page *page) {
    const mb_survey *survey = page->run->survey;
    size_t n = page->run->problem->n;
    mb_page_begin_table(page, n > 1 ? "lrrrr" : "lrrr",
                        MB_SAY(page, "Stationary points", "Стационарные точки"));
    MB_CELL(page, "%s", MB_SAY(page, "point", "точка"));
    MB_CELL(page, "$f$");
    if (n > 1)
        MB_CELL(page, "$\\lambda_{\\min}$");
    MB_CELL(page, "%s", n > 1 ? "$\\lambda_{\\max}$" : "$f''$");
    MB_CELL(page, "%s", MB_SAY(page, "kind of point", "тип точки"));
    for (const mb_stationary *p = survey->points; p < survey->points + survey->count; p++) {
        mb_page_put(page, "$");
        mb_page_point(page, p->x, n, 7);
        MB_CELL(page, "$");
        mb_page_number_cell(page, p->f, 7);
        if (n > 1)
            mb_page_number_cell(page, p->least, 4);
        mb_page_number_cell(page, p->greatest, 4);
        MB_CELL(page, "%s", mb_verdict_words(page, p->kind));
    }
    mb_page_end_table(page);
}

static void put_kinds(mb_page *page) {
    const mb_survey *survey = page->run->survey;
    bool undecided = false;
    for (const mb_stationary *p = survey->points; p < survey->points + survey->count; p++)
        undecided |= p->singular && p->least * p->greatest >= 0;
    if (page->run->problem->n == 1)
        MB_TELL(page, "The sign of $f''$ gives the kind of a point. ",
                "Тип точки определяется знаком $f''$. ");
    else
        MB_TELL(page,
                "The least and the greatest eigenvalue of the Hessian give the kind of a point: "
                "both are positive at a minimum and negative at a maximum, and opposite signs show "
                "a saddle. ",
                "Тип точки определяется наименьшим и наибольшим собственными значениями матрицы "
                "Гессе: если оба положительны, это минимум, если оба отрицательны — максимум, а "
                "при разных знаках — седловая точка. ");
    if (undecided)
        MB_TELL(page,
                "A zero leaves the question open; there the kind is judged from the values of $f$ "
                "nearby, which is no proof. ",
                "При нулевом значении этот признак ответа не даёт; тогда тип оценён по значениям "
                "$f$ в окрестности точки, что не является доказательством. ");
}

static void put_stationary_points(mb_page *page) {
    const mb_survey *survey = page->run->survey;
    if (survey->unique)
        MB_TELL(page,
                "The function is quadratic and its Hessian is not singular, so $f'(" MB_X ") = 0$ "
                "has exactly one solution. ",
                "Функция квадратична, а её матрица Гессе невырождена, поэтому уравнение $f'(" MB_X
                ") = 0$ имеет ровно одно решение. ");
    else
        MB_TELL(
            page, "The equation $f'(" MB_X ") = 0$ was solved numerically from %zu starts%s. %s",
            "Уравнение $f'(" MB_X ") = 0$ решалось численно из %zu начальных точек%s. %s",
            survey->starts,
            is_free(page) ? "" : MB_SAY(page, ", within the bounds", " на допустимом множестве"),
            survey->count == 0
                ? MB_SAY(page, "No solution was found. ", "Решений не найдено. ")
                : MB_SAY(page, "The solutions below were found; there may be others. ",
                         "Найденные решения приведены ниже; отсутствие других не доказано. "));
    if (survey->continuum)
        MB_TELL(page,
                "Many solutions have a singular Hessian, and seem to fill a curve or a surface. ",
                "Во многих решениях матрица Гессе вырождена; по-видимому, они заполняют линию или "
                "поверхность. ");
    if (survey->more)
        MB_TELL(page, "Only some of those found are listed. ",
                "В таблицу вошла лишь часть найденных точек. ");
    if (survey->count == 0)
        return;
    put_kinds(page);
    put_point_table(page);
}

/* One term of a sum in t, with its sign. */
static void put_term(mb_page *page, double factor, int power, bool first) {
    mb_tex size = mb_tex_number(fabs(factor), 7);
    mb_page_put(page, "%s%s",
                factor < 0 ? "-"
                : first    ? ""
                           : "+",
                power > 0 && strcmp(size.text, "1") == 0 ? "" : size.text);
    if (power > 1)
        mb_page_put(page, " t^{%d}", power);
    else
        mb_page_put(page, "%s", power < 0 ? "/t" : power == 1 ? " t" : "");
}

static void put_curve(mb_page *page) {
    const mb_curve *curve = &page->run->survey->curve;
    size_t n = page->run->problem->n;
    mb_page_put(page, MB_X "(t) = %s", n > 1 ? "(" : "");
    for (size_t i = 0; i < n; i++) {
        bool based = curve->base[i] != 0 || curve->factor[i] == 0;
        mb_page_put(page, "%s%s", i ? ",\\," : "",
                    based ? mb_tex_number(curve->base[i], 10).text : "");
        if (curve->factor[i] != 0)
            put_term(page, curve->factor[i], curve->power[i], !based);
    }
    mb_page_put(page, "%s", n > 1 ? ")" : "");
}

static bool is_sharp(mb_interval a) {
    return a.high - a.low <= 1e-10 * fabs(a.low);
}

static bool is_rounded(double value) {
    mb_digits digits;
    mb_format(digits.text, sizeof digits.text, "%.7g", value);
    return fabs(mb_strtod(digits.text, NULL) - value) > 1e-12 * fabs(value);
}

/* The terms whose coefficients are known, and the order of the rest. If even the first is not, its
   bound stands for it. */
static void put_growth(mb_page *page) {
    const mb_growth *growth = &page->run->survey->growth;
    mb_interval lead = growth->of[growth->degree];
    int rest = growth->degree;
    bool rounded = false;
    for (; rest >= 0 && is_sharp(growth->of[rest]); rest--)
        rounded |= is_rounded(growth->of[rest].low);
    bool bound = rest == growth->degree, rises = page->run->maximize;
    mb_page_put(page, "f(" MB_X "(t)) %s ",
                bound     ? (rises ? "\\ge" : "\\le")
                : rounded ? "\\approx"
                          : "=");
    if (bound)
        put_term(page, rises ? lead.low : lead.high, rest--, true);
    for (int k = growth->degree; k > rest && !bound; k--)
        if (growth->of[k].low != 0)
            put_term(page, growth->of[k].low, k, k == growth->degree);
    if (rest >= 0) {
        mb_page_put(page, " + O(");
        put_term(page, 1, rest, true);
        mb_page_put(page, ")");
    }
}

static void put_proof(mb_page *page) {
    MB_TELL(page, "That $f$ is unbounded %s is seen by substituting the curve $",
            "Чтобы убедиться, что функция не ограничена %s, подставим в неё $", mb_side_word(page));
    put_curve(page);
    MB_TELL(page, "$ in its formula. As $t \\to {+\\infty}$,$$",
            "$. При $t \\to {+\\infty}$ получаем$$");
    put_growth(page);
    mb_page_put(page, " \\to {%s\\infty}.$$", page->run->maximize ? "+" : "-");
}

/* Values that rounding has made equal to the limit would seem to attain it, and are left out. */
static void put_values(mb_page *page) {
    const mb_survey *survey = page->run->survey;
    double last = survey->values[survey->value_count - 1];
    size_t count = survey->value_count;
    while (count > 2 && survey->values[count - 1] == last && survey->trend == MB_SEEMS_TO_LEVEL_OFF)
        count--;
    const char *fall = MB_SOUGHT(page, "decrease", "убывают", "increase", "возрастают");
    MB_TELL(page, "Along the curve $", "Вдоль кривой $");
    put_curve(page);
    if (survey->trend == MB_SEEMS_UNBOUNDED)
        MB_TELL(page, "$ the values of $f$ %s with no sign of a limit. ",
                "$ значения функции %s, не обнаруживая конечного предела. ", fall);
    else
        MB_TELL(page, "$ the values of $f$ %s towards about $%s$, and no better value was met. ",
                "$ значения функции %s, приближаясь к величине около $%s$; лучших значений не "
                "встретилось. ",
                fall,
                mb_tex_number(fabs(last) < 1e-7 * fabs(survey->values[0]) ? 0 : last, 7).text);
    MB_TELL(page, "This rests on computed values alone, and is no proof.",
            "Этот вывод опирается только на вычисленные значения и доказательством не является.");
    mb_page_begin_table(
        page, "rr", MB_SAY(page, "Values of f along the curve", "Значения функции вдоль кривой"));
    MB_CELL(page, "$t$");
    MB_CELL(page, "$f(" MB_X "(t))$");
    size_t stride = count > 7 ? 2 : 1;
    for (size_t k = 0; k < count; k += stride) {
        MB_CELL(page, "$10^{%zu}$", k);
        mb_page_number_cell(page, survey->values[k], 7);
    }
    mb_page_end_table(page);
}

void mb_put_survey(mb_page *page) {
    const mb_survey *survey = page->run->survey;
    if (survey->starts == 0 && survey->trend == MB_NO_TREND)
        return;
    mb_page_heading(page, 2, MB_SAY(page, "Analysis of the function", "Исследование функции"));
    if (survey->starts > 0)
        put_stationary_points(page);
    mb_page_end_paragraph(page);
    if (survey->trend == MB_IS_UNBOUNDED)
        put_proof(page);
    else if (survey->trend != MB_NO_TREND)
        put_values(page);
}
