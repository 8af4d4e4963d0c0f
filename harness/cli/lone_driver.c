#include "harness/cli/lone_driver.h"

#include <stdlib.h>

#include "harness/cli/case_operand.h"
#include "harness/run/attempt.h"

bool lone_driver_open(struct lone_driver *driver, const struct arguments *arguments,
                      struct error *error)
{
    driver->supervision = supervision_from_options(arguments);
    driver->supervision.hear_output = echo_output;
    driver->session =
        session_open(option_text(arguments, &option_driver), &driver->supervision, error);
    return driver->session != NULL;
}

enum mishap_kind lone_driver_replay(struct lone_driver *driver, const struct call_list *list,
                                    struct recording *recording, struct error *error)
{
    struct mishap mishap;
    if (session_replay(driver->session, list, recording, &mishap))
        return MISHAP_NONE;
    char *reason = describe_mishap(list, &mishap);
    error_format(error, "the driver cannot run %s: %s", list->name, reason);
    free(reason);
    return mishap.kind;
}

bool lone_driver_close(struct lone_driver *driver, bool went_well, struct error *error)
{
    struct mishap mishap;
    if (!session_retire(driver->session, &mishap) && went_well)
        went_well = fail(error, "the driver failed as it was closed: %s", mishap.reason.message);
    session_close(driver->session);
    return went_well;
}
