/* A worker process, seen from its parent: starting it, hearing it, and making sure of its end. */
#ifndef HARNESS_RUN_PROCESS_H
#define HARNESS_RUN_PROCESS_H

#include "harness/run/attempt.h"

#include <jansson.h>
#include <sys/types.h>

enum { OUTPUT_TAIL_BYTES = 2048 };

/* All zero is no process. */
struct process {
    pid_t id;
    int channel;
    int output; /* its standard output and error; -1 once they are closed */
    struct whereabouts *whereabouts;
    bool hung_up;    /* the channel is closed, or has carried something that is no message */
    bool ended;      /* it has been waited for */
    int wait_status; /* once it has ended */
    char *received;  /* from the channel, not yet taken */
    size_t received_start, received_end, received_capacity;
    char tail[OUTPUT_TAIL_BYTES];
    size_t tail_size;
};

/* Where the output of all workers goes, up to a limit. The file is made when there is some. */
struct output_log {
    const char *const *folder; /* while this points to NULL, output is dropped */
    size_t size;
};

bool process_start(struct process *process, const struct attempt_rules *rules, size_t memory_limit,
                   struct error *error);
/* An empty job asks the worker to end. */
void process_send_job(struct process *process, const struct task *tasks, size_t count);

/* These take what is there and never wait. */
void process_read_channel(struct process *process);
void process_read_output(struct process *process, struct output_log *log);
/* The next whole message, for the caller to release, or NULL. */
json_t *process_take_message(struct process *process);

/* Waits up to `seconds` for it to end by itself. */
bool process_await_end(struct process *process, double seconds, struct output_log *log);
/* Kills it and whatever it started. Its whereabouts and output can still be read. */
void process_kill(struct process *process, struct output_log *log);
/* Kills it if need be, and leaves no process. */
void process_release(struct process *process, struct output_log *log);

size_t process_resident_bytes(const struct process *process);
/* "killed by SIGSEGV", "called exit(0)". The caller frees it. */
char *process_describe_end(const struct process *process);
/* The last lines that it printed, or NULL. The caller frees them. */
char *process_output_tail(const struct process *process);

#endif
