#include "problems/argument.h"

#include "text/names.h"
#include "text/number.h"
#include <string.h>

bool mb_is_named(const char *typed, const char *name) {
    const char *rest = mb_after_prefix(typed, name);
    return rest && (*rest == '\0' || *rest == ':');
}

static bool read_argument(const mb_param *argument, const char *text, size_t length, double *number,
                          mb_error *error) {
    char typed[64];
    mb_value value = {0};
    if (length >= sizeof typed)
        return MB_BAD_INPUT(error, "the number is too long");
    mb_format(typed, sizeof typed, "%.*s", (int)length, text);
    bool ok = mb_param_set(argument, typed, &value, error);
    *number = value.number;
    return ok;
}

bool mb_read_full_name(const char *typed, const char *name,
                       const mb_param declared[MB_MOST_ARGUMENTS], mb_full_name *full,
                       mb_error *error) {
    const char *rest = typed + strlen(name);
    mb_format(full->text, sizeof full->text, "%s", name);
    size_t k = 0;
    for (; k < MB_MOST_ARGUMENTS && declared[k].name; k++) {
        full->arguments[k] = mb_strtod(declared[k].fallback, NULL);
        if (*rest == '\0')
            continue;
        size_t length = strcspn(++rest, ":"), used = strlen(full->text);
        if (!read_argument(&declared[k], rest, length, &full->arguments[k], error))
            return MB_FAIL_AT(error, "the %s of '%s': ", declared[k].name, name);
        mb_format(full->text + used, sizeof full->text - used, ":%s",
                  mb_number_text(full->arguments[k]).text);
        rest += length;
    }
    if (*rest != '\0' && k == 0)
        return MB_BAD_INPUT(error, "'%s' takes no size or other number after its name", name);
    return *rest == '\0' ||
           MB_BAD_INPUT(error, "too many numbers after '%s', which takes %zu", name, k);
}
