/* The host's end of the stream, as bytes in and bytes out. It trusts nothing that comes in. */
#ifndef HARNESS_STREAM_MESSAGES_H
#define HARNESS_STREAM_MESSAGES_H

#include "harness/player/listen.h"
#include "harness/stream/script.h"

struct byte_queue {
    uint8_t *bytes;
    size_t start, end, capacity;
};

/* Room for `size` bytes at `end`, which the caller then moves past those that it has written. */
uint8_t *byte_queue_room(struct byte_queue *queue, size_t size);

/* Starts zeroed, and serves one player. */
struct messages {
    struct byte_queue outgoing, incoming;
    struct byte_queue answer; /* as a listener gets it */
    bool heard_magic, greeted;
    bool player_misheard; /* it has given up over a garbled message */
    size_t stray_bytes;   /* before the magic */
    uint32_t seats;       /* from a watcher's welcome; 0 if the player has no watcher */
    struct player_traits traits;
    player_address traced; /* from the last AT since a DONE, or 0 */
};

void messages_clear(struct messages *messages);

void messages_put_hello(struct messages *messages);
void messages_put_goodbye(struct messages *messages);
/* The part of the script that has not been sent yet, and the request to run it. */
void messages_put_script(struct messages *messages, struct script *script, bool traced);

enum hearing {
    HEARD_TOO_LITTLE,
    HEARD_ALL,
    HEARD_FAILURE,  /* the player gave up */
    HEARD_NONSENSE, /* or the player says that it did */
};

/* Takes in whole messages up to the end of the script's last part, and calls its listeners; without
 * a script, up to the player's greeting. The last two results set `reason`. */
enum hearing messages_take(struct messages *messages, struct script *script, struct error *reason);

/* Whether what has not been taken holds a watcher's whole report. */
bool messages_find_report(const struct messages *messages, struct player_end *end);

#endif
