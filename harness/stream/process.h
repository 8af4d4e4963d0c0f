/* A player's process, seen from its parent: starting it, hearing it, and making sure of its end. */
#ifndef HARNESS_STREAM_PROCESS_H
#define HARNESS_STREAM_PROCESS_H

#include <stdint.h>
#include <sys/types.h>

#include "harness/stream/forker.h"
#include "harness/stream/supervision.h"

/* The program whose `player` command holds a local driver: this one, unless it is changed. */
extern const char *player_program;

/* All zero is no process. */
struct process {
    const struct supervision *supervision;
    pid_t id;
    bool is_command;
    struct process *forker;      /* its parent, if this process is not; borrowed */
    int stream;                  /* its standard input and output */
    int output;                  /* its standard error; -1 once that is closed */
    int memory_figures;          /* a file in /proc */
    volatile uint32_t *position; /* as in struct texproof_port; stays 0 for a shell command */
    bool ended;                  /* it has been waited for */
    int wait_status;             /* once it has ended */
    struct output_tail tail;
};

/* Runs the shell command or, if that is NULL, a player for the local driver `spec`. The process is
 * killed when the calling thread ends. It borrows the supervision. */
bool process_start(struct process *process, const char *command, const char *spec,
                   const struct supervision *supervision, struct error *error);
/* The same for a forker of such players, and for its next player. They fail without a reason,
 * since process_start() will do instead. */
bool process_start_forker(struct process *forker, const char *spec,
                          const struct supervision *supervision);
bool process_fork(struct process *process, struct process *forker);

/* Takes what is there and never waits. */
void process_read_output(struct process *process);
/* Waits up to `seconds` for it to end by itself. */
bool process_await_end(struct process *process, double seconds);
/* Kills it and whatever it started. Its position and output can still be read. */
void process_kill(struct process *process);
/* Kills it if need be, and leaves no process. */
void process_release(struct process *process);

size_t process_resident_bytes(const struct process *process);
/* Of one that has ended, as a crash. */
void process_describe_end(const struct process *process, struct mishap *mishap);

/* For whichever process is a player's parent. The first is for the new child to call: it then ends
 * with its parent, leads a group, and has the stream and the output as its standard files. The
 * second kills that group too, and never waits. */
void become_dependant(pid_t parent, struct player_files files);
bool reap_if_ended(pid_t child, int *wait_status);

#endif
