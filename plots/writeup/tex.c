#include "plots/writeup/tex.h"

#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

mb_tex mb_tex_number(double value, int digits) {
    mb_tex tex;
    char plain[40];
    mb_format(plain, sizeof plain, "%.*g", digits, value + 0.0);
    char *exponent = strchr(plain, 'e');
    if (!isfinite(value)) {
        mb_format(tex.text, sizeof tex.text, "%s",
                  isnan(value) ? "\\mathrm{NaN}"
                  : value < 0  ? "-\\infty"
                               : "\\infty");
    } else if (!exponent) {
        mb_format(tex.text, sizeof tex.text, "%s", plain);
    } else {
        *exponent++ = '\0';
        bool unit = strcmp(plain, "1") == 0;
        mb_format(tex.text, sizeof tex.text, "%s%s10^{%ld}", unit ? "" : plain,
                  unit ? "" : "\\cdot ", strtol(exponent, NULL, 10));
    }
    return tex;
}

/* Letters, then perhaps digits. */
static bool is_symbol(const char *name) {
    size_t letters = strspn(name, LETTERS);
    const char *index = name + letters + (name[letters] == '_');
    return letters > 0 && strlen(name) <= 16 && index[strspn(index, "0123456789")] == '\0';
}

bool mb_tex_keeps_names(const mb_problem *problem) {
    for (size_t i = 0; problem->variables && i < problem->n; i++)
        if (!is_symbol(problem->variables[i]))
            return false;
    return true;
}

mb_tex mb_tex_variable(const mb_problem *problem, size_t i) {
    mb_tex tex;
    if (!problem->variables || !mb_tex_keeps_names(problem)) {
        mb_format(tex.text, sizeof tex.text, "x_{%zu}", i + 1);
        return tex;
    }
    const char *name = problem->variables[i];
    int letters = (int)strspn(name, LETTERS);
    const char *index = name + letters + (name[letters] == '_');
    mb_format(tex.text, sizeof tex.text, "%s%.*s%s%s%s%s", letters > 1 ? "\\mathit{" : "", letters,
              name, letters > 1 ? "}" : "", *index ? "_{" : "", index, *index ? "}" : "");
    return tex;
}
