/* Part 2: the methods that ran, each described once. */
#include "plots/writeup/descriptions.h"
#include "plots/writeup/page.h"

#include "text/array.h"
#include <string.h>

typedef struct described {
    const char *names[4 * MB_MOST_USED];
    size_t count;
} described;

static const mb_description *find(const char *name) {
    const mb_description *const tables[] = {mb_descent_descriptions, mb_step_descriptions,
                                            mb_search_descriptions, mb_other_descriptions};
    for (size_t t = 0; name && t < MB_COUNT(tables); t++)
        for (const mb_description *d = tables[t]; d->name; d++)
            if (strcmp(d->name, name) == 0)
                return d;
    return NULL;
}

bool mb_writeup_describes(const char *name) {
    return find(name) != NULL;
}

static bool is_new(described *done, const char *name) {
    for (size_t i = 0; i < done->count; i++)
        if (strcmp(done->names[i], name) == 0)
            return false;
    done->names[done->count++] = name;
    return true;
}

static void put_once(mb_page *page, described *done, const mb_description *d) {
    if (!d || !is_new(done, d->name))
        return;
    mb_page_heading(page, 2, MB_PHRASE(page, d->title));
    mb_put(&page->pending, MB_PHRASE(page, d->text));
}

static void put_method(mb_page *page, described *done, const mb_method_used *method) {
    const mb_description *d = method->outside ? NULL : find(method->name);
    if (d) {
        put_once(page, done, find(d->before));
        put_once(page, done, d);
        for (size_t i = 0; i < MB_COUNT(d->after); i++)
            put_once(page, done, find(d->after[i]));
    } else if (is_new(done, method->name)) {
        mb_page_heading(page, 2, method->name);
        MB_TELL(page, "This method is outside code. Its summary: ",
                "Метод реализован внешней программой. Её краткое описание: ");
        mb_page_plain(page, method->summary ? method->summary : method->name);
        mb_page_put(page, ".");
    }
}

static void put_name(mb_page *page, const char *name) {
    const mb_description *d = find(name);
    if (d)
        MB_TELL(page, "“%s”", "«%s»", MB_PHRASE(page, d->title));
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
        const mb_description *d = find(action->method);
        if (action->method)
            MB_TELL(page, "Stage %d. %s", "Этап %d. %s", ++stage,
                    d ? MB_PHRASE(page, d->title) : action->method);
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
    described done = {0};
    mb_page_heading(
        page, 1,
        MB_SAY(page, "Description of the algorithms", "Описание реализованных алгоритмов"));
    put_choices(page);
    for (size_t i = 0; i < run->used_count; i++) {
        put_method(page, &done, &run->used[i]);
        if (i == 0 && run->result->action_count > 0)
            put_actions(page);
    }
}
