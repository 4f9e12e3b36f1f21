/* A results file that has changed on the disk is refused, and never read as other results. */
#include "numerics/pcg.h"
#include "results/hdf5/dataset.h"
#include "tests/results/made.h"
#include "tests/support/support.h"
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

SCRATCH_SUITE(damage);

#define SWEEP "minbench run --problems rosenbrock --solvers bfgs,nelder-mead "

static void flip(int descriptor, uint32_t bit) {
    unsigned char byte = 0;
    cr_assert_eq(pread(descriptor, &byte, 1, bit / 8), 1);
    byte ^= (unsigned char)(1U << bit % 8);
    cr_assert_eq(pwrite(descriptor, &byte, 1, bit / 8), 1);
}

static bool opens(const char *path) {
    mb_reader *reader = mb_reader_open(path, MB_READ_ROWS, NULL);
    bool opened = reader != NULL;
    mb_reader_close(reader);
    return opened;
}

/* The two ends, which tell whether a file has a checksum, and a sample of the rest. With
   MINBENCH_EVERY_BIT set, all of it. */
static void expect_flips_refused(const char *path) {
    enum { END_BITS = 8 * 64, SAMPLE = 1000 };
    int descriptor = open(path, O_RDWR | O_CLOEXEC);
    cr_assert(descriptor >= 0);
    uint32_t bits = 8 * (uint32_t)lseek(descriptor, 0, SEEK_END);
    bool all = getenv("MINBENCH_EVERY_BIT") != NULL;
    uint32_t flips = all ? bits : 2 * END_BITS + SAMPLE;
    mb_pcg pcg = mb_pcg_seed(1, 1);
    for (uint32_t k = 0; k < flips; k++) {
        uint32_t bit =
            all || k < 2 * END_BITS ? (bits - END_BITS + k) % bits : mb_pcg_below(&pcg, bits);
        flip(descriptor, bit);
        cr_assert_not(opens(path), "%s opens with bit %u flipped", path, bit);
        flip(descriptor, bit);
    }
    close(descriptor);
    cr_expect(opens(path));
}

Test(damage, every_flipped_bit_is_refused) {
    cr_assert_eq(shell(SWEEP "--time --shard 0/1 -o plain.h5").status, 0);
    cr_assert_eq(shell(SWEEP "--compress -o small.h5").status, 0);
    expect_flips_refused("plain.h5");
    expect_flips_refused("small.h5");
}

Test(damage, is_found_in_the_last_block_of_a_long_file_and_named) {
    cr_assert_eq(shell(SWEEP "--starts 100 -o a.h5 && cp a.h5 b.h5").status, 0);
    int descriptor = open("b.h5", O_RDWR | O_CLOEXEC);
    cr_assert(descriptor >= 0);
    flip(descriptor, 8 * (uint32_t)(lseek(descriptor, 0, SEEK_END) - 17));
    close(descriptor);
    outcome result = shell("minbench compare a.h5 b.h5");
    cr_expect_eq(result.status, 2);
    expect_contains(result.err, "'b.h5' is damaged: its bytes do not match its checksum");
}

Test(damage, an_edited_file_opens_and_its_data_are_still_checked) {
    cr_assert_eq(shell(SWEEP "-o a.h5").status, 0);
    const char *before = shell("minbench export a.h5").out;
    hid_t file = H5Fopen("a.h5", H5F_ACC_RDWR, H5P_DEFAULT);
    cr_assert(H5Gclose(H5Gcreate2(file, "notes", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)) >= 0);
    cr_assert(H5Fclose(file) >= 0);
    cr_expect_str_eq(shell("minbench export a.h5").out, before);
    outcome result = shell(
        "LC_ALL=C sed s/converged/failed\\\\x00\\\\x00\\\\x00/ a.h5 >b.h5; minbench export b.h5");
    cr_expect_eq(result.status, 2);
    expect_contains(result.err, "/runs cannot be read");
}

/* Never write that file again: it keeps the checksum's definition from drifting. */
Test(damage, a_kept_file_with_a_checksum_opens) {
    cr_assert_eq(shell("cp '%s' a.h5", SOURCE_DIR "/tests/data/format-1-checksum.h5").status, 0);
    cr_expect_str_eq(shell("minbench export a.h5 --format json | grep -c rosenbrock").out, "120\n");
    cr_expect_str_eq(shell("tail -c 16 a.h5 | head -c 8").out, "MINBENCH");
}
