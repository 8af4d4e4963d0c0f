/* A workload: a call list with a stretch that is played again and again under the clock.
 *
 * The stretch holds no query or check, and leaves the same image however often it is played. What
 * follows it shows its effect, so that the image can be judged as if it had been played once. */
#ifndef BENCH_WORKLOADS_WORKLOAD_H
#define BENCH_WORKLOADS_WORKLOAD_H

#include "bench/folder.h"
#include "cases/kit/draw.h"
#include "cases/kit/upload.h"

struct workload {
    struct call_list *list; /* owned */
    size_t first, end;      /* the stretch; the call at `end` is a Finish */
    enum rate_unit unit;
    double work;                      /* pixels, bytes, calls or frames in the stretch */
    size_t cache_bytes[CACHE_LEVELS]; /* what its textures may be sized to; never 0 */
    int layers;                       /* 0 unless workload_stack() has made it */
    /* After each Finish. That of zink 22.3 does not wait for what has been flushed; a read must. */
    bool reads_pixel;
};

typedef void workload_builder(struct workload *workload, const void *row);

/* The workloads by name. A row is static. */
struct catalog {
    struct catalog_entry {
        char name[160];
        workload_builder *build;
        const void *row;
        struct workload ready; /* a frame, in place of those two; the catalog owns its list */
    } * entries;
    size_t count, capacity;
};

struct catalog catalog_generate(void);
void catalog_clear(struct catalog *catalog);
/* A pattern is a shell glob. What follows an @ in it is for bench/timing/rows.h. */
bool workload_matches(const char *pattern, const char *name);
/* Keeps the workloads that match one of the patterns. Fails if a pattern matches none. */
bool catalog_select(struct catalog *catalog, const char *const *patterns, size_t pattern_count,
                    struct error *error);
/* Adds a frame of a trace, or any other case, under its own name. Its stretch is all that follows
 * its first Finish, or all of it. Fails if the name is taken, or the stretch cannot be repeated. */
bool catalog_add_frame(struct catalog *catalog, const struct call_list *frame, struct error *error);
/* A cache size of 0 stands for a level that hwloc does not know. The caller destroys the list. */
struct workload workload_build(const struct catalog_entry *entry,
                               const size_t cache_bytes[CACHE_LEVELS]);

/* For the generators. A builder starts with an image of this size, in pixel coordinates. */
enum { WORKLOAD_SIZE = 256 };

/* The formatted name is turned to lower case. */
void catalog_add(struct catalog *catalog, workload_builder *build, const void *row,
                 const char *name_format, ...) PRINTF_LIKE(4);
void begin_stretch(struct workload *workload);
void end_stretch(struct workload *workload, enum rate_unit unit, double work);
/* A stretch that draws one quad over the whole image. */
void time_fill(struct workload *workload, const struct quad *quad);
/* Any bytes are valid S3TC blocks or RGBA texels. They belong to the list. */
struct ref_data random_bytes(struct call_list *list, size_t size);

void add_fill_workloads(struct catalog *catalog);
void add_cache_workloads(struct catalog *catalog);
void add_environment_workloads(struct catalog *catalog);
void add_fragment_workloads(struct catalog *catalog);
void add_upload_workloads(struct catalog *catalog);
void add_state_workloads(struct catalog *catalog);

#endif
