/* Part 2: the methods that ran, each described once. */
#include "plots/writeup/page.h"

#include "text/array.h"
#include <string.h>

static bool has_prose(const mb_description *d) {
    return d && d->title.en && d->text.en;
}

/* NULL for a method that has none. */
static const char *title_of(const mb_page *page, const char *name) {
    for (size_t i = 0; name && i < page->run->used_count; i++) {
        const mb_method_used *method = &page->run->used[i];
        if (strcmp(method->name, name) == 0 && has_prose(method->description))
            return MB_PHRASE(page, method->description->title);
    }
    return NULL;
}

/* What stands between two @: a parameter's name for its default, or a number for itself. */
static mb_tex value_of(const mb_method_used *method, const char *key) {
    for (size_t t = 0; t < MB_COUNT(method->params); t++)
        for (const mb_param *param = method->params[t]; param && param->name; param++)
            if (strcmp(param->name, key) == 0)
                return mb_tex_typed(param->fallback);
    return mb_tex_typed(key);
}

static void put_prose(mb_page *page, const mb_method_used *method, const mb_description *d) {
    mb_buffer text = {0};
    mb_put(&text, MB_PHRASE(page, d->text));
    page->pending.failed |= text.failed;
    mb_page_heading(page, 2, MB_PHRASE(page, d->title));
    for (char *rest = text.data; rest;) {
        mb_put(&page->pending, strsep(&rest, "@"));
        if (rest)
            mb_put(&page->pending, value_of(method, strsep(&rest, "@")).text);
    }
    mb_buffer_free(&text);
}

static void put_parameter(mb_page *page, const mb_param *param) {
    mb_page_end_paragraph(page);
    MB_TELL(page, "The parameter `%s` is `%s` by default: ",
            "Параметр `%s` по умолчанию равен `%s`: ", param->name, param->fallback);
    mb_page_plain(page, param->meaning);
    mb_page_put(page, ".");
}

/* For a method without prose. */
static void put_summary(mb_page *page, const mb_method_used *method) {
    mb_page_heading(page, 2, method->name);
    if (method->outside)
        MB_TELL(page, "This method is external code. Its summary: ",
                "Метод реализован внешней программой. Её краткое описание: ");
    else
        MB_TELL(page, "The method in brief: ", "Краткое описание метода: ");
    mb_page_plain(page, method->summary ? method->summary : method->name);
    mb_page_put(page, ".");
    if (method->outside)
        return;
    if (method->source) {
        MB_TELL(page, " Source: ", " Источник: ");
        mb_page_plain(page, method->source);
        mb_page_put(page, ".");
    }
    for (const mb_param *param = method->params[0]; param && param->name; param++)
        put_parameter(page, param);
}

/* Whether the methods before this one have shown the description. */
static bool was_shown(const mb_writeup *run, const mb_method_used *method,
                      const mb_description *description) {
    for (const mb_method_used *earlier = run->used; earlier < method; earlier++)
        for (const mb_description *d = earlier->description; d; d = d->family)
            if (d == description)
                return true;
    return false;
}

static void put_with_family(mb_page *page, const mb_method_used *method, const mb_description *d) {
    if (!d || was_shown(page->run, method, d))
        return;
    put_with_family(page, method, d->family);
    if (has_prose(d))
        put_prose(page, method, d);
}

static void put_name(mb_page *page, const char *name) {
    const char *title = title_of(page, name);
    if (title)
        MB_TELL(page, "“%s”", "«%s»", title);
    else
        mb_page_code(page, name);
}

static void put_actions(mb_page *page) {
    const mb_result *result = page->run->result;
    int stage = 0;
    mb_page_begin_table(page, "lrrr",
                        MB_SAY(page, "The methods that were chosen", "Выбранные методы"));
    mb_page_end_cell(page);
    MB_CELL(page, "%s", MB_SAY(page, "iterations", "итераций"));
    MB_CELL(page, "$N$");
    MB_CELL(page, "%s", MB_SAY(page, "$f$ after it", "$f$ по окончании"));
    for (size_t k = 0; k < result->action_count; k++) {
        const mb_action *action = &result->actions[k];
        const char *title = title_of(page, action->method);
        if (action->method)
            MB_TELL(page, "Stage %d. %s", "Этап %d. %s", ++stage, title ? title : action->method);
        else if (action->iterations > 0)
            MB_TELL(page, "Check of the point, and a step from it", "Проверка точки и шаг из неё");
        else
            MB_TELL(page, "Check of the point", "Проверка точки");
        mb_page_end_cell(page);
        MB_CELL(page, "%lld", (long long)action->iterations);
        MB_CELL(page, "%lld", (long long)action->cost);
        mb_page_number_cell(page, page->run->maximize ? -action->f : action->f, 10);
    }
    mb_page_end_table(page);
}

static void put_choices(mb_page *page) {
    const mb_writeup *run = page->run;
    for (int k = 0; k < 2 && run->stages[k].step; k++) {
        MB_TELL(page, "Stage %d takes its step as in the section ",
                "На этапе %d шаг выбирается так, как описано в пункте ", k + 1);
        put_name(page, run->stages[k].step);
        mb_page_put(page, ". ");
    }
    if (!*run->params) {
        MB_TELL(page, "All parameters have their default values.",
                "Все параметры имеют значения, принятые по умолчанию.");
        return;
    }
    MB_TELL(page, "The descriptions give the defaults; this run departs from them by ",
            "В описаниях указаны значения по умолчанию; в данном расчёте дополнительно задано ");
    mb_page_code(page, run->params);
    mb_page_put(page, ".");
}

void mb_put_algorithms(mb_page *page) {
    const mb_writeup *run = page->run;
    mb_page_heading(
        page, 1,
        MB_SAY(page, "Description of the algorithms", "Описание реализованных алгоритмов"));
    put_choices(page);
    mb_put_bounds_kept(page);
    for (size_t i = 0; i < run->used_count; i++) {
        const mb_method_used *method = &run->used[i];
        put_with_family(page, method, method->description);
        if (!has_prose(method->description))
            put_summary(page, method);
        if (i == 0 && run->result->action_count > 0)
            put_actions(page);
    }
}
