/* Prints the commands and their options for the manual page, or for the bash completion. */
#include <stdlib.h>
#include <string.h>

#include "harness/cli/help.h"

static void print_roff(const char *text)
{
    for (; *text; text++) {
        if (*text == '-')
            fputs("\\-", stdout);
        else if (*text == '\\')
            fputs("\\e", stdout);
        else if (*text == '\n')
            fputs("\n\\&", stdout);
        else
            putchar(*text);
    }
}

static void print_option_entry(const struct option_spec *option)
{
    fputs(".TP\n\\fB\\-\\-", stdout);
    print_roff(option->name);
    fputs("\\fR \\fI", stdout);
    print_roff(option->value_name ? option->value_name : "");
    fputs("\\fR\n\\&", stdout);
    char *help = option_help(option);
    print_roff(help);
    free(help);
    putchar('\n');
}

static void print_manual_entry(const struct command *command)
{
    printf(".SS \"%s %s\"\n%c", command->name, command->operands ? command->operands : "",
           command->summary[0] - 'a' + 'A');
    print_roff(command->summary + 1);
    puts(".");
    fputs("\\&", stdout);
    print_roff(command->description);
    putchar('\n');
    for (size_t i = 0; command->options[i]; i++)
        print_option_entry(command->options[i]);
}

static const char *operand_words(const struct command *command)
{
    if (!command->operands)
        return "";
    if (strstr(command->operands, "DIR") || strstr(command->operands, "OLD"))
        return "@folder";
    return strcmp(command->name, "bench") == 0 ? "@workload" : "@case";
}

static const char *value_word(const struct option_spec *option)
{
    if (option == &option_allow)
        return " @quirk";
    if (option->kind == OPTION_FILE)
        return " @file";
    return option->kind == OPTION_FOLDER ? " @folder" : "";
}

static void print_completion_entry(const struct command *command)
{
    printf("    ['%s OPERAND']='%s'\n", command->name, operand_words(command));
    printf("    ['%s OPTION']='--help", command->name);
    for (size_t i = 0; command->options[i]; i++)
        printf(" --%s", command->options[i]->name);
    puts("'");
    for (size_t i = 0; command->options[i]; i++) {
        const struct option_spec *option = command->options[i];
        if (option->kind != OPTION_FLAG)
            printf("    ['%s --%s']='%s%s'\n", command->name, option->name,
                   option->words ? option->words : "", value_word(option));
    }
}

static void print_command_names(void)
{
    fputs("    [texproof]='--help --version", stdout);
    for (size_t i = 0; commands[i]; i++)
        printf(" %s", commands[i]->name);
    puts("'");
}

int main(int argc, char **argv)
{
    const bool manual = argc == 2 && strcmp(argv[1], "manual") == 0;
    if (!manual && (argc != 2 || strcmp(argv[1], "completion") != 0)) {
        fputs("usage: describe manual|completion\n", stderr);
        return EXIT_NOT_DONE;
    }
    if (!manual)
        print_command_names();
    for (size_t i = 0; commands[i]; i++)
        (manual ? print_manual_entry : print_completion_entry)(commands[i]);
    return fflush(stdout) == 0 ? EXIT_AS_EXPECTED : EXIT_NOT_DONE;
}
