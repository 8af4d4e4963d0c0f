/* One driver, open in this process, that replays case after case and is put back between them. */
#ifndef HARNESS_REPLAY_SESSION_H
#define HARNESS_REPLAY_SESSION_H

#include "harness/replay/recording.h"
#include "reference/reference.h"

struct session;

/* The strings are the driver's own, so they are untrusted text. The session owns them. */
struct driver_identity {
    const char *adapter; /* "egl", "gles1", ... */
    const char *vendor, *renderer, *version, *extensions;
    char *offered; /* from offer_describe(); NULL for the reference */
};

/* `spec` is ADAPTER or ADAPTER:PATH. NULL, with the reason, if the driver cannot start. */
struct session *session_open(const char *spec, struct error *error);
void session_close(struct session *session);

const struct driver_identity *session_identity(const struct session *session);

/* The reference's configuration for judging this driver: its limits, and a storage query that asks
 * it. Use it only between replays, and while the session lives. The size is the caller's to set. */
struct ref_config session_config(struct session *session);

/* False, with the reason, if the driver lacks something that the case needs. */
bool session_supports(const struct session *session, const struct call_list *list,
                      struct error *reason);

/* Replays a supported case into an empty recording and puts the state back. False if the context
 * was lost or could not be made; the session is then of no more use. */
bool session_replay(struct session *session, const struct call_list *list,
                    struct recording *recording, struct error *error);

/* The same in pieces, for timing a stretch of a list: begin, any ranges of calls, end. With a NULL
 * recording a range must hold no observed call, and costs little more than the GL calls. */
bool session_begin(struct session *session, const struct call_list *list, struct error *error);
void session_play(struct session *session, size_t first, size_t end, struct recording *recording);
bool session_end(struct session *session, struct recording *recording, struct error *error);

/* From now on `*index` holds the index of the call being replayed, or SIZE_MAX between cases. In
 * shared memory it tells a parent where its worker died. */
void session_watch(struct session *session, volatile size_t *index);

#endif
