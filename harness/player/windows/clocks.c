#include "harness/player/clocks.h"

#include <windows.h>

enum { NANOSECONDS = 1000000000, FILETIME_NANOSECONDS = 100 };

/* Windows gives a program no hardware counters. */
struct clocks clocks_open(bool timed)
{
    (void)timed;
    return (struct clocks){-1, -1};
}

static uint64_t wall_time(void)
{
    LARGE_INTEGER now, frequency;
    QueryPerformanceCounter(&now);
    QueryPerformanceFrequency(&frequency);
    const uint64_t ticks = (uint64_t)now.QuadPart, per_second = (uint64_t)frequency.QuadPart;
    return ticks / per_second * NANOSECONDS + ticks % per_second * NANOSECONDS / per_second;
}

static uint64_t in_nanoseconds(FILETIME time)
{
    return ((uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime) * FILETIME_NANOSECONDS;
}

/* It moves in the scheduler's ticks, of some 16 ms. */
static uint64_t cpu_time(void)
{
    FILETIME created, ended, kernel, user;
    return GetProcessTimes(GetCurrentProcess(), &created, &ended, &kernel, &user)
               ? in_nanoseconds(kernel) + in_nanoseconds(user)
               : 0;
}

uint64_t clocks_read(const struct clocks *clocks, enum texproof_clock clock)
{
    (void)clocks;
    return clock == TEXPROOF_CLOCK_WALL  ? wall_time()
           : clock == TEXPROOF_CLOCK_CPU ? cpu_time()
                                         : 0;
}
