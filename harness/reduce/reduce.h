/* The smallest list that a driver still fails in the same way, as a case and as a C program. */
#ifndef HARNESS_REDUCE_REDUCE_H
#define HARNESS_REDUCE_REDUCE_H

#include "harness/reduce/trial.h"

/* It owns the list and the texts. */
struct reduction {
    struct call_list *list;
    char *program;
    char *data;  /* what the program includes, if it is a frame's and has long arrays; or NULL */
    char *draws; /* of a frame: which wrong draw this is, and the others; or NULL */
    struct trial failure; /* of that list, in a fresh process */
    int rounds;           /* above 1 if it fails only now and then, so that the program loops */
    size_t trial_count;
    bool out_of_time; /* it may be possible to reduce it further */
};

/* False if the driver cannot start, or the list cannot run on it or does not fail. The caller
 * clears the reduction either way. */
bool reduce(const struct trial_options *options, const struct call_list *list,
            struct reduction *reduction, struct error *error);
/* The same for the wrong draw of a frame that has this number. For NULL, as reduce(), which takes
 * frame_lead_draw(). */
bool reduce_draw(const struct trial_options *options, const struct call_list *list,
                 const uint32_t *number, struct reduction *reduction, struct error *error);

/* The list as it is, as a program that tests the pixel or value at which the driver fails, or a
 * sample of them if it does not. The caller frees the text. NULL if the driver
 * cannot start or the list cannot run on it. */
char *reproduce(const struct trial_options *options, const struct call_list *list,
                struct error *error);

/* Writes repro.case, repro.c and its data into a folder that exists. */
bool reduction_write(const struct reduction *reduction, const char *folder, struct error *error);
void reduction_clear(struct reduction *reduction);

#endif
