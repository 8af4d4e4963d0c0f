/* How a player is to be started and watched, and what can go wrong with it. */
#ifndef HARNESS_STREAM_SUPERVISION_H
#define HARNESS_STREAM_SUPERVISION_H

#include <stdatomic.h>
#include <stdint.h>

#include "cases/support/support.h"
#include "harness/player/tail.h"
#include "harness/stream/view_kind.h"

/* It borrows all that it points to. Only `timeout` must be set. */
struct supervision {
    double timeout;               /* seconds for one script, or for each draw of a frame */
    size_t memory_bytes;          /* resident */
    const atomic_bool *cancelled; /* once it is set, every wait ends */
    /* Hears what the player writes to its standard error, or its driver to either stream. */
    void (*hear_output)(void *user, const char *bytes, size_t size);
    void *user;
    const char *const
        *settings; /* NAME=VALUE for its environment, then NULL; for a host with one thread */
    const atomic_bool *interrupted; /* like `cancelled`, but set by a signal */
    /* Hears a line for the user about a link that fails, from any thread. It gets `user`. */
    void (*hear_notice)(void *user, const char *line);
    bool no_core_dumps;
    bool may_fork; /* a local player that replaces a lost one: see forker.h */
    bool timed;    /* then a local one may use just these `cpus`, from its first instruction */
    const int *cpus;
    size_t cpu_count;
};

enum mishap_kind {
    MISHAP_NONE,
    MISHAP_UNSUPPORTED, /* the driver was never given the case */
    MISHAP_POSTPONED,   /* nor this one, as it would have cost a context that is worth keeping */
    MISHAP_CRASH,       /* or it exited, grew too large, lost its context or garbled the stream */
    MISHAP_HANG,
    MISHAP_NO_DRIVER, /* it does not start, or is no longer the same */
    MISHAP_CANCELLED,
};

struct mishap {
    enum mishap_kind kind;
    struct error reason; /* such as "killed by SIGSEGV" */
    bool gave_up;        /* in good order, so the reason tells all */
    bool link_fault;     /* the way to another machine is the likelier cause than the driver */
    size_t call_index;   /* of the case, where it stopped; SIZE_MAX if that is none or unknown */
    bool between_calls;  /* it is known to have stopped at none */
    enum view view;      /* in which it came, after the case itself went well */
    bool needs_trace;    /* only a traced try can show where it stops */
    int signal;          /* that killed it, or 0 */
    char output[OUTPUT_TAIL_BYTES + 1]; /* the last lines that it printed */
};

/* Sets the whole mishap and is false, like fail(). */
#define suffer(target, mishap_kind, ...)                                                           \
    (*(target) = (struct mishap){.kind = (mishap_kind), .call_index = SIZE_MAX},                   \
     fail(&(target)->reason, __VA_ARGS__))

static inline bool is_called_off(const struct supervision *supervision)
{
    return (supervision->cancelled && *supervision->cancelled) ||
           (supervision->interrupted && *supervision->interrupted);
}

/* A `hear_output` that passes it on to standard error. */
void echo_output(void *user, const char *bytes, size_t size);
/* A `hear_notice` that does the same. */
void echo_notice(void *user, const char *line);

void give_notice(const struct supervision *supervision, const char *format, ...) PRINTF_LIKE(2);

/* A crash: "killed by SIGSEGV", or without a signal "called exit(0)". */
void mishap_set_death(struct mishap *mishap, uint32_t signal, uint32_t exit_status);
/* The last whole lines, as a string. */
void output_tail_text(const struct output_tail *tail, char text[OUTPUT_TAIL_BYTES + 1]);

#endif
