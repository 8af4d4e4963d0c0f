#include "harness/input/case_file.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "cases/text/case_reader.h"
#include "cases/text/case_writer.h"
#include "harness/input/scope.h"
#include "harness/input/work_limits.h"
#include "harness/recording/pass.h"
#include "harness/verdict/exact.h"
#include "reference/inspect.h"

_Static_assert((int)MAX_CASE_IMAGE_SIZE <= (int)REF_MAX_IMAGE_SIZE,
               "the reference must be able to draw every case");

/* A list that is being checked. */
struct checking {
    const struct text_file *file; /* that it was read from, or NULL */
    const struct call_list *list;
    const char **positions;
    struct mistakes *mistakes;
};

/* False if no more can be taken. */
static bool refuse(const struct checking *checking, size_t index, const char *prefix,
                   const char *cause)
{
    struct error error;
    if (!checking->file) {
        char *call = call_to_line(&checking->list->calls[index]);
        error_format(&error, "%s%s: %s", prefix, cause, call);
        free(call);
        mistakes_add(checking->mistakes, NULL, &error);
        return false;
    }
    text_error(checking->file, checking->positions[index], &error, "%s%s", prefix, cause);
    return mistakes_add(checking->mistakes, checking->positions[index], &error);
}

/* Whether leaving the call out would make later ones go wrong too. */
static bool has_sequels(const struct ref_call *call)
{
    return call->op == REF_OP_BufferData || ref_call_role(call->op) == REF_ROLE_DRAW ||
           ref_call_info(call->op)->call_class == REF_CLASS_VERTEX;
}

static bool binds_a_framebuffer(const struct call_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->calls[i].op == REF_OP_BindFramebuffer)
            return true;
    return false;
}

/* A call that GL refuses reads nothing, so the dry run takes the largest limits of any driver. Only
 * a check of a framebuffer object depends on the size of the image, so others get a single pixel.
 */
static void dry_run(const struct checking *checking)
{
    const struct call_list *list = checking->list;
    const struct ref_config config = largest_config(1, 1);
    struct call_list sized = *list;
    if (!binds_a_framebuffer(list))
        sized.width = sized.height = 1;
    struct pass pass = pass_start(&config, &sized);
    for (size_t i = 0; i < list->count; i++) {
        pass_run(&pass, &list->calls[i], NULL);
        const char *overrun = ref_overrun(pass.context);
        if (overrun && (!refuse(checking, i, "no driver is given this call: ", overrun) ||
                        has_sequels(&list->calls[i])))
            break;
        ref_forget_overrun(pass.context);
    }
    pass_finish(&pass);
}

/* What depends on the calls before it is looked at only once all of them are sound. */
static void check_calls(const struct checking *checking)
{
    const struct call_list *list = checking->list;
    struct error cause;
    size_t index;
    for (index = 0; index < list->count; index++)
        if (!check_scope(&list->calls[index], &cause) &&
            !refuse(checking, index, "", cause.message))
            break;
    if (!checking->mistakes->count && !check_work_limits(list, &index, &cause))
        refuse(checking, index, "", cause.message);
    if (!checking->mistakes->count)
        dry_run(checking);
}

bool check_case(const struct call_list *list, struct error *error)
{
    struct mistakes mistakes = {0};
    check_calls(&(struct checking){.list = list, .mistakes = &mistakes});
    if (mistakes.count)
        *error = mistakes.items[0].error;
    return !mistakes.count;
}

static struct call_list *check(const struct text_file *file, struct mistakes *mistakes)
{
    const char **positions;
    struct call_list *list = case_parse_all(file, &positions, mistakes);
    check_calls(&(struct checking){file, list, positions, mistakes});
    free(positions);
    return list;
}

struct call_list *case_file_parse(const struct text_file *file, struct error *error)
{
    struct mistakes mistakes;
    struct call_list *list = check(file, &mistakes);
    if (!mistakes.count)
        return list;
    *error = mistakes.items[0].error;
    call_list_destroy(list);
    return NULL;
}

bool names_trace(const char *operand)
{
    return fnmatch("*.trace?(:+([0-9]))", operand, FNM_EXTMATCH | FNM_CASEFOLD) == 0;
}

bool names_case_file(const char *operand)
{
    return strchr(operand, '/') || fnmatch("*.case", operand, FNM_CASEFOLD) == 0 ||
           names_trace(operand);
}

static bool check_file(const void *file, void *mistakes, struct error *error)
{
    (void)error;
    call_list_destroy(check(file, mistakes));
    return true;
}

/* True if there is none. The error is the last that is told, so that they come in order. */
static bool tell_mistakes(const char *path, const struct mistakes *mistakes,
                          struct allowance allowance, struct error *error)
{
    const bool is_full = mistakes->count == MOST_MISTAKES;
    size_t told = 0;
    while (allowance.hear_mistake && told + !is_full < mistakes->count)
        allowance.hear_mistake(mistakes->items[told++].error.message);
    if (told < mistakes->count)
        *error = mistakes->items[told].error;
    else if (is_full)
        error_format(error, "%s: only its first %d mistakes are listed", path, MOST_MISTAKES);
    return !mistakes->count;
}

struct call_list *case_file_load(const char *path, struct allowance allowance, struct error *error)
{
    struct text_file file;
    if (!text_file_read(&file, path, error))
        return NULL;
    /* The checks run in another process, so the list is then read a second time for this one. */
    struct mistakes mistakes;
    const struct bounded_work checks = {path, check_file, &file, &mistakes, sizeof mistakes};
    const bool is_sound =
        run_within(allowance, &checks, error) && tell_mistakes(path, &mistakes, allowance, error);
    struct call_list *list = is_sound ? case_parse(&file, NULL, error) : NULL;
    text_file_clear(&file);
    return list;
}

static size_t recording_bytes(const struct call_list *list)
{
    size_t bytes = 0;
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++)
        bytes += call_is_observed(call) ? observation_size(list, call) : 0;
    return bytes;
}

static bool find_undefined(const void *input, void *output, struct error *error)
{
    (void)error;
    const struct call_list *list = input;
    const struct ref_config config = ref_default_config(list->width, list->height);
    *(const char **)output = run_exact(&config, list, NULL).undefined;
    return true;
}

bool rehearse(const struct call_list *list, const char *subject, struct allowance allowance,
              const char **undefined, struct error *error)
{
    const size_t bytes = recording_bytes(list);
    if (allowance.memory_bytes && bytes > allowance.memory_bytes)
        return fail(
            error, "%s: its images and answers take %zu MB, more than %zu MB (--memory-limit)",
            subject, (bytes >> 20) + (bytes % (1 << 20) != 0), allowance.memory_bytes >> 20);
    const struct bounded_work work = {subject, find_undefined, list, undefined, sizeof *undefined};
    return run_within(allowance, &work, error);
}
