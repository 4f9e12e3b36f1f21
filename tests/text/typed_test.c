#include "numerics/pcg.h"
#include "tests/support/support.h"
#include "text/list.h"
#include "text/names.h"
#include "text/number.h"
#include <stdlib.h>
#include <string.h>

TestSuite(typed, .timeout = TEST_SECONDS);

Test(typed, numbers_read_back_exactly) {
    mb_pcg pcg = mb_pcg_seed(1, 0);
    for (int i = 0; i < 2000; i++) {
        double value = ldexp(mb_pcg_uniform(&pcg, -1, 1), (int)mb_pcg_below(&pcg, 2000) - 1000);
        cr_assert_eq(strtod(mb_number_text(value).text, NULL), value);
    }
    cr_expect_str_eq(mb_number_text(0.1).text, "0.1");
}

Test(typed, numbers_are_taken_as_people_write_them) {
    double value = 0;
    int64_t whole = 0;
    cr_expect(mb_parse_number(" \u22121,5e2 ", &value, NULL) && value == -150);
    cr_expect(mb_parse_integer("1e6", 0, 1000000, &whole, NULL) && whole == 1000000);
    cr_expect_not(mb_parse_number("1.5x", &value, NULL));
    cr_expect_not(mb_parse_number("", &value, NULL));
    cr_expect_not(mb_parse_number("1e999", &value, NULL));
    cr_expect_not(mb_parse_integer("1,000", 0, 1000000, &whole, NULL));
    cr_expect_not(mb_parse_integer("100.000", 0, 1000000, &whole, NULL));
    cr_expect(mb_parse_integer("100.0", 0, 1000000, &whole, NULL) && whole == 100);
    cr_expect_not(mb_parse_integer("2.5", 0, 10, &whole, NULL));
}

Test(typed, lists_take_quotes_semicolons_and_a_trailing_comma) {
    mb_list list = {0};
    cr_assert(mb_list_split(&list, " a , \"b, c;\",it's,", NULL) && list.count == 3);
    cr_expect_str_eq(list.items[1], "b, c;");
    cr_expect_str_eq(list.items[2], "it's");
    cr_expect_not(mb_list_split(&list, "a,,b", NULL));
    mb_list_free(&list);
    double *x = NULL;
    size_t count = 0;
    cr_assert(mb_parse_numbers("(-1,2; 1)", &x, &count, NULL));
    cr_expect(count == 2 && x[0] == -1.2 && x[1] == 1);
    free(x);
}

Test(typed, the_nearest_name_is_found) {
    mb_error error;
    size_t index = 0;
    cr_expect(mb_parse_choice("PNG", "svg|png", "format", &index, &error) && index == 1);
    cr_expect_not(mb_parse_choice("nelder", "golden|nelder-mead", "solver", &index, &error));
    expect_contains(error.message, "nearest is 'nelder-mead'");
    cr_expect_not(mb_parse_choice("newuoa", "newton|my-newuoa-2|a-newuoa", "", &index, &error));
    expect_contains(error.message, "nearest is 'a-newuoa'");
    cr_expect_not(mb_parse_choice("c1", "stop|step.c1", "key", &index, &error));
    expect_contains(error.message, "nearest is 'step.c1'");
    cr_expect_not(mb_parse_choice("f", "start|formula", "key", &index, &error));
    expect_contains(error.message, "nearest is 'formula'");
    cr_expect(mb_name_matches("mw-*1", "mw-11") && !mb_name_matches("mw-*1", "mw-12"));
}

Test(typed, a_message_is_utf8_whatever_it_quotes) {
    mb_error error;
    mb_error_set(&error, MB_ERR_INPUT, "'%.3s' and '%s'", "\u0436\u0443\u043A", "\xFF");
    cr_expect_str_eq(error.message, "'\u0436?' and '?'");
}

Test(typed, a_no_break_space_in_a_list_is_a_blank) {
    mb_list list = {0};
    cr_assert(mb_list_split(&list, "\u00A0bfgs\u00A0,\u00A0'a, b'\u00A0,\u00A0", NULL));
    cr_assert_eq(list.count, 2);
    cr_expect_str_eq(list.items[0], "bfgs");
    cr_expect_str_eq(list.items[1], "a, b");
    mb_list_free(&list);
}
