#include "results/setting.h"

#include "text/number.h"
#include <string.h>

size_t mb_unvaried_length(const char *name) {
    const char *equals = strchr(name, '=');
    const char *colon = equals ? memrchr(name, ':', (size_t)(equals - name)) : NULL;
    return colon ? (size_t)(colon - name) : strlen(name);
}

bool mb_varied_at(const char *name, size_t place, mb_varied *varied) {
    const char *at = name + mb_unvaried_length(name);
    for (; *at && place > 0; place--)
        at += 1 + strcspn(at + 1, ":");
    if (!*at)
        return false;
    int length = (int)strcspn(at + 1, ":");
    int key = (int)strcspn(at + 1, "=");
    return key < length && mb_format(varied->key.text, sizeof(mb_label), "%.*s", key, at + 1) &&
           mb_format(varied->value.text, sizeof(mb_label), "%.*s", length - key - 1,
                     at + key + 2) &&
           mb_format(varied->rest.text, sizeof(mb_label), "%.*s%s", (int)(at - name), name,
                     at + 1 + length);
}
