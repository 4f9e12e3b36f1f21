/* Filling in an mb_error. The macros have the value false, for `return MB_FAIL(...)`. */
#ifndef MB_TEXT_FAIL_H
#define MB_TEXT_FAIL_H

#include <minbench/error.h>
#include <stdbool.h>

#define MB_PRINTF(spec, first) __attribute__((format(printf, spec, first)))

MB_PRINTF(3, 4) void mb_error_set(mb_error *error, mb_code code, const char *format, ...);

/* Puts the place in front of the cause: "sweep.ini:3: " + message. */
MB_PRINTF(2, 3) void mb_error_prefix(mb_error *error, const char *format, ...);

/* "cannot VERB 'PATH': " and the text of errno. */
void mb_error_system(mb_error *error, const char *verb, const char *path);

/* Hides the constant, which compilers would call unused where a macro stands as a statement. */
static inline bool mb_failed(void) {
    return false;
}

#define MB_FAIL(error, code, ...) (mb_error_set(error, code, __VA_ARGS__), mb_failed())
#define MB_BAD_INPUT(error, ...) MB_FAIL(error, MB_ERR_INPUT, __VA_ARGS__)
#define MB_NO_MEMORY(error) MB_FAIL(error, MB_ERR_MEMORY, "out of memory")
#define MB_FAIL_AT(error, ...) (mb_error_prefix(error, __VA_ARGS__), mb_failed())
#define MB_FAIL_SYSTEM(error, verb, path) (mb_error_system(error, verb, path), mb_failed())

#endif
