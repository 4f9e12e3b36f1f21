#include "cli/lines.h"
#include "cli/show/show.h"
#include "harness/experiment/uses.h"
#include "harness/outside/outside.h"
#include "plots/words.h"
#include "text/json.h"

enum { MEANING_COLUMN = 6 };

static void put_table(mb_buffer *out, const char *prefix, const mb_param *table) {
    for (; table && table->name; table++) {
        mb_putf(out, "  %s%s = %s    %s %s\n%*s", prefix, table->name, table->fallback,
                table->type == MB_PARAM_CHOICE ? "of" : "in",
                table->range ? table->range : "(-inf, inf)", MEANING_COLUMN, "");
        mb_put_wrapped(out, table->meaning ? table->meaning : "", MEANING_COLUMN);
    }
}

static void put_field(mb_buffer *out, const char *label, const char *text) {
    if (!text)
        return;
    cli_put_label(out, label);
    mb_putf(out, "%s\n", text);
}

static const char *what_it_uses(const mb_method *method) {
    return mb_is_solver(method) && !method->chooses ? mb_uses_name(mb_method_uses(method)) : NULL;
}

/* A one-dimensional method takes a finite box as its interval. */
static bool takes_bounds(const mb_method *method) {
    return method->keeps_bounds || method->search;
}

static void put_text(mb_buffer *out, const mb_method *method) {
    put_field(out, "name", method->name);
    put_field(out, "method", method->summary);
    put_field(out, "source", method->source);
    put_field(out, "sees", what_it_uses(method));
    put_field(out, "step rule", method->default_step);
    if (mb_is_solver(method)) {
        put_field(out, "takes bounds",
                  !takes_bounds(method) ? "no"
                  : method->search      ? "on both sides of its variable"
                                        : "yes");
        mb_putf(out, "\nParameters as a solver%s, with their defaults (--set KEY=VALUE):\n",
                method->search ? " in one variable" : "");
        put_table(out, "", method->params);
        put_table(out, "", method->search ? mb_search_solver_params : NULL);
        put_table(out, "", mb_common_params);
        mb_put(out, mb_is_peer(method->name)
                        ? "\nThis solver has its own stopping test, and ignores stop and rtol.\n"
                        : "");
    }
    if (method->default_step)
        mb_put(out, "  step.KEY\n      a parameter of the step rule; see `minbench show RULE`\n");
    if (method->staged)
        mb_put(out, "  stage1.step, stage2.step\n      a stage's own step rule, whose parameters "
                    "are stage1.step.KEY and stage2.step.KEY\n");
    if (mb_is_step_rule(method) && (method->params || method->search)) {
        mb_put(out, "\nParameters as a step rule, with their defaults (--set step.KEY=VALUE):\n");
        put_table(out, "step.", method->params);
        put_table(out, "step.", method->search ? mb_search_rule_params : NULL);
    }
}

static void put_json_role(mb_json *json, const char *key, const mb_param *const tables[3]) {
    mb_json_open(json, key, '[');
    for (size_t i = 0; i < 3; i++)
        for (const mb_param *param = tables[i]; param && param->name; param++) {
            mb_json_open(json, NULL, '{');
            mb_json_text(json, "name", param->name);
            mb_json_text(json, "default", param->fallback);
            mb_json_text(json, "range", param->range);
            mb_json_text(json, "meaning", param->meaning);
            mb_json_close(json, '}');
        }
    mb_json_close(json, ']');
}

static void put_json(mb_buffer *out, const mb_method *method) {
    mb_json *json = &(mb_json){.out = out};
    mb_json_open(json, NULL, '{');
    mb_json_text(json, "name", method->name);
    mb_json_text(json, "summary", method->summary);
    mb_json_text(json, "source", method->source);
    mb_json_text(json, "step", method->default_step);
    mb_json_text(json, "sees", what_it_uses(method));
    mb_json_flag(json, "takes_bounds", takes_bounds(method) || !mb_is_solver(method));
    if (mb_is_solver(method))
        put_json_role(json, "parameters",
                      (const mb_param *[]){method->params,
                                           method->search ? mb_search_solver_params : NULL,
                                           mb_common_params});
    if (mb_is_step_rule(method))
        put_json_role(json, "step_parameters",
                      (const mb_param *[]){method->params,
                                           method->search ? mb_search_rule_params : NULL, NULL});
    mb_json_close(json, '}');
}

void cli_put_method(mb_buffer *out, const mb_method *method, bool json) {
    (json ? put_json : put_text)(out, method);
}
