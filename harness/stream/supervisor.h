/* The one supervisor of players, for every command. It starts one, talks to it, watches its time
 * and memory, and says how it ended. No wait is without a bound. It belongs to one thread. */
#ifndef HARNESS_STREAM_SUPERVISOR_H
#define HARNESS_STREAM_SUPERVISOR_H

#include "harness/adapter/adapter.h"
#include "harness/stream/messages.h"
#include "harness/stream/process.h"

/* So many unanswered scripts keep a player on this machine busy. Further ones wait to be written
 * together. */
enum { SCRIPTS_IN_HAND = 3 };

/* Starts zeroed, but for its supervision, which it borrows and reads anew at each wait. */
struct supervisor {
    const struct supervision *supervision;
    enum link {
        LINK_NONE,
        LINK_LOCAL,
        LINK_COMMAND,
        LINK_TCP
    } link; /* to the player that it has */
    int stream;
    struct process process; /* none with LINK_TCP */
    struct messages messages;
    size_t scripts_under_way;
    bool hung_up;
    bool has_settled; /* the player's driver has started */
    size_t settled_bytes;
    double next_weighing; /* until then it is taken not to be spent */
    size_t player_count;  /* that it has started so far */
    struct forking {
        struct process forker; /* none until a player has been lost */
        bool is_wanted;        /* the last player was lost */
        bool is_on_trial;      /* the last player was forked, and its driver has not started */
        bool has_failed;
    } forking;
};

/* Starts a player, or connects to one, and waits for its greeting. Until supervisor_settle()
 * the player gets longer for its answers. */
bool supervisor_start(struct supervisor *supervisor, const struct driver_spec *spec,
                      const char *spec_text, struct mishap *mishap);
void supervisor_settle(struct supervisor *supervisor);
bool supervisor_has_player(const struct supervisor *supervisor);
/* How many players to run at once, at most, by what this one says. */
size_t supervisor_most_players(const struct supervisor *supervisor);

/* Sends what is new in the script, and never waits. With `traced`, even a player that shares no
 * memory with its host can be seen to stop at a certain call, for a message before each. Behind
 * several that are unanswered, a script leaves only with the next supervisor_await(). */
void supervisor_send(struct supervisor *supervisor, struct script *script, bool traced);
/* Scripts are awaited in the order in which they were sent. After a mishap there is no player. */
bool supervisor_await(struct supervisor *supervisor, struct script *script, struct mishap *mishap);

/* Whether the player has grown much, or a quarter of the way to its limit. A driver that leaks in
 * every case is then best restarted between two of them. */
bool supervisor_is_spent(struct supervisor *supervisor);

/* Kills the player, if there is one. `output`, which may be NULL, gets its last lines. */
void supervisor_kill(struct supervisor *supervisor, char output[OUTPUT_TAIL_BYTES + 1]);
/* Lets an idle player end by itself, if there is one. False if it crashed, hung or failed at that.
 */
bool supervisor_dismiss(struct supervisor *supervisor, struct mishap *mishap);

/* The next player will be a new program, even if the last one was lost. */
void supervisor_forget_loss(struct supervisor *supervisor);
/* So will all later ones. There must be no player. Whoever sets `may_fork` ends with this. */
void supervisor_stop_forking(struct supervisor *supervisor);

#endif
