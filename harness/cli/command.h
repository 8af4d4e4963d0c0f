/* The commands. Each harness/cli/command_NAME.c defines `const struct command command_NAME`:
 *
 *     static const struct option_spec *const options[] = {&option_driver, &option_as, NULL};
 *     const struct command command_show = {
 *         .name = "show", .operands = "CASE", .min_operands = 1, .max_operands = 1,
 *         .summary = "print a case's calls", .description = "CASE is a name or a file.",
 *         .options = options, .run = show};
 *
 * Parsing, --help and the checks of operand count and option values come from that declaration. */
#ifndef HARNESS_CLI_COMMAND_H
#define HARNESS_CLI_COMMAND_H

#include "harness/cli/options.h"

#include <stdint.h>
#include <stdio.h>

enum exit_status {
    EXIT_AS_EXPECTED = 0,
    EXIT_UNEXPECTED = 1, /* an unexpected result or a slowdown */
    EXIT_NOT_DONE = 2,   /* the job could not be done */
};

/* As fail(), for a function that gives an exit status. */
#define not_done(...) (error_format(__VA_ARGS__), EXIT_NOT_DONE)

#define ANY_NUMBER SIZE_MAX

struct command {
    const char *name;
    const char *operands; /* as in the usage line; NULL if it takes none */
    size_t min_operands, max_operands;
    const char *summary;                      /* a phrase in lower case, for the list of commands */
    const char *description;                  /* sentences for --help, which wraps them */
    const struct option_spec *const *options; /* ends with NULL */
    /* With EXIT_NOT_DONE it sets the error, and the caller prints it. */
    enum exit_status (*run)(const struct arguments *arguments, struct error *error);
};

#define COMMAND(name) extern const struct command command_##name;
#include "commands.inc"
#undef COMMAND

/* Every command, by name; ends with NULL. The manual page and the completion derive from it. */
extern const struct command *const commands[];

/* The whole program: `words` are its arguments without its own name. */
enum exit_status command_line_run(const char *const *words, size_t word_count);

#endif
