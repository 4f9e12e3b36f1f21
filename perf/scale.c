/* The command on a million runs: time, and the peak memory of its largest process. */
#include "harness/clock.h"
#include "harness/sweep/sweep.h"
#include "perf/perf.h"
#include "text/array.h"
#include "text/number.h"
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ROUNDS = 3 };

typedef struct usage {
    double seconds, megabytes;
} usage;

#define WORDS(...) ((char *const[]){"minbench", __VA_ARGS__, NULL})
#define SWEEP(starts, ...)                                                                         \
    WORDS("run", "--problems", "core", "--solvers", "nelder-mead,bfgs,lbfgs,cg,hooke-jeeves",      \
          "--tolerances", "1e-6", "--budget", "1000", "--starts", starts, "--force", __VA_ARGS__)

static bool measure(char *const *words, usage *used, mb_error *error) {
    used->seconds = -mb_clock();
    pid_t child = fork();
    if (child == 0) {
        int null = open("/dev/null", O_WRONLY);
        if (null >= 0 && dup2(null, STDOUT_FILENO) >= 0 && dup2(null, STDERR_FILENO) >= 0)
            execv(MINBENCH, words);
        _exit(127);
    }
    int status = 0;
    struct rusage resources;
    if (child < 0 || wait4(child, &status, 0, &resources) < 0 || status != 0)
        return MB_FAIL(error, MB_ERR_IO, "`minbench %s` failed; is there room for 2 GB here?",
                       words[1]);
    used->seconds += mb_clock();
    used->megabytes = (double)resources.ru_maxrss * 1024 / 1e6;
    return true;
}

static bool report_command(char *const *words, double most_seconds, double most_megabytes,
                           mb_error *error) {
    usage used;
    char name[64];
    if (!measure(words, &used, error))
        return false;
    mb_format(name, sizeof name, "%s on a million runs, MB", words[1]);
    perf_report(name, used.megabytes, PERF_AT_MOST, most_megabytes, "one call, %.1f s",
                used.seconds);
    mb_format(name, sizeof name, "%s on a million runs, seconds", words[1]);
    if (most_seconds > 0)
        perf_report(name, used.seconds, PERF_AT_MOST, most_seconds, "one call");
    return true;
}

/* 22 problems by 5 solvers by 910 starts are 100,100 runs. */
static bool report_growth(mb_error *error) {
    double ratios[ROUNDS], seconds[ROUNDS], megabytes[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        usage few, many;
        unlink("perf-few.h5");
        unlink("perf-many.h5");
        if (!measure(SWEEP("910", "-o", "perf-few.h5"), &few, error) ||
            !measure(SWEEP("9100", "-o", "perf-many.h5"), &many, error))
            return false;
        ratios[round] = many.seconds / few.seconds;
        seconds[round] = many.seconds;
        megabytes[round] = many.megabytes;
    }
    perf_report("a million runs against 100,000", mb_median(ratios, ROUNDS), PERF_AT_MOST, 11,
                "%.1f s", mb_median(seconds, ROUNDS));
    perf_report("run on a million runs, MB", mb_median(megabytes, ROUNDS), PERF_AT_MOST, 150,
                "all cores");
    return true;
}

bool perf_scale(mb_error *error) {
    static const char *const files[] = {"perf-few.h5", "perf-many.h5", "perf-0.h5", "perf-1.h5",
                                        "perf-merged.h5"};
    usage unused;
    bool ok =
        report_growth(error) &&
        measure(SWEEP("9100", "--shard", "0/2", "-o", "perf-0.h5"), &unused, error) &&
        measure(SWEEP("9100", "--shard", "1/2", "-o", "perf-1.h5"), &unused, error) &&
        report_command(WORDS("merge", "perf-0.h5", "perf-1.h5", "--force", "-o", "perf-merged.h5"),
                       0, 150, error) &&
        report_command(WORDS("export", "perf-many.h5", "--format", "csv"), 0, 150, error) &&
        report_command(WORDS("table", "perf-many.h5"), 5, 500, error) &&
        report_command(WORDS("profile", "perf-many.h5"), 5, 500, error) &&
        report_command(WORDS("compare", "perf-many.h5", "perf-merged.h5"), 5, 500, error);
    for (size_t i = 0; i < MB_COUNT(files); i++)
        unlink(files[i]);
    return ok;
}
