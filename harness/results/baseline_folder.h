/* A folder of baselines: which of its files apply to a driver, by its renderer and its release. */
#ifndef HARNESS_RESULTS_BASELINE_FOLDER_H
#define HARNESS_RESULTS_BASELINE_FOLDER_H

#include "cases/text/span.h"
#include "harness/results/run.h"

/* The first two numbers of the driver's own version, such as 26.2. */
struct release {
    unsigned major, minor;
};

/* From a GL_VERSION such as "4.6 (Compatibility Profile) Mesa 26.2.3". False if it has none. */
bool release_of_driver(const char *version, struct release *release);

/* A comment line that starts so and ends in a release says which one the baseline is for. */
#define RELEASE_LINE "# texproof release "
bool is_release_line(struct text_span line);

enum { MAX_CHOSEN_BASELINES = 2 };

/* It owns its paths. */
struct baseline_choice {
    char *paths[MAX_CHOSEN_BASELINES];
    size_t count;
    /* None is for the driver's release. These are for the nearest before it and after it. */
    bool borrowed;
    bool first_is_older; /* than the driver */
};

/* False if a file cannot be read, or its release line is wrong. The caller clears the choice. */
bool baseline_choose(const char *folder, const struct run_driver *driver,
                     struct baseline_choice *choice, struct error *error);
void baseline_choice_clear(struct baseline_choice *choice);

/* What a driver's own file would be called, such as "llvmpipe-26.2.csv". The caller frees it. */
char *baseline_release_file_name(const struct run_driver *driver);

#endif
