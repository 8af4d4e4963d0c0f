/* The report on a run, on a bench, or on both: index.html, one static page that needs no server, no
 * network and no other file, and a short summary in Markdown. */
#ifndef HARNESS_REPORT_REPORT_H
#define HARNESS_REPORT_REPORT_H

#include "harness/report/speed.h"
#include "harness/results/run.h"

/* All that a report is made from. It borrows everything. At least one of `run` and `speed` is set;
 * whatever else is not known is NULL. */
struct report {
    const struct run *run;        /* sorted */
    const struct run *previous;   /* sorted; it may be one that the history kept */
    const char *since;            /* what to call `previous`: a commit or a date */
    const char *commit;           /* of `run` */
    struct failure_list failures; /* of the series of `run`, up to its commit */
    const struct report_speed *speed;
};

/* Each file is written whole or not at all. */
bool report_write_page(const struct report *report, const char *folder, struct error *error);
bool report_write_summary(const struct report *report, const char *path, struct error *error);

#endif
