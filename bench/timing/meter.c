#include "bench/timing/meter.h"

#include <linux/perf_event.h>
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

static double read_counter(int fd)
{
    struct {
        uint64_t count, enabled_ns, running_ns;
    } reading;
    if (fd < 0 || read(fd, &reading, sizeof reading) != sizeof reading || !reading.running_ns)
        return 0;
    /* The kernel shares counters out in time when there are too few. */
    return (double)reading.count * ((double)reading.enabled_ns / (double)reading.running_ns);
}

static int64_t read_clock(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

struct meter meter_open(void)
{
    return (struct meter){open_counter(PERF_COUNT_HW_CPU_CYCLES),
                          open_counter(PERF_COUNT_HW_INSTRUCTIONS)};
}

void meter_close(const struct meter *meter)
{
    if (meter->cycles_fd >= 0)
        close(meter->cycles_fd);
    if (meter->instructions_fd >= 0)
        close(meter->instructions_fd);
}

struct meter_totals meter_read(const struct meter *meter)
{
    return (struct meter_totals){(double)read_clock(CLOCK_PROCESS_CPUTIME_ID),
                                 read_counter(meter->cycles_fd),
                                 read_counter(meter->instructions_fd)};
}

int64_t monotonic_ns(void)
{
    return read_clock(CLOCK_MONOTONIC);
}

enum { SIDE = 128, TEXELS = SIDE * SIDE, PASSES = 4 };

static uint32_t blend(uint32_t a, uint32_t b, uint32_t weight)
{
    const uint32_t mask = 0x00FF00FF;
    const uint32_t even = ((a & mask) * (256 - weight) + (b & mask) * weight) >> 8;
    const uint32_t odd = (a >> 8 & mask) * (256 - weight) + (b >> 8 & mask) * weight;
    return (even & mask) | (odd & ~mask);
}

/* The pixels do not wait for each other, so the loop fills the core as a driver's does. A chain of
 * dependent steps would not notice a sibling. `volatile` keeps compilers from reshaping it. */
static void resample(const volatile uint32_t *source, volatile uint32_t *target)
{
    for (uint32_t i = 0; i < TEXELS; i++) {
        const uint32_t position = i * 359, texel = position >> 8;
        target[i] = blend(source[texel % TEXELS], source[(texel + SIDE) % TEXELS], position & 255);
    }
}

double time_calibration_loop(void)
{
    static uint32_t images[2][TEXELS];
    resample(images[0], images[1]); /* brings both into the cache */
    const int64_t start = monotonic_ns();
    for (int pass = 0; pass < PASSES; pass++)
        resample(images[pass % 2], images[1 - pass % 2]);
    return (double)(monotonic_ns() - start);
}
