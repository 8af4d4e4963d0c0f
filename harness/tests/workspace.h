/* A test's own folder, and a shell in it. Criterion gives each test a process, so there is one. */
#ifndef HARNESS_TESTS_WORKSPACE_H
#define HARNESS_TESTS_WORKSPACE_H

#include "cases/support/support.h"

#include <criterion/criterion.h>
#include <string.h>

/* Makes the folder the current one. $CHECKOUT names the one that was, and $TEXPROOF the program. */
void workspace_enter(void);
void workspace_leave(void);

/* Gives the exit status. All that the command printed is in the file "output". */
int workspace_shell(const char *format, ...) PRINTF_LIKE(1);

void workspace_write(const char *path, const char *text);
/* The text is good until the next call. */
const char *workspace_read(const char *path);

#define EXPECT_IN_FILE(path, part)                                                                 \
    cr_expect(strstr(workspace_read(path), part), "no \"%s\" in:\n%s", part, workspace_read(path))
#define ASSERT_EXITS(status, ...)                                                                  \
    cr_assert_eq(workspace_shell(__VA_ARGS__), status, "not status %d:\n%s", status,               \
                 workspace_read("output"))

#endif
