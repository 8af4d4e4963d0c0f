/* For tests that run the program, in a workspace, on the faulty driver. */
#ifndef HARNESS_RUN_TESTS_RUN_FIXTURE_H
#define HARNESS_RUN_TESTS_RUN_FIXTURE_H

#include "harness/results/run.h"
#include "harness/run/tests/drivers/faults.h"
#include "harness/tests/workspace.h"

#define RUN "\"$TEXPROOF\" run --driver \"$FAULTY\" "
/* Generated cases, of which $MIRROR_BUG breaks some. */
#define SOME_CASES "--caselist some.txt "

/* Enters a workspace, and sets $FAULTY to the driver's spec. */
void fixture_enter(void);
void fixture_leave(void);

/* Writes NAME.case, the case user.NAME, which sets the fault off and then draws. */
void write_case(const char *name, enum fault fault);
/* Writes the list behind SOME_CASES, and gives its length. */
size_t list_some_cases(void);

/* These fail the test if it is not there. What they give is good until another folder is read. */
const struct run *read_run(const char *folder);
const struct result *result_of(const struct run *run, const char *name);

/* Of each case's name and status, and of the failures and the baseline. */
void assert_same_verdicts(const char *folder, const char *other_folder);

/* Of those whose ids are in the file, one a line. */
void assert_processes_end(const char *path);

/* Fails the test unless the command exits with 2 and one line on standard error with this in it. */
void assert_refused(const char *command, const char *part);

#define EXPECT_PART(text, part)                                                                    \
    cr_expect((text) && strstr(text, part), "no \"%s\" in \"%s\"", part, (text) ? (text) : "")

#endif
