#include "harness/player/clocks.h"

#include <linux/perf_event.h>
#include <malloc.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

static int open_counter(uint64_t event)
{
    struct perf_event_attr attributes = {
        .type = PERF_TYPE_HARDWARE,
        .size = sizeof attributes,
        .config = event,
        .read_format = PERF_FORMAT_TOTAL_TIME_ENABLED | PERF_FORMAT_TOTAL_TIME_RUNNING,
        .inherit = 1,
        .exclude_kernel = 1, /* which needs no privilege */
        .exclude_hv = 1,
    };
    return (int)syscall(SYS_perf_event_open, &attributes, 0, -1, -1, PERF_FLAG_FD_CLOEXEC);
}

static uint64_t read_counter(int file)
{
    struct {
        uint64_t count, enabled_ns, running_ns;
    } reading;
    if (file < 0 || read(file, &reading, sizeof reading) != sizeof reading || !reading.running_ns)
        return 0;
    /* The kernel shares counters out in time when there are too few. */
    return (uint64_t)((double)reading.count *
                      ((double)reading.enabled_ns / (double)reading.running_ns));
}

/* glibc raises these as a process frees large blocks. Until then a driver that allocates as it
 * draws spends most of its time in page faults, so a workload's time would depend on which others
 * came before it. These are the values that they end at. */
static void settle_allocator(void)
{
#ifdef M_MMAP_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

struct clocks clocks_open(bool timed)
{
    if (!timed)
        return (struct clocks){-1, -1};
    settle_allocator();
    return (struct clocks){open_counter(PERF_COUNT_HW_CPU_CYCLES),
                           open_counter(PERF_COUNT_HW_INSTRUCTIONS)};
}

uint64_t clocks_read(const struct clocks *clocks, enum texproof_clock clock)
{
    if (clock == TEXPROOF_CLOCK_CYCLES)
        return read_counter(clocks->cycles_file);
    if (clock == TEXPROOF_CLOCK_INSTRUCTIONS)
        return read_counter(clocks->instructions_file);
    struct timespec now;
    clock_gettime(clock == TEXPROOF_CLOCK_CPU ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}
