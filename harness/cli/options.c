#include "harness/cli/options.h"

#include "cases/text/text_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool check_number(const struct option_spec *spec, const char *value, struct error *error)
{
    const bool whole = spec->kind == OPTION_INTEGER;
    char *end = NULL;
    errno = 0;
    const double number = whole ? (double)strtoll(value, &end, 10) : strtod(value, &end);
    if (!errno && !*end && number >= spec->minimum && number <= spec->maximum)
        return true;
    return fail(error, "--%s takes a %s from %.15g to %.15g, not '%s'", spec->name,
                whole ? "whole number" : "number", spec->minimum, spec->maximum, value);
}

static bool check_choice(const struct option_spec *spec, const char *value, struct error *error)
{
    for (struct text_span rest = span_of(spec->words); rest.length;) {
        const struct text_span word = span_split(&rest, " ");
        if (word.length == strlen(value) && memcmp(word.start, value, word.length) == 0)
            return true;
    }
    return fail(error, "--%s takes one of '%s', not '%s'", spec->name, spec->words, value);
}

static bool check_value(const struct option_spec *spec, const char *value, struct error *error)
{
    if (spec->kind == OPTION_FLAG)
        return !value || fail(error, "--%s takes no value", spec->name);
    if (!value || !*value)
        return fail(error, "--%s needs a value: --%s %s", spec->name, spec->name, spec->value_name);
    if (spec->kind == OPTION_INTEGER || spec->kind == OPTION_NUMBER)
        return check_number(spec, value, error);
    return spec->kind != OPTION_CHOICE || check_choice(spec, value, error);
}

static const struct option_spec *find_spec(const struct option_spec *const *specs, const char *word,
                                           struct error *error)
{
    const size_t dashes = strspn(word, "-");
    struct suggestion suggestion = {.word = {word + dashes, strcspn(word + dashes, "=")}};
    for (; *specs; specs++) {
        if (dashes == 2 && span_is(suggestion.word, (*specs)->name))
            return *specs;
        suggestion_consider(&suggestion, (*specs)->name);
    }
    if (suggestion_is_close(&suggestion))
        error_format(error, "unknown option '%s'; did you mean --%s?", word, suggestion.nearest);
    else
        error_format(error, "unknown option '%s'; --help lists the options", word);
    return NULL;
}

/* Parses the option at `*position`, and moves that to its last word. */
static bool parse_option(struct arguments *arguments, const struct option_spec *const *specs,
                         const char *const *words, size_t word_count, size_t *position,
                         struct error *error)
{
    const struct option_spec *spec = find_spec(specs, words[*position], error);
    if (!spec)
        return false;
    const char *value = strchr(words[*position], '=');
    if (value)
        value++;
    else if (spec->kind != OPTION_FLAG && *position + 1 < word_count &&
             strncmp(words[*position + 1], "--", 2) != 0)
        value = words[++*position];
    if (!check_value(spec, value, error))
        return false;
    if (!spec->repeatable && option_given(arguments, spec))
        return fail(error, "--%s is given twice", spec->name);
    arguments->options[arguments->option_count++] = (struct given_option){spec, value ? value : ""};
    return true;
}

bool arguments_parse(struct arguments *arguments, const struct option_spec *const *specs,
                     const char *const *words, size_t word_count, struct error *error)
{
    *arguments = (struct arguments){
        .operands = allocate(word_count, sizeof *arguments->operands),
        .options = allocate(word_count, sizeof *arguments->options),
    };
    bool options_ended = false;
    for (size_t i = 0; i < word_count; i++) {
        if (options_ended || words[i][0] != '-' || !words[i][1])
            arguments->operands[arguments->operand_count++] = words[i];
        else if (strcmp(words[i], "--") == 0)
            options_ended = true;
        else if (!parse_option(arguments, specs, words, word_count, &i, error))
            return false;
    }
    for (; *specs; specs++)
        if ((*specs)->required && !option_given(arguments, *specs))
            return fail(error, "--%s %s is required", (*specs)->name, (*specs)->value_name);
    return true;
}

void arguments_clear(struct arguments *arguments)
{
    free(arguments->operands);
    free(arguments->options);
    free(arguments->framed_operand);
    *arguments = (struct arguments){0};
}

const char *option_nth(const struct arguments *arguments, const struct option_spec *spec, size_t n)
{
    for (size_t i = 0; i < arguments->option_count; i++)
        if (strcmp(arguments->options[i].spec->name, spec->name) == 0 && n-- == 0)
            return arguments->options[i].value;
    return NULL;
}

bool option_given(const struct arguments *arguments, const struct option_spec *spec)
{
    return option_nth(arguments, spec, 0) != NULL;
}

const char *option_text(const struct arguments *arguments, const struct option_spec *spec)
{
    const char *value = option_nth(arguments, spec, 0);
    return value ? value : spec->fallback;
}

long long option_integer(const struct arguments *arguments, const struct option_spec *spec)
{
    const char *value = option_text(arguments, spec);
    return value ? strtoll(value, NULL, 10) : 0;
}

double option_number(const struct arguments *arguments, const struct option_spec *spec)
{
    const char *value = option_text(arguments, spec);
    return value ? strtod(value, NULL) : 0;
}
