#include "harness/cli/replay_once.h"

struct session *replay_once(const char *driver, const struct call_list *list,
                            struct recording *recording, struct error *error)
{
    struct session *session = session_open(driver, error);
    if (!session)
        return NULL;
    if (!session_supports(session, list, error))
        error_format(error, "the driver cannot run %s: %s", list->name, error->message);
    else if (session_replay(session, list, recording, error))
        return session;
    session_close(session);
    return NULL;
}
