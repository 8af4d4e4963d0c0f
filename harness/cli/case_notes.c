#include "harness/cli/case_notes.h"

#include "harness/cli/case_operand.h"
#include "harness/input/case_advice.h"
#include "harness/input/case_file.h"
#include "harness/results/quoting.h"

#include <stdlib.h>
#include <sys/stat.h>

/* A pipe cannot be read a second time. */
static bool is_regular_file(const char *operand)
{
    struct stat status;
    return stat(operand, &status) == 0 && S_ISREG(status.st_mode);
}

/* False if there is no advice. */
static bool advise(const void *file, void *advice, struct error *error)
{
    (void)error;
    return case_advise(file, advice);
}

void print_case_notes(const struct arguments *arguments)
{
    for (size_t i = 0; i < arguments->operand_count; i++) {
        const char *operand = arguments->operands[i];
        struct text_file file;
        struct error advice;
        if (!names_case_file(operand) || !is_regular_file(operand) ||
            !text_file_read(&file, operand, &advice))
            continue;
        const struct bounded_work work = {operand, advise, &file, &advice, sizeof advice};
        struct error ignored; /* a note is not worth more than the case may cost */
        if (run_within(allowance_from_options(arguments), &work, &ignored)) {
            char *line = clean_line(advice.message);
            fprintf(stderr, "texproof: note: %s\n", line);
            free(line);
        }
        text_file_clear(&file);
    }
}
