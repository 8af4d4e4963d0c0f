/* Writes index.html: one static page about a run folder or a bench folder, which needs no server
 * and no network. */
#ifndef HARNESS_REPORT_REPORT_H
#define HARNESS_REPORT_REPORT_H

#include "cases/support/support.h"

/* Reads the finished run in `folder` and writes `folder`/index.html, all or nothing. */
bool report_write(const char *folder, struct error *error);

#endif
