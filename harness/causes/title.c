#include "harness/causes/title.h"

#include <stdlib.h>

/* How its failures look, or NULL where the facts leave nothing to add. */
static const char *describe_symptom(const struct cause *cause, const char *diagnosis)
{
    bool names_query = false;
    for (size_t i = 0; i < cause->fact_count; i++)
        names_query |= fact_names_symptom(cause->facts[i]) > 0;
    if ((cause->symptom == SYMPTOM_WRONG_PIXELS && (cause->fact_count || cause->quirks)) ||
        (cause->symptom == SYMPTOM_WRONG_ANSWER && names_query))
        return NULL;
    return diagnosis ? diagnosis : symptom_words(cause->symptom);
}

char *cause_title(struct cause *cause, const char *diagnosis)
{
    char *facts = facts_describe(cause->facts, cause->fact_count);
    const char *symptom = describe_symptom(cause, diagnosis);
    /* A quirk says what is wrong even where the passing cases are too few to tell. */
    char *names = quirks_format(cause->quirks);
    const bool has_one_quirk = cause->quirks && !(cause->quirks & (cause->quirks - 1));
    const char *quirk =
        has_one_quirk ? quirk_description((size_t)__builtin_ctzll(cause->quirks)) : names;

    const bool symptom_leads = cause->symptom <= SYMPTOM_NOTHING_WRITTEN;
    const char *parts[] = {quirk, symptom_leads ? symptom : facts, symptom_leads ? facts : symptom};
    char *title = NULL;
    char *rest = NULL;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i] && *parts[i] && title)
            append_format(&rest, "; ", "%s", parts[i]);
        else if (parts[i] && *parts[i])
            title = format_string("%s", parts[i]);
    if (!title)
        title = format_string("%s", "no shared state found");
    if (rest)
        append_format(&title, " ", "(%s)", rest);
    free(rest);
    free(facts);
    free(names);
    return title;
}
