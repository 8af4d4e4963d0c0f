#include "harness/cli/help.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_WIDTH = 80, HELP_COLUMN = 24 };

/* The cursor stands at column `indent`. */
static void print_wrapped(FILE *stream, const char *text, size_t indent)
{
    size_t column = indent;
    while (*text) {
        const size_t length = strcspn(text, " \n");
        if (column > indent && column + 1 + length > LINE_WIDTH) {
            fprintf(stream, "\n%*s", (int)indent, "");
            column = indent;
        }
        column += (size_t)fprintf(stream, "%s%.*s", column > indent ? " " : "", (int)length, text);
        text += length;
        if (*text == '\n') {
            fprintf(stream, "\n%*s", (int)indent, "");
            column = indent;
        }
        text += *text != '\0';
    }
    fputc('\n', stream);
}

char *option_help(const struct option_spec *spec)
{
    const char *repeats = spec->repeatable ? "; may be repeated" : "";
    if (spec->fallback)
        return format_string("%s%s (default: %s)", spec->help, repeats, spec->fallback);
    return format_string("%s%s%s", spec->help, repeats, spec->required ? " (required)" : "");
}

static void print_option(FILE *stream, const struct option_spec *spec)
{
    int column = fprintf(stream, "  --%s %s", spec->name, spec->value_name ? spec->value_name : "");
    if (column >= HELP_COLUMN) {
        fputc('\n', stream);
        column = 0;
    }
    fprintf(stream, "%*s", HELP_COLUMN - column, "");
    char *help = option_help(spec);
    print_wrapped(stream, help, HELP_COLUMN);
    free(help);
}

void print_command_help(FILE *stream, const struct command *command)
{
    static const struct option_spec help = {"help", OPTION_FLAG, NULL, "print this text"};

    fprintf(stream, "Usage: texproof %s", command->name);
    if (command->operands)
        fprintf(stream, " %s", command->operands);
    for (const struct option_spec *const *spec = command->options; spec && *spec; spec++)
        if ((*spec)->required)
            fprintf(stream, " --%s %s", (*spec)->name, (*spec)->value_name);
    fprintf(stream, " [OPTION...]\n\n%c%s.\n", toupper((unsigned char)command->summary[0]),
            command->summary + 1);
    if (command->description) {
        fputc('\n', stream);
        print_wrapped(stream, command->description, 0);
    }
    fputs("\nOptions:\n", stream);
    for (const struct option_spec *const *spec = command->options; spec && *spec; spec++)
        print_option(stream, *spec);
    print_option(stream, &help);
}

void print_program_help(FILE *stream)
{
    fputs("Usage: texproof COMMAND [ARGUMENT...]\n\n"
          "Checks and times an OpenGL driver's fixed-function texturing.\n\nCommands:\n",
          stream);
    for (const struct command *const *command = commands; *command; command++) {
        const int column = fprintf(stream, "  %-9s ", (*command)->name);
        print_wrapped(stream, (*command)->summary, (size_t)column);
    }
    fputs("\n'texproof COMMAND --help' describes a command, and 'texproof --version' gives\n"
          "the version. With --deqp-caselist-file or --deqp-case, texproof acts as a dEQP\n"
          "program for deqp-runner.\n\n"
          "Exit status: 0 all as expected, 1 an unexpected result, an alarm or a slowdown,\n"
          "2 the job could not be done.\n",
          stream);
}
