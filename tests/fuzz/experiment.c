/* Reads and plans an experiment, with outside code refused. Whatever is accepted must resolve to a
   text that resolves to itself. */
#include "harness/experiment/plan.h"
#include "text/decode.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Planning builds each rotation and each generated problem, which takes long at a great size. */
static bool names_a_size(const char *text) {
    for (const char *colon = text; (colon = strchr(colon, ':')); colon++)
        if (strspn(colon + 1, "0123456789.eE+") > 2)
            return true;
    return false;
}

static bool resolve(const char *text, mb_buffer *resolved, mb_error *error) {
    mb_experiment experiment = {0};
    mb_plan plan = {0};
    bool ok = mb_experiment_parse(&experiment, text, "fuzz.ini", error) && !names_a_size(text) &&
              mb_plan_make(&plan, &experiment, true, error);
    mb_put(resolved, mb_buffer_text(&plan.text));
    mb_plan_free(&plan);
    mb_experiment_free(&experiment);
    return ok;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    mb_buffer text = {0};
    mb_buffer once = {0};
    mb_buffer twice = {0};
    mb_error error = {0};
    if (mb_decode(data, size, &text, &error) && resolve(mb_buffer_text(&text), &once, &error) &&
        !names_a_size(once.data) &&
        (!resolve(once.data, &twice, &error) || strcmp(once.data, twice.data) != 0)) {
        (void)fprintf(stderr, "%s\n%s\n%s\n", once.data, mb_buffer_text(&twice), error.message);
        abort();
    }
    mb_buffer_free(&text);
    mb_buffer_free(&once);
    mb_buffer_free(&twice);
    return 0;
}
