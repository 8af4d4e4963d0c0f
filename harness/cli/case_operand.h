/* The CASE operand of a command, read under its --timeout and --memory-limit. */
#ifndef HARNESS_CLI_CASE_OPERAND_H
#define HARNESS_CLI_CASE_OPERAND_H

#include "cases/call_list.h"
#include "harness/cli/options.h"
#include "harness/input/allowance.h"
#include "harness/stream/supervision.h"

struct allowance allowance_from_options(const struct arguments *arguments);
/* The same limits, for the driver that runs it. */
struct supervision supervision_from_options(const struct arguments *arguments);

/* With --frame N, turns the operand FILE.trace into FILE.trace:N. */
bool choose_frame(struct arguments *arguments, struct error *error);

/* For a command that goes on to run the case. NULL on error; the caller destroys the list. For a
 * file, `undefined` is as for rehearse(), and may be NULL. */
struct call_list *load_case_to_run(const struct arguments *arguments, const char **undefined,
                                   struct error *error);
/* The same of any operand. */
struct call_list *load_operand_to_run(const struct arguments *arguments, size_t index,
                                      const char **undefined, struct error *error);

extern const struct option_spec option_alpha;
extern const struct option_spec option_plain;
/* Takes the list over, which may be NULL. Gives its view under --alpha or --plain, and else the
 * list. NULL on error. */
struct call_list *view_if_asked(const struct arguments *arguments, struct call_list *list,
                                struct error *error);

/* Prints to standard error what looks like a slip in the user's .case files. The operands must
 * have loaded as cases. */
void print_case_notes(const struct arguments *arguments);

#endif
