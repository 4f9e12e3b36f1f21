#include "cli/progress.h"

#include "cli/command.h"
#include "harness/clock.h"
#include "text/number.h"
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { WIDEST_BAR = 30, NARROWEST_BAR = 5 };

cli_duration cli_duration_text(double seconds) {
    cli_duration out;
    int64_t whole = (int64_t)fmin(seconds + 0.5, 1e12);
    if (seconds < 9.95)
        mb_format(out.text, sizeof out.text, "%.1f s", seconds);
    else if (whole < 60)
        mb_format(out.text, sizeof out.text, "%" PRId64 " s", whole);
    else if (whole < 3600)
        mb_format(out.text, sizeof out.text, "%" PRId64 " min %02" PRId64 " s", whole / 60,
                  whole % 60);
    else
        mb_format(out.text, sizeof out.text, "%" PRId64 " h %02" PRId64 " min", whole / 3600,
                  whole / 60 % 60);
    return out;
}

cli_progress cli_progress_begin(void) {
    const char *term = getenv("TERM");
    double now = mb_clock();
    return (cli_progress){.terminal = isatty(STDERR_FILENO) && !(term && strcmp(term, "dumb") == 0),
                          .began = now,
                          .shown_at = now,
                          .done_before = -1};
}

/* A line that wrapped could not be drawn over, so it is cut to the terminal. */
static void draw_bar(const char *words, double share) {
    struct winsize size = {0};
    int columns = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
    int width = columns - 52 < WIDEST_BAR ? columns - 52 : WIDEST_BAR;
    char bar[WIDEST_BAR + 1] = "";
    for (int i = 0; i < width; i++)
        bar[i] = i < (int)(share * width) ? '#' : '-';
    char line[256];
    mb_format(line, sizeof line, width >= NARROWEST_BAR ? "[%s] %s" : "%.0s%s", bar, words);
    (void)fprintf(stderr, "\r%.*s\033[K", columns - 1, line); /* nowhere to tell of a failure */
}

void cli_progress_update(cli_progress *progress, int64_t done, int64_t total) {
    double now = mb_clock();
    if (progress->done_before < 0) {
        progress->done_before = done;
        progress->began = now;
    }
    /* Lines thin out, so that the log of a long job stays short. */
    double elapsed = now - progress->began;
    if (now - progress->shown_at < (progress->terminal ? 0.1 : fmax(5, elapsed / 10)) || total == 0)
        return;
    progress->shown_at = now;
    double made = (double)(done - progress->done_before);
    char left[64] = "";
    if (made > 0)
        mb_format(left, sizeof left, ", %s left",
                  cli_duration_text(elapsed * (double)(total - done) / made).text);
    char words[160];
    mb_format(words, sizeof words, "%" PRId64 "%%, %" PRId64 " of %" PRId64 " runs%s",
              100 * done / total, done, total, left);
    progress->drawn = progress->terminal;
    if (progress->terminal)
        draw_bar(words, (double)done / (double)total);
    else
        cli_note("%s", words);
}

void cli_progress_end(cli_progress *progress) {
    if (progress->drawn)
        (void)fputs("\r\033[K", stderr);
    progress->drawn = false;
}
