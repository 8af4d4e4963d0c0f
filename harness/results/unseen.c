#include "harness/results/unseen.h"

char *describe_unseen_alpha(const struct run *run)
{
    size_t count = 0;
    for (size_t i = 0; i < run->result_count; i++)
        count += run->results[i].alpha_unseen;
    if (!count)
        return NULL;
    return format_string(
        "Alpha was not seen in %zu case%s: the framebuffer has too few alpha bits, "
        "and blending could not show it",
        count, plural(count));
}

char *describe_coarse_storage(const struct run *run)
{
    size_t count = 0;
    const char *example = NULL;
    for (size_t i = 0; i < run->result_count; i++)
        if (run->results[i].coarse_storage && !count++)
            example = run->results[i].coarse_storage;
    if (!count)
        return NULL;
    return format_string("Textures had fewer bits than asked for in %zu case%s, such as %s", count,
                         plural(count), example);
}
