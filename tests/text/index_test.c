#include "tests/support/support.h"
#include "text/index.h"

TestSuite(index, .timeout = TEST_SECONDS);

Test(index, keeps_keys_in_order_as_it_grows) {
    mb_index tally = {0};
    for (int i = 0; i < 3000; i++)
        mb_index_at_real(&tally, i == 1000 ? -0.0 : i % 1000, 10)->value++;
    cr_assert_eq(tally.count, 1000);
    for (size_t i = 0; i < 1000; i++)
        cr_assert(mb_index_real(tally.entries[i]) == (double)i && tally.entries[i]->value == 13);
    mb_index_free(&tally);
}

Test(index, names_ignore_case_and_strings_do_not) {
    mb_index names = {0}, strings = {0};
    bool added = false;
    size_t number = 9;
    cr_expect(!mb_index_find(&names, "bfgs", &number));
    cr_expect(mb_index_add(&names, "cg", &added, NULL) && added);
    cr_expect(mb_index_add(&names, "Bfgs", &added, NULL) && added);
    cr_expect(mb_index_add(&names, "BFGS", &added, NULL) && !added);
    cr_expect(mb_index_find(&names, "bfgs", &number) && number == 1);
    const char *first = mb_intern(&strings, "bfgs", 4);
    cr_expect_eq(mb_interned_number(mb_intern(&strings, "BFGS", 4)), 1);
    cr_expect_eq(mb_intern(&strings, "bfgs/wolfe", 4), first);
    mb_index_free(&names);
    mb_index_free(&strings);
}
