/* A player on TCP. Each host gets a new process, and a *watcher* that tells it how that ended. */
#ifndef HARNESS_PLAYER_LISTEN_H
#define HARNESS_PLAYER_LISTEN_H

#include <stdint.h>

#include "cases/support/support.h"
#include "harness/player/tail.h"

/* Listens at "[ADDRESS:]PORT" for good. Like fork(), it returns in other processes: true in one for
 * each host, whose standard input and output are the connection. `*position_file` is then a word
 * that it shares with its watcher, or -1. False, with the reason, if it cannot listen. */
bool listen_for_hosts(const char *address, int *position_file, struct error *error);

/* What a watcher adds to the stream. A port that listens by itself sends neither, and is then taken
 * to serve one host at a time. */
enum watcher_message {
    /* Before the player's magic. Number: how many players it is worth running at once */
    WATCHER_WELCOME = 64,
    /* Last of all, even within a message of the player's. Number: the
     * player's last position, or 0. Payload: enum watcher_report, then its last output */
    WATCHER_REPORT,
};

enum watcher_report { WATCHER_SIGNAL, WATCHER_EXIT_STATUS, WATCHER_REPORT_WORDS };

/* What that report says. */
struct player_end {
    uint32_t signal, exit_status, position;
    struct output_tail output;
};

struct tcp_address {
    char host[256], port[8];
};

/* "HOST:PORT" or "[IPV6]:PORT". If there is a `usual_host`, a PORT alone will do. */
bool tcp_address_parse(const char *text, const char *usual_host, struct tcp_address *address,
                       struct error *error);

#endif
