/* Turns a bench folder, an earlier one and a history into the plain data that a report takes. */
#ifndef HARNESS_CLI_SPEED_SOURCE_H
#define HARNESS_CLI_SPEED_SOURCE_H

#include "bench/history/history.h"
#include "harness/report/speed.h"

/* It owns all that `speed` borrows. */
struct speed_source {
    struct bench_folder folder, earlier;
    struct series_list series;
    struct report_speed speed;
};

/* `earlier_path` and `history` may be NULL. Trends come from the earlier folder, or else from the
 * history's change points. The caller clears the source, also after a failure. */
bool speed_source_read(struct speed_source *source, const char *path, const char *earlier_path,
                       struct history *history, struct error *error);
void speed_source_clear(struct speed_source *source);

#endif
