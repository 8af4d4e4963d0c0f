/* Options: how one is declared, the ones that commands share, and the parsed command line.
 * Values are checked against their declaration when they are parsed, so reading one cannot fail. */
#ifndef HARNESS_CLI_OPTIONS_H
#define HARNESS_CLI_OPTIONS_H

#include "cases/support/support.h"

enum option_kind {
    OPTION_FLAG,
    OPTION_TEXT,
    OPTION_CHOICE,  /* one of `words` */
    OPTION_FILE,    /* a path; `words` are other values to offer in completion */
    OPTION_FOLDER,  /* a path */
    OPTION_INTEGER, /* from `minimum` to `maximum` */
    OPTION_NUMBER,  /* the same, with a fraction */
};

struct option_spec {
    const char *name; /* without its dashes */
    enum option_kind kind;
    const char *value_name; /* "FILE"; NULL for a flag */
    const char *help;       /* a phrase in lower case; --help adds the fallback */
    const char *fallback;   /* the value when it is not given, or NULL */
    const char *words;      /* separated by spaces, or NULL */
    double minimum, maximum;
    bool repeatable, required;
};

/* A command that needs other help for one of these declares its own with the same name. */
extern const struct option_spec option_driver, option_output, option_jobs, option_profile,
    option_baseline, option_skips, option_flakes, option_caselist, option_allow, option_shard,
    option_timeout, option_memory_limit, option_fail_fast, option_resume, option_expect_renderer,
    option_max_flakes, option_frame, option_quick;

struct given_option {
    const struct option_spec *spec;
    const char *value;
};

/* It borrows its strings from argv and owns its arrays. */
struct arguments {
    const char **operands;
    size_t operand_count;
    struct given_option *options;
    size_t option_count;
    char *framed_operand; /* a trace with the number that --frame gave; owned */
};

/* `specs` ends with NULL. Takes `--name value` and `--name=value` anywhere before `--`. The caller
 * clears the arguments, also after a failure. */
bool arguments_parse(struct arguments *arguments, const struct option_spec *const *specs,
                     const char *const *words, size_t word_count, struct error *error);
void arguments_clear(struct arguments *arguments);

/* These find an option by its name. One that was not given has its fallback, or else NULL or 0. */
bool option_given(const struct arguments *arguments, const struct option_spec *spec);
const char *option_text(const struct arguments *arguments, const struct option_spec *spec);
long long option_integer(const struct arguments *arguments, const struct option_spec *spec);
double option_number(const struct arguments *arguments, const struct option_spec *spec);
/* The n-th value of a repeatable option, from 0; NULL after the last. */
const char *option_nth(const struct arguments *arguments, const struct option_spec *spec, size_t n);

#endif
