#include "harness/cli/reduce_front.h"

#include <stdio.h>
#include <stdlib.h>

#include "harness/cli/case_operand.h"
#include "harness/cli/run_front.h"
#include "harness/reduce/data_file.h"
#include "harness/results/quoting.h"

bool read_trial_options(const struct arguments *arguments, struct trial_options *options,
                        struct error *error)
{
    struct attempt_rules rules = {0};
    if (!rules_from_options(arguments, &rules, error))
        return false;
    *options =
        (struct trial_options){.driver = rules.driver,
                               .precision = rules.precision,
                               .allowed = rules.allowed,
                               .timeout = option_number(arguments, &option_timeout),
                               .memory_bytes = allowance_from_options(arguments).memory_bytes};
    return true;
}

static size_t count_lines(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

void print_reduction(const struct call_list *original, const struct reduction *reduction,
                     const char *folder)
{
    char *summary = clean_line(reduction->failure.summary);
    char *quirks = quirks_format(reduction->failure.quirks);
    printf("Reduced %s from %zu calls to %zu in %zu trials%s\n", original->name, original->count,
           reduction->list->count, reduction->trial_count,
           reduction->out_of_time ? "; time ran out, so reduce repro.case again" : "");
    if (reduction->draws)
        printf("  %s\n", reduction->draws);
    printf("  %s\n", summary);
    if (reduction->rounds > 1)
        printf("  it fails only now and then, so repro.c repeats the calls\n");
    if (quirks)
        printf("  explained by the quirk %s\n", quirks);
    printf("  %s/repro.case\n  %s/repro.c (%zu lines)\n", folder, folder,
           count_lines(reduction->program));
    if (reduction->data)
        printf("  %s/" DATA_FILE ", which it includes\n", folder);
    free(summary);
    free(quirks);
}
