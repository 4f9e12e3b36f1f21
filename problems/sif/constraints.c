#include "problems/sif/constraints.h"

#include "problems/sif/cards.h"
#include <string.h>

int mb_sif_constraint_line(const char *text) {
    mb_sif_heading section = MB_SIF_NO_HEADING;
    bool objective = false, equation = false;
    for (int line = 1; *text && section != MB_SIF_ENDATA; line++) {
        size_t length = strcspn(text, "\n");
        if (length > 0 && *text != ' ' && *text != '*')
            section = mb_sif_heading_of(text, length);
        char kind = 0;
        if (section == MB_SIF_GROUPS && *text == ' ' && length > 4 && text[3] == ' ')
            kind = text[strchr(" XZD", text[1]) ? 2 : 1];
        objective |= kind == 'N' || section == MB_SIF_QUADRATIC;
        equation |= kind == 'E';
        if (kind == 'G' || kind == 'L' || (objective && equation))
            return line;
        text += length + (text[length] == '\n');
    }
    return 0;
}

bool mb_sif_is_classed_as_constrained(const char *text) {
    static const char WORD[] = " classification ";
    const char *code = strstr(text, WORD);
    if (!code)
        return false;
    code += sizeof WORD - 1;
    code += strspn(code, " ");
    return strspn(code, "CLQSO") > 0 && strspn(code + 1, "NLQO") > 0;
}
