/* The last that a player printed. */
#ifndef HARNESS_PLAYER_TAIL_H
#define HARNESS_PLAYER_TAIL_H

#include <string.h>

enum { OUTPUT_TAIL_BYTES = 2048 };

struct output_tail {
    char bytes[OUTPUT_TAIL_BYTES];
    size_t size;
};

static inline void output_tail_add(struct output_tail *tail, const char *bytes, size_t size)
{
    const size_t added = size < OUTPUT_TAIL_BYTES ? size : OUTPUT_TAIL_BYTES;
    const size_t room = OUTPUT_TAIL_BYTES - added;
    const size_t kept = tail->size < room ? tail->size : room;
    memmove(tail->bytes, tail->bytes + tail->size - kept, kept);
    memcpy(tail->bytes + kept, bytes + size - added, added);
    tail->size = kept + added;
}

#endif
