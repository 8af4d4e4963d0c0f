/* Between listen.c and its part for each system, which starts and watches one player for a host. */
#ifndef HARNESS_PLAYER_WATCHER_H
#define HARNESS_PLAYER_WATCHER_H

#include "harness/player/listen.h"
#include "harness/player/sockets.h"

enum { WATCHER_TICK_MILLISECONDS = 50 };

/* ---- From each system. ---- */

/* Whether this process is a player that watcher_start() has started from the beginning. */
bool watcher_is_parent(void);
/* One that a player can have for its standard files. */
socket_id watcher_open_socket(int family);
/* Why the last socket function failed. */
const char *watcher_socket_error(void);
unsigned watcher_count_cpus(void);
/* Takes the connection, and does not wait. True in a new player. */
bool watcher_start(socket_id listener, socket_id connection, int *position_file);

/* ---- For each system. ---- */

/* Whether the host has given the player up, which must then be killed. */
bool host_has_left(socket_id connection);
/* Tells the host, if it is there, and closes the connection. */
void report_end(socket_id connection, const struct player_end *end);

#endif
