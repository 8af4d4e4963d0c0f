#include "harness/input/rehearsal.h"

#include "harness/verdict/exact.h"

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
