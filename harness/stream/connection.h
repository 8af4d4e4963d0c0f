/* A TCP connection to a player that listens. */
#ifndef HARNESS_STREAM_CONNECTION_H
#define HARNESS_STREAM_CONNECTION_H

#include "harness/stream/supervision.h"

/* To "HOST:PORT", within some seconds. Gives a socket that never blocks, or -1. Closing it, also by
 * dying, resets the connection, which a player's watcher takes as the order to kill it. */
int connection_open(const char *address, const struct supervision *supervision,
                    struct mishap *mishap);
/* Without a reset, for a player that has been told goodbye. */
void connection_close_gently(int connection);

#endif
