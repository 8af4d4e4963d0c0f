#include "harness/cli/command.h"

#include "cases/text/text_file.h"
#include "harness/cli/case_operand.h"
#include "harness/cli/deqp.h"
#include "harness/cli/help.h"
#include "harness/results/quoting.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const struct command *const commands[] = {
#define COMMAND(name) &command_##name,
#include "commands.inc"
#undef COMMAND
    NULL,
};

static const struct command *find_command(const char *name, struct error *error)
{
    struct suggestion suggestion = {.word = span_of(name)};
    for (const struct command *const *command = commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0)
            return *command;
        suggestion_consider(&suggestion, (*command)->name);
    }
    if (suggestion_is_close(&suggestion))
        error_format(error, "unknown command '%s'; did you mean %s?", name, suggestion.nearest);
    else
        error_format(error, "unknown %s '%s'; --help lists the commands",
                     name[0] == '-' ? "option" : "command", name);
    return NULL;
}

static bool has_option(const char *const *words, size_t word_count, const char *option)
{
    for (size_t i = 0; i < word_count && strcmp(words[i], "--") != 0; i++)
        if (strcmp(words[i], option) == 0)
            return true;
    return false;
}

static bool check_operands(const struct command *command, const struct arguments *arguments,
                           struct error *error)
{
    if (arguments->operand_count < command->min_operands)
        return fail(error, "too few arguments: texproof %s %s", command->name, command->operands);
    if (arguments->operand_count > command->max_operands)
        return fail(error, "unexpected argument '%s': %s takes %s",
                    arguments->operands[command->max_operands], command->name,
                    command->operands ? command->operands : "only options");
    return true;
}

static enum exit_status run_command(const struct command *command, const char *const *words,
                                    size_t word_count, struct error *error)
{
    struct arguments arguments;
    enum exit_status status = EXIT_NOT_DONE;
    if (arguments_parse(&arguments, command->options, words, word_count, error) &&
        check_operands(command, &arguments, error) && choose_frame(&arguments, error))
        status = command->run(&arguments, error);
    arguments_clear(&arguments);
    return status;
}

static enum exit_status dispatch(const char *const *words, size_t word_count, struct error *error)
{
    if (word_count == 0)
        return not_done(error, "no command given; --help lists the commands");
    if (has_option(words, word_count, "--version")) {
        puts("texproof " TEXPROOF_VERSION);
        return EXIT_AS_EXPECTED;
    }
    if (is_deqp_command_line(words, word_count))
        return deqp_run(words, word_count, error);

    const bool help_first = strcmp(words[0], "help") == 0 || has_option(words, 1, "--help") ||
                            has_option(words, 1, "-h");
    if (help_first && word_count == 1) {
        print_program_help();
        return EXIT_AS_EXPECTED;
    }
    const struct command *command = find_command(words[help_first ? 1 : 0], error);
    if (!command)
        return EXIT_NOT_DONE;
    if (help_first || has_option(words, word_count, "--help") ||
        has_option(words, word_count, "-h")) {
        print_command_help(command);
        return EXIT_AS_EXPECTED;
    }
    return run_command(command, words + 1, word_count - 1, error);
}

/* Otherwise the next file to be opened would take the place of one that was closed. */
static void fill_standard_streams(void)
{
    for (int file = STDIN_FILENO; file <= STDERR_FILENO; file++)
        if (fcntl(file, F_GETFD) < 0)
            open("/dev/null", O_RDWR);
}

enum exit_status command_line_run(const char *const *words, size_t word_count)
{
    fill_standard_streams();
    /* A file size limit is to be a write error like a full disk, not the end of the process. */
    signal(SIGXFSZ, SIG_IGN);

    struct error error = {0};
    enum exit_status status = dispatch(words, word_count, &error);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != EXIT_NOT_DONE) {
        error_format(&error, "cannot write to standard output: %s", strerror(errno));
        status = EXIT_NOT_DONE;
    }
    if (status == EXIT_NOT_DONE) {
        char *message = clean_line(error.message);
        fprintf(stderr, "texproof: %s\n", message);
        free(message);
    }
    return status;
}
