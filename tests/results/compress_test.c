#include "tests/support/support.h"
#include <stdlib.h>

SCRATCH_SUITE(compress);

#define SWEEP "minbench run --problems rosenbrock --solvers bfgs,nelder-mead --starts 700 "

static long size_of(const char *path) {
    return strtol(shell("wc -c <%s", path).out, NULL, 10);
}

Test(compress, keeps_the_results_in_less_than_half_the_room) {
    cr_assert_eq(shell(SWEEP "-o plain.h5 && " SWEEP "--compress -o small.h5").status, 0);
    cr_expect_lt(2 * size_of("small.h5"), size_of("plain.h5"));
    outcome same =
        shell("for f in plain small; do for as in json iohanalyzer; do "
              "minbench export $f.h5 --format $as || exit; done >$f; done; cmp plain small");
    cr_expect_eq(same.status, 0, "%s%s", same.out, same.err);
}

Test(compress, gives_the_same_bytes_for_any_jobs_or_shards) {
    outcome same = shell("set -e; run='" SWEEP "'; $run --compress --jobs 1 -o one.h5; "
                         "$run --compress --jobs 3 -o three.h5; cmp one.h5 three.h5; "
                         "for i in 0 1; do $run --shard $i/2 -o plain$i.h5; "
                         "$run --shard $i/2 --compress -o small$i.h5; done; "
                         "minbench merge plain?.h5 --compress -o asked.h5; cmp one.h5 asked.h5; "
                         "minbench merge small?.h5 -o kept.h5; cmp one.h5 kept.h5");
    cr_expect_eq(same.status, 0, "%s%s", same.out, same.err);
}
