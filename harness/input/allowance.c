#include "harness/input/allowance.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* The child watches itself, at this interval of its own processor time. A limit on its address
 * space would not do: sanitizers reserve terabytes. */
enum { WATCH_MICROSECONDS = 5000 };

enum ending { ENDING_DIED, ENDING_DONE, ENDING_FAILED, ENDING_TOO_SLOW, ENDING_TOO_LARGE };

/* In memory that the child shares with its parent. */
struct report {
    volatile enum ending ending;
    struct error error;
    max_align_t output[];
};

/* For the child's signal handler. */
static struct allowance child_allowance;
static struct report *child_report;

static _Noreturn void end_child(enum ending ending)
{
    child_report->ending = ending;
    _exit(EXIT_SUCCESS);
}

static size_t peak_bytes(void)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    return (size_t)usage.ru_maxrss * 1024;
}

static void check_allowance(int signal_number)
{
    (void)signal_number;
    if (child_allowance.memory_bytes && peak_bytes() > child_allowance.memory_bytes)
        end_child(ENDING_TOO_LARGE);
    if (child_allowance.seconds > 0 && (double)clock() / CLOCKS_PER_SEC > child_allowance.seconds)
        end_child(ENDING_TOO_SLOW);
}

static _Noreturn void work_in_child(struct allowance allowance, const struct bounded_work *work,
                                    struct report *report)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    /* What the parent already held is not the file's doing. */
    if (allowance.memory_bytes)
        allowance.memory_bytes += peak_bytes();
    child_allowance = allowance;
    child_report = report;

    const struct timeval interval = {.tv_usec = WATCH_MICROSECONDS};
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = check_allowance, .sa_flags = SA_RESTART},
              NULL);
    setitimer(ITIMER_PROF, &(struct itimerval){interval, interval}, NULL);
    const bool done = work->run(work->input, report->output, &report->error);
    end_child(done ? ENDING_DONE : ENDING_FAILED);
}

static bool conclude(struct allowance allowance, const struct bounded_work *work,
                     const struct report *report, struct error *error)
{
    switch (report->ending) {
    case ENDING_DONE:
        if (work->output_size)
            memcpy(work->output, report->output, work->output_size);
        return true;
    case ENDING_FAILED:
        *error = report->error;
        return false;
    case ENDING_TOO_SLOW:
        return fail(error, "%s: the reference alone needs more than %g s for it (--timeout)",
                    work->subject, allowance.seconds);
    case ENDING_TOO_LARGE:
        return fail(error, "%s: the reference alone needs more than %zu MB for it (--memory-limit)",
                    work->subject, allowance.memory_bytes >> 20);
    case ENDING_DIED:
        break;
    }
    return fail(error, "%s: the reference crashed or ran out of memory on it", work->subject);
}

bool run_within(struct allowance allowance, const struct bounded_work *work, struct error *error)
{
    const size_t size = sizeof(struct report) + work->output_size;
    struct report *report =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (report == MAP_FAILED)
        return fail(error, "cannot share memory with a process: %s", strerror(errno));
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0)
        work_in_child(allowance, work, report);
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR) {
    }
    const bool done = child > 0 ? conclude(allowance, work, report, error)
                                : fail(error, "cannot start a process: %s", strerror(errno));
    munmap(report, size);
    return done;
}
