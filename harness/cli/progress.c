/* Shows how a run is getting on: a bar on a terminal, a line now and then in a log. */
#include "cases/support/clock.h"
#include "harness/cli/run_front.h"
#include "harness/results/baseline_folder.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_WIDTH = 20, LINE_SIZE = 160 };
static const double BAR_SECONDS = 0.1, LOG_SECONDS = 10;
/* Before this, the start of the driver weighs too much for a forecast. */
static const double SETTLING_SECONDS = 3;

static void print_borrowing(const struct run *run)
{
    char *name = baseline_release_file_name(&run->driver);
    printf("          There is no %s for this release. The known bugs of its neighbours\n"
           "          are expected but not demanded, so only a new failure is unexpected.\n",
           name);
    free(name);
}

static void print_heading(const struct run_progress *progress)
{
    const struct run *run = progress->run;
    printf("Driver:   %s, %s (%s)\n", run->driver.renderer, run->driver.version, run->driver.spec);
    printf("Bits:     %s\n", run->driver.precision);
    printf("Cases:    %zu%s", run->planned, run->quick ? " of the quick tier" : "");
    if (run->shard_count > 1)
        printf(" in shard %d/%d", run->shard, run->shard_count);
    if (progress->resumed)
        printf(", %zu of them done before", progress->resumed);
    printf("; %d job%s, profile %s", run->jobs, plural((size_t)run->jobs), run->profile);
    if (run->allowed)
        printf(", allowing %s", run->allowed);
    printf("\nBaseline: %s\n", run->baseline_path ? run->baseline_path : "none");
    if (run->baseline_borrowed)
        print_borrowing(run);
    fflush(stdout);
}

static void describe(const struct run_progress *progress, double elapsed, char line[LINE_SIZE])
{
    const size_t done = progress->run->result_count, planned = progress->run->planned;
    char outlook[64] = "";
    if (progress->phase == PHASE_REPLAYS) {
        snprintf(outlook, sizeof outlook, ", %zu tried again", progress->replayed);
    } else if (progress->outlook && elapsed > SETTLING_SECONDS) {
        const struct time_left left = outlook_time_left(progress->outlook, elapsed);
        const long least = (long)floor(left.least), most = (long)ceil(left.most);
        if (most > 0)
            snprintf(outlook, sizeof outlook, ", %ld:%02ld to %ld:%02ld left", least / 60,
                     least % 60, most / 60, most % 60);
    }
    snprintf(line, LINE_SIZE, "%zu/%zu cases, %zu unexpected%s", done, planned,
             progress->unexpected, outlook);
}

static void draw_bar(const struct run_progress *progress, const char *text)
{
    char bar[BAR_WIDTH + 1] = "";
    memset(bar, '#', progress->run->result_count * BAR_WIDTH / progress->run->planned);
    char line[2 * LINE_SIZE];
    snprintf(line, sizeof line, "[%-*s] %s", BAR_WIDTH, bar, text);
    /* A line that wraps cannot be drawn over. */
    struct winsize size = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    fprintf(stderr, "\r%.*s\033[K", size.ws_col ? size.ws_col - 1 : LINE_SIZE, line);
}

void progress_show(const struct run_progress *progress)
{
    /* A process has one standard error, and shows one run at a time. */
    static bool is_terminal;
    static enum run_phase last_phase;
    static double start, last_shown;
    const double now = monotonic_seconds();
    if (progress->phase == PHASE_STARTED) {
        const char *terminal = getenv("TERM");
        is_terminal = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
        start = last_shown = now;
        print_heading(progress);
    } else if (progress->phase == PHASE_OVER) {
        if (is_terminal)
            fputs("\r\033[K", stderr);
    } else if (now - last_shown >= (is_terminal ? BAR_SECONDS : LOG_SECONDS) ||
               (is_terminal && progress->phase != last_phase)) {
        char line[LINE_SIZE];
        describe(progress, now - start, line);
        if (is_terminal)
            draw_bar(progress, line);
        else
            fprintf(stderr, "%s\n", line);
        last_shown = now;
    }
    last_phase = progress->phase;
}
