/* A recording as a file, to be judged where there is no driver: see docs/formats.md. */
#ifndef HARNESS_RUN_RECORDING_FILE_H
#define HARNESS_RUN_RECORDING_FILE_H

#include "harness/driver/driver.h"
#include "harness/recording/recording.h"

bool recording_write(const char *path, const struct call_list *list, const struct driver *driver,
                     const struct recording *recording, struct error *error);
/* Fills an empty recording, which the caller clears even after a failure. The file must be one of
 * this list, and nothing in it is trusted. */
bool recording_read(const char *path, const struct call_list *list, struct recording *recording,
                    struct error *error);

#endif
