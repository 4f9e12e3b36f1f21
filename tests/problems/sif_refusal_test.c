/* Files that are damaged, too large, or not unconstrained problems. */
#include "problems/sif/sif.h"
#include "tests/problems/checks.h"
#include "text/number.h"
#include <string.h>

SCRATCH_SUITE(sif_refusal);

#define VALLEY SOURCE_DIR "/tests/problems/sif/MBVALLEY.SIF"

static void expect_refusal(const char *text, mb_code code, int line, const char *cause) {
    mb_error error = {0};
    char place[32];
    mb_problem *p = mb_sif_parse(text, "T.SIF", &(mb_list){0}, &error);
    mb_format(place, sizeof place, line ? "T.SIF:%d: " : "T.SIF:", line);
    cr_expect(!p && error.code == code, "%s: %s", cause, error.message);
    expect_contains(error.message, place);
    expect_contains(error.message, cause);
    mb_problem_close(p);
}

/* The fault is to be found on the changed line, or so many lines after it. */
typedef struct change {
    const char *old, *new, *cause;
    int lines_later;
} change;

static void expect_changes_refused(const change *changes, size_t count, mb_code code) {
    const char *text = read_text(VALLEY);
    for (const change *c = changes; c < changes + count; c++) {
        const char *at = strstr(text, c->old);
        cr_assert_not_null(at, "%s", c->old);
        int line = 1 + c->lines_later;
        for (const char *letter = text; letter < at; letter++)
            line += *letter == '\n';
        mb_buffer changed = {0};
        mb_putf(&changed, "%.*s%s%s", (int)(at - text), text, c->new, at + strlen(c->old));
        expect_refusal(changed.data, code, line, c->cause);
        mb_buffer_free(&changed);
    }
}

Test(sif_refusal, damage_gets_its_line_and_cause) {
    static const change changes[] = {
        {"NAME ", "NOME ", "begins with NAME", 0},
        {"BOUNDS", "BONDS", "the nearest is 'BOUNDS'", 0},
        {" XN B(I)      X(I) ", " XN B(I)\tX(I) ", "a tab in column 9", 0},
        {" XN B(I) ", "  XN B(I)", "column 4", 0},
        {" XN B(I) ", " XN B\xC3\xA9(I)", "not plain ASCII", 0},
        {" XN B(I) ", " XQ B(I) ", "no card with the code 'XQ'", 0},
        {" XN B(I) ", " XN B(J) ", "unknown integer parameter 'J'", 0},
        {" XN B(I) ", " XN B(I  ", "closing bracket", 0},
        {"X(I+1)    1.0", "Y(I+1)    1.0", "unknown variable 'Y2'", 0},
        {"X(I+1)    1.0", "X(I+1)    1,0", "'1,0' is not a number", 0},
        {"X(I+1)    1.0", "X(I+1)    1D999", "too large", 0},
        {"X(I+1)    1.0", "X(I+1)", "a number is missing", 0},
        {"4.0 ", "0.0 ", "division by zero", 3},
        {"N         -1", "N         -1.5", "not a whole number", 0},
        {"N         -1", "N         2147483647", "overflows", 0},
        {" ND\nGROUPS", "GROUPS", "no OD or ND closes this loop", -2},
        {" X  X(I)", " X  X(I)\n DI I         1", "straight after DO", 1},
        {"VARIABLES\n", "VARIABLES\n ND\n", "closes no loop", 1},
        {"START POINT", " LO BOX       X2        2.0\n UP BOX       X2        1.5\nSTART POINT",
         "the lower bound of 'X2', 2, is above", 1},
        {" XT E(I)      SQ\n", "", "the element 'E1' has no type", 0},
        {" ZV E(I)      V ", "*ZV E(I)      V ", "is given no variable 'V'", -1},
        {" ZV E(I)      V ", " ZV E(I)      W ", "has no variable 'W'", 0},
        {"V ** 2", "V ** ", "ends too soon", 0},
        {"V ** 2", "V ** 2 )", "cannot go on with ')'", 0},
        {"V ** 2", "W ** 2", "unknown name 'W'", 0},
        {"V ** 2", "SYSTEM( V )", "unknown function 'SYSTEM'", 0},
        {"V ** 2", "SIN( V, V )", "takes one argument", 0},
        {"V ** 2", "V .AND. V", "takes truth values", 0},
        {"V ** 2", "V + V + V + V + V + V + V + V + V + V + V + V", "past column 65", 0},
        {" F                      T * T", " F                      V", "unknown name 'V'", 0},
        {"T * T\nENDATA", "T * T", "ends before ENDATA", 0},
        {"GROUPS        MBVALLEY", "GRUOPS", "no F card defines the group type 'SQUARE'", 0},
        {"INDIVIDUALS\n T  SQ\n F                      V",
         "TEMPORARIES\n R  W\nINDIVIDUALS\n T  SQ\n F                      W", "no value", 4},
    };
    expect_changes_refused(changes, MB_COUNT(changes), MB_ERR_INPUT);
    expect_refusal("", MB_ERR_INPUT, 0, "no NAME card");
}

