#include "harness/cli/case_operand.h"

#include "harness/input/case_advice.h"
#include "harness/input/case_file.h"
#include "harness/replay/alpha_view.h"
#include "harness/replay/view.h"
#include "harness/results/quoting.h"
#include "harness/run/case_source.h"

#include <stdlib.h>
#include <sys/stat.h>

static void print_mistake(const char *message)
{
    char *line = clean_line(message);
    fprintf(stderr, "texproof: %s\n", line);
    free(line);
}

struct allowance allowance_from_options(const struct arguments *arguments)
{
    return (struct allowance){
        .seconds = option_number(arguments, &option_timeout),
        .memory_bytes = (size_t)option_integer(arguments, &option_memory_limit) << 20,
        .hear_mistake = print_mistake,
    };
}

struct supervision supervision_from_options(const struct arguments *arguments)
{
    const struct allowance allowance = allowance_from_options(arguments);
    return (struct supervision){allowance.seconds, allowance.memory_bytes,
                                .hear_notice = echo_notice};
}

bool choose_frame(struct arguments *arguments, struct error *error)
{
    if (!option_given(arguments, &option_frame))
        return true;
    const char **trace = NULL;
    size_t trace_count = 0;
    for (size_t i = 0; i < arguments->operand_count; i++)
        if (names_trace(arguments->operands[i])) {
            trace = &arguments->operands[i];
            trace_count++;
        }
    if (trace)
        *trace = arguments->framed_operand =
            format_string("%s:%lld", *trace, option_integer(arguments, &option_frame));
    return (trace_count == 1 && names_trace(*trace)) ||
           fail(error, "--frame needs one FILE.trace; for several, write each as FILE.trace:N");
}

struct call_list *load_operand_to_run(const struct arguments *arguments, size_t index,
                                      const char **undefined, struct error *error)
{
    const char *operand = arguments->operands[index];
    const struct allowance allowance = allowance_from_options(arguments);
    struct call_list *list = case_load(operand, allowance, error);
    const char *ignored;
    if (!list || !names_case_file(operand) ||
        rehearse(list, operand, allowance, undefined ? undefined : &ignored, error))
        return list;
    call_list_destroy(list);
    return NULL;
}

struct call_list *load_case_to_run(const struct arguments *arguments, const char **undefined,
                                   struct error *error)
{
    return load_operand_to_run(arguments, 0, undefined, error);
}

const struct option_spec option_alpha = {
    .name = "alpha",
    .kind = OPTION_FLAG,
    .help = "take the case's alpha view, which shows alpha as grey on a framebuffer without it",
};

const struct option_spec option_plain = {
    .name = "plain",
    .kind = OPTION_FLAG,
    .help = "take the frame's plain view, without anisotropy or generated mipmaps",
};

static struct call_list *take_plain_view(struct call_list *list, struct error *error)
{
    struct call_list *view = view_of(VIEW_PLAIN, list);
    if (!view)
        error_format(
            error, "%s has no plain view: it is no frame that uses anisotropy or generates mipmaps",
            list->name);
    call_list_destroy(list);
    return view;
}

struct call_list *view_if_asked(const struct arguments *arguments, struct call_list *list,
                                struct error *error)
{
    if (list && option_given(arguments, &option_plain))
        list = take_plain_view(list, error);
    if (!list || !option_given(arguments, &option_alpha))
        return list;
    struct call_list *view = alpha_view_of(list);
    if (!view)
        error_format(error, "%s has no alpha view: %s", list->name,
                     checks_fragments(list)
                         ? "it uses blending, a logic op, a colour mask or another colour buffer"
                         : "it checks no drawing");
    call_list_destroy(list);
    return view;
}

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
        if (!names_case_file(operand) || names_trace(operand) || !is_regular_file(operand) ||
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
