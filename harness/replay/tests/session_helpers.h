/* Shared by the tests that open real drivers. */
#ifndef HARNESS_REPLAY_TESTS_SESSION_HELPERS_H
#define HARNESS_REPLAY_TESTS_SESSION_HELPERS_H

#include "harness/replay/session.h"
#include "harness/tests/installed_drivers.h"

extern const struct supervision test_supervision;

/* Fails the test if the driver does not start. */
struct session *must_open(const char *spec);

/* Fails the test unless the driver does not start, and the reason has these words. */
void expect_refusal(const char *spec, const char *words);

/* The spec of the test plugin odd_driver.c, playing this kind of driver. Static. */
const char *odd_driver(const char *kind);

/* Replays the list, which must be supported, and destroys it. The caller clears the result. */
struct recording must_replay(struct session *session, struct call_list *list);

/* Replays and destroys the list, and fails the test unless the verdict is a pass. */
void must_pass(struct session *session, struct call_list *list);

/* A case that draws a random texture over its whole image, and checks that. */
struct call_list *textured_case(const char *name);
/* A case that is too large for the first surface of a session. */
struct call_list *large_case(void);

#endif
