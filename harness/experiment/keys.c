#include "harness/experiment/keys.h"

static const mb_key SWEEP[] = {
    {"dimensions", MB_FORM_TEXT, false},
    {"problems", MB_FORM_NAMES, false},
    {"transforms", MB_FORM_NAMES, false},
    {"solvers", MB_FORM_NAMES, false},
    {"steps", MB_FORM_NAMES, false},
    {"tolerances", MB_FORM_NUMBERS, false},
    {"starts", MB_FORM_TEXT, false},
    {"repeats", MB_FORM_TEXT, false},
    {"jitter", MB_FORM_TEXT, false},
    {"seed", MB_FORM_TEXT, false},
    {"budget", MB_FORM_TEXT, false},
    {"verdict-budget", MB_FORM_TEXT, false},
    {"tau", MB_FORM_TEXT, false},
    {"timeout", MB_FORM_TEXT, false},
    {0},
};

static const mb_key PROBLEM[] = {
    {"formula", MB_FORM_TEXT, true},     {"plugin", MB_FORM_TEXT, true},
    {"command", MB_FORM_COMMAND, true},  {"problem", MB_FORM_TEXT, true},
    {"start", MB_FORM_NUMBERS, true},    {"interval", MB_FORM_NUMBERS, true},
    {"bounds", MB_FORM_BOUNDS, true},    {"minimum", MB_FORM_TEXT, true},
    {"derivatives", MB_FORM_TEXT, true}, {"timeout", MB_FORM_TEXT, false},
    {"directory", MB_FORM_TEXT, true},   {"digest", MB_FORM_TEXT, true},
    {"residuals", MB_FORM_TEXT, true},   {"truth", MB_FORM_TEXT, true},
    {"pieces", MB_FORM_TEXT, true},      {0},
};

static const mb_key SOLVER[] = {
    {"method", MB_FORM_TEXT, true},
    {"plugin", MB_FORM_TEXT, true},
    {"command", MB_FORM_COMMAND, true},
    {"steps", MB_FORM_NAMES, false},
    {"needs", MB_FORM_TEXT, true},
    {"timeout", MB_FORM_TEXT, false},
    {"directory", MB_FORM_TEXT, true},
    {"digest", MB_FORM_TEXT, true},
    {0},
};

static const mb_key STEP[] = {
    {"method", MB_FORM_TEXT, true},   {"plugin", MB_FORM_TEXT, true},
    {"timeout", MB_FORM_TEXT, false}, {"directory", MB_FORM_TEXT, true},
    {"digest", MB_FORM_TEXT, true},   {0},
};

const mb_key *mb_section_keys(mb_section_kind kind) {
    static const mb_key *const tables[] = {PROBLEM, SOLVER, STEP, SWEEP};
    return tables[kind];
}

const mb_key *mb_key_find(mb_section_kind kind, const char *name) {
    for (const mb_key *key = mb_section_keys(kind); key->name; key++)
        if (mb_same_name(key->name, name))
            return key;
    return NULL;
}

void mb_keys_offer(mb_section_kind kind, mb_nearest *nearest) {
    for (const mb_key *key = mb_section_keys(kind); key->name; key++)
        mb_nearest_offer(nearest, key->name);
}
