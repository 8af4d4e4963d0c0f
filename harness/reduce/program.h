/* A list as a C program for the driver that it was tried on. */
#ifndef HARNESS_REDUCE_PROGRAM_H
#define HARNESS_REDUCE_PROGRAM_H

#include "harness/reduce/expectations.h"
#include "harness/reduce/trial.h"

/* EGL for a driver that has no window system. */
enum c_platform program_platform(const struct trial_options *options);

/* `expectations` may be NULL. The caller frees the text. */
char *print_program(const struct trial_options *options, const struct call_list *list, int rounds,
                    const char *comment, const struct expectations *expectations);

#endif
