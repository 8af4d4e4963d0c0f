#include "harness/cli/help.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_WIDTH = 80, HELP_COLUMN = 24 };

/* The cursor stands at column `indent`. */
static void print_wrapped(const char *text, size_t indent)
{
    size_t column = indent;
    while (*text) {
        const size_t length = strcspn(text, " ");
        if (column > indent && column + 1 + length > LINE_WIDTH) {
            printf("\n%*s", (int)indent, "");
            column = indent;
        }
        column += (size_t)printf("%s%.*s", column > indent ? " " : "", (int)length, text);
        text += length;
        text += *text != '\0';
    }
    putchar('\n');
}

char *option_help(const struct option_spec *spec)
{
    const char *repeats = spec->repeatable ? "; may be repeated" : "";
    if (spec->fallback)
        return format_string("%s%s (default: %s)", spec->help, repeats, spec->fallback);
    return format_string("%s%s%s", spec->help, repeats, spec->required ? " (required)" : "");
}

static void print_option(const struct option_spec *spec)
{
    int column = printf("  --%s %s", spec->name, spec->value_name ? spec->value_name : "");
    if (column >= HELP_COLUMN) {
        putchar('\n');
        column = 0;
    }
    printf("%*s", HELP_COLUMN - column, "");
    char *help = option_help(spec);
    print_wrapped(help, HELP_COLUMN);
    free(help);
}

void print_command_help(const struct command *command)
{
    static const struct option_spec help = {"help", OPTION_FLAG, NULL, "print this text"};

    printf("Usage: texproof %s", command->name);
    if (command->operands)
        printf(" %s", command->operands);
    for (const struct option_spec *const *spec = command->options; *spec; spec++)
        if ((*spec)->required)
            printf(" --%s %s", (*spec)->name, (*spec)->value_name);
    printf(" [OPTION...]\n\n%c%s.\n\n", toupper((unsigned char)command->summary[0]),
           command->summary + 1);
    print_wrapped(command->description, 0);
    puts("\nOptions:");
    for (const struct option_spec *const *spec = command->options; *spec; spec++)
        print_option(*spec);
    print_option(&help);
}

void print_program_help(void)
{
    puts("Usage: texproof COMMAND [ARGUMENT...]\n\n"
         "Checks and times an OpenGL driver's fixed-function texturing.\n\nCommands:");
    for (const struct command *const *command = commands; *command; command++) {
        const int column = printf("  %-9s ", (*command)->name);
        print_wrapped((*command)->summary, (size_t)column);
    }
    puts("\n'texproof COMMAND --help' describes a command, and 'texproof --version' gives\n"
         "the version. With --deqp-caselist-file or --deqp-case, texproof acts as a dEQP\n"
         "program for deqp-runner.\n\n"
         "Exit status: 0 all as expected, 1 an unexpected result, an alarm or a slowdown,\n"
         "2 the job could not be done.");
}
