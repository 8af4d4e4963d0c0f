/* One driver, behind one player at a time, that replays case after case and is put back between
 * them. A player that dies costs the case that it was on, and the next case gets a new one. A
 * session belongs to one thread. */
#ifndef HARNESS_REPLAY_SESSION_H
#define HARNESS_REPLAY_SESSION_H

#include "harness/driver/driver.h"

enum { SESSION_MOST_CASES = 64 }; /* that may be under way at once */

struct session;

/* NULL, with the reason, if the driver cannot start. It borrows the supervision. */
struct session *session_open(const char *spec, const struct supervision *supervision,
                             struct error *error);
/* Another on the same driver, which starts its player when it gets a case. */
struct session *session_copy(const struct session *session, const struct supervision *supervision);
/* Kills the player, unless session_retire() has ended it. */
void session_close(struct session *session);

const struct driver *session_driver(const struct session *session);
/* The number of the player that the case which was collected last owes its outcome to. */
size_t session_last_player(const struct session *session);

/* Fills an empty recording. If the case cannot be replayed, that stays empty. Where the
 * framebuffer hides alpha and the driver can blend, the case's alpha view is replayed too. */
bool session_replay(struct session *session, const struct call_list *list,
                    struct recording *recording, struct mishap *mishap);

/* The same in two steps, so that neither side waits for the other. Cases are collected in the order
 * in which they were submitted, and borrowed until then. `traced` is as for supervisor_send(); a
 * case at which a player dies unseen is traced in a further try. One whose link fails is sent
 * again. With `may_wait`, a case is postponed rather than end a context that has served many. */
bool session_has_room(const struct session *session);
void session_submit(struct session *session, const struct call_list *list, bool traced,
                    bool may_wait);
bool session_collect(struct session *session, struct recording *recording, struct mishap *mishap);
/* Whether it is time to submit cases until there is no room. Several at once cost less. */
bool session_runs_low(const struct session *session);

/* Drops the cases that are under way, and kills the player. The next is a new program. */
void session_restart(struct session *session);
/* Lets the player end by itself, with no case under way. False if the driver fails at that. */
bool session_retire(struct session *session, struct mishap *mishap);

/* For timing a stretch of a list, with no other case under way. session_hold() begins the case and
 * gives its script, which is good until a mishap or session_release(). The caller adds calls, and
 * instructions of its own, and has each part run. */
struct script *session_hold(struct session *session, const struct call_list *list,
                            struct mishap *mishap);
void session_add_calls(struct session *session, size_t first, size_t end);
void session_send_part(struct session *session);
bool session_await_part(struct session *session, struct mishap *mishap);
bool session_release(struct session *session, struct recording *recording, struct mishap *mishap);

#endif
