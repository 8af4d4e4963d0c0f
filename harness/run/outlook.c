#include "harness/run/outlook.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cases/support/support.h"

enum kind {
    KIND_COMPILING, /* llvmpipe with an empty shader cache */
    KIND_CACHED,    /* the same with a full one */
    KIND_SAMPLING,  /* softpipe, which has no shaders to compile */
    KIND_EVEN,      /* every case takes as long, as over a slow link */
    KIND_COUNT
};

/* A kind counts if its misfit is within this of the least. */
static const double MISFIT_MARGIN = 0.1;
/* Even a driver that is just like one kind runs this much faster or slower at times. */
static const double LEAST_SPREAD = 1.2;

/* The time of one case, in percent of the suite's mean. `make update-paces` writes the rows. */
static const struct topic_pace {
    const char *topic;
    float percent[KIND_EVEN];
} paces[] = {
#include "harness/run/paces.inc"
};

enum { OTHER_TOPICS = COUNT_OF(paces), TALLY_COUNT };

struct outlook {
    struct tally {
        size_t left, finished;
        double seconds;
    } tallies[TALLY_COUNT];
};

struct outlook *outlook_create(void)
{
    return allocate(1, sizeof(struct outlook));
}

void outlook_destroy(struct outlook *outlook)
{
    free(outlook);
}

static int compare_name_with_pace(const void *key, const void *row)
{
    const char *name = key, *topic = ((const struct topic_pace *)row)->topic;
    size_t length = strcspn(name, ".");
    if (name[length])
        length += 1 + strcspn(name + length + 1, ".");
    const int order = strncmp(name, topic, length);
    return order ? order : -(topic[length] != '\0');
}

static struct tally *tally_of(struct outlook *outlook, const char *name)
{
    const struct topic_pace *pace =
        bsearch(name, paces, COUNT_OF(paces), sizeof *paces, compare_name_with_pace);
    return &outlook->tallies[pace ? pace - paces : OTHER_TOPICS];
}

void outlook_plan(struct outlook *outlook, const char *name)
{
    tally_of(outlook, name)->left++;
}

void outlook_finish(struct outlook *outlook, const char *name, double seconds)
{
    struct tally *tally = tally_of(outlook, name);
    tally->left--;
    tally->finished++;
    tally->seconds += seconds;
}

static double pace_of(size_t topic, enum kind kind)
{
    return topic == OTHER_TOPICS || kind == KIND_EVEN ? 100 : paces[topic].percent[kind];
}

struct forecast {
    double left;   /* as a multiple of what is finished */
    double misfit; /* between the topics' shares of the time so far and the kind's; 0 to 2 */
};

static struct forecast forecast_as(const struct outlook *outlook, enum kind kind)
{
    double left = 0, finished = 0, seconds = 0;
    for (size_t i = 0; i < TALLY_COUNT; i++) {
        left += (double)outlook->tallies[i].left * pace_of(i, kind);
        finished += (double)outlook->tallies[i].finished * pace_of(i, kind);
        seconds += outlook->tallies[i].seconds;
    }
    if (seconds <= 0)
        return (struct forecast){0};
    struct forecast forecast = {left / finished};
    for (size_t i = 0; i < TALLY_COUNT; i++)
        forecast.misfit += fabs(outlook->tallies[i].seconds / seconds -
                                (double)outlook->tallies[i].finished * pace_of(i, kind) / finished);
    return forecast;
}

struct time_left outlook_time_left(const struct outlook *outlook, double elapsed)
{
    struct forecast forecasts[KIND_COUNT];
    double least_misfit = INFINITY;
    for (enum kind kind = 0; kind < KIND_COUNT; kind++) {
        forecasts[kind] = forecast_as(outlook, kind);
        least_misfit = fmin(least_misfit, forecasts[kind].misfit);
    }
    const double spread = LEAST_SPREAD + least_misfit;
    struct time_left left = {INFINITY, 0};
    for (enum kind kind = 0; kind < KIND_COUNT; kind++) {
        if (forecasts[kind].misfit > least_misfit + MISFIT_MARGIN)
            continue;
        left.least = fmin(left.least, elapsed * forecasts[kind].left / spread);
        left.most = fmax(left.most, elapsed * forecasts[kind].left * spread);
    }
    return left;
}