Test(sif_refusal, constraints_and_fortran_are_named) {
    static const change changes[] = {
        {" XN B(I)", " XG B(I)", "has constraints: the group 'B1' is an inequality", 0},
        {" XN B(I)", " XE B(I)", "the group 'B1' is an equation, and there is an objective", 0},
        {" X  X(I)", " X  X(I)      INTEGER", "takes only whole values", 0},
        {" X  X(I)", " X  X(I)      'INTEGER'", "takes only whole values", 0},
        {"INDIVIDUALS", "TEMPORARIES\n F  BESSEL\nINDIVIDUALS", "external Fortran", 1},
    };
    expect_changes_refused(changes, MB_COUNT(changes), MB_ERR_UNSUPPORTED);
}

#define HEAD "NAME\n IE 1                   1\n IE N                   2000000000\nVARIABLES\n"
#define ENDLESS " DO I         1                        N\n ND\n"

Test(sif_refusal, constraints_are_the_cause_before_size_or_damage) {
    static const struct {
        const char *text, *cause;
        int line;
    } cases[] = {
        {HEAD ENDLESS "GROUPS\n N  F\n XL C\nENDATA\n", "has constraints", 9},
        {HEAD "\tX\nROWS\n  E C\n  N F\nENDATA\n", "has constraints", 8},
        {HEAD ENDLESS "GROUPS\n E  C\nQMATRIX\nENDATA\n", "has constraints", 9},
        {"* classification QLR2-AN-V-V\n" HEAD ENDLESS "ENDATA\n", "has constraints", 0},
        {"* classification NOR2-AN-V-V\n" HEAD ENDLESS "GROUPS\n E  C\nENDATA\n", "too large", 6},
        {HEAD ENDLESS "GROUPS\n N  F\nENDATA\nGROUPS\n G  T\nENDATA\n", "too large", 5},
        {HEAD "    X\nGROUPS\n E  C\nRANGES\n    R         C         1.0\nENDATA\n", "has a range",
         9}};
    for (size_t k = 0; k < MB_COUNT(cases); k++)
        expect_refusal(cases[k].text, MB_ERR_UNSUPPORTED, cases[k].line, cases[k].cause);
}

Test(sif_refusal, the_head_of_a_huge_file_tells_its_cause) {
    mb_error error = {0};
    write_text("A.SIF", "NAME\nROWS\n G  C\n");
    write_text("B.SIF", "NAME\nROWS\n N  C\n");
    shell("yes '*' | head -c 300000 | tee -a A.SIF >>B.SIF; truncate -s 33M A.SIF B.SIF");
    cr_expect_null(mb_problem_open("A.SIF", &error));
    expect_contains(error.message, "A.SIF:3: has constraints");
    cr_expect_null(mb_problem_open("B.SIF", &error));
    expect_contains(error.message, "B.SIF: too large: the limit is 32 MiB");
}

Test(sif_refusal, a_file_cut_short_anywhere_is_refused) {
    const char *text = read_text(VALLEY);
    for (size_t length = 0; length + 1 < strlen(text); length++) {
        mb_buffer part = {0};
        mb_put_bytes(&part, text, length);
        expect_refusal(mb_buffer_text(&part), MB_ERR_INPUT, 0, "");
        mb_buffer_free(&part);
    }
}

Test(sif_refusal, the_limits_hold) {
    static const char *const cases[][2] = {
        {"DO I 1_HUGE;ND", "16000000 steps"},
        {"X X;DO I 1_K;DO J 1_K;IA L J 1;ND", "16000200 steps"},
        {"DO I 1_K;DO J 1_K;X X(I,J);ND", "250000 variables"},
        {"GROUPS;DO I 1_K;DO J 1_K;XN G(I,J);OD;OD", "1000000 groups"},
        {"DO A 1_1;DO B 1_1;DO C 1_1;DO D 1_1;DO E 1_1;DO F 1_1;DO G 1_1;DO H 1_1;DO I 1_1;ND",
         "8 loops"}};
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        char text[256];
        mb_format(text, sizeof text,
                  "NAME\nFREE FORMAT\nIE 1_1;IE K_60000;IE HUGE_2000000000;VARIABLES\n%s\nENDATA\n",
                  cases[k][0]);
        expect_refusal(text, MB_ERR_UNSUPPORTED, 4, cases[k][1]);
    }
}

Test(sif_refusal, a_wrong_setting_is_explained) {
    static const char *const cases[][2] = {
        {VALLEY ":M=3", "no parameter 'M' can be set; the file has N, STEEP"},
        {VALLEY ":N=2.5", "whole number"},
        {VALLEY ":100", "not a setting such as N=100"},
        {VALLEY ":N=3:n=4", "set twice"},
        {VALLEY ":N=0", "with N=0: the problem has no variables"},
        {"absent.sif", "cannot read 'absent.sif'"}};
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        mb_error error = {0};
        cr_expect_null(mb_problem_open(cases[k][0], &error));
        expect_contains(error.message, cases[k][1]);
    }
}
