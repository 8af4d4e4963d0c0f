/* The player's port to an operating system: a stream on the standard files, and an adapter. */
#ifndef HARNESS_PLAYER_HOSTED_H
#define HARNESS_PLAYER_HOSTED_H

#include "cases/support/support.h"

struct hosted_options {
    const char *spec;
    const char *listen;         /* [ADDRESS:]PORT, or NULL for the standard files */
    bool timed;                 /* its calls will be timed */
    int position_file;          /* a word that it shares with its host, or -1 */
    void (*note_context)(void); /* is called when one has been made; may be NULL */
};

/* Serves one host, then closes the driver; with `listen`, in a new process for each host. From the
 * start, whatever else is written to standard output goes to standard error. */
bool hosted_serve(const struct hosted_options *options, struct error *error);

#endif
