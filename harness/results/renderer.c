#include "harness/results/renderer.h"

#include "harness/results/baseline_folder.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdlib.h>
#include <string.h>

/* Mesa lists its surroundings in brackets, and has changed their order and the separator:
 * "(radeonsi, navi21, LLVM 17.0.6, DRM 3.57, 6.8.0)", "(POLARIS10 / DRM 3.19.0 / 4.14.0)".
 * The kernel's release follows DRM's version. */
#define SEPARATOR "(?:, | / )"
#define WORD "[^,() ]*"
#define ITEM "(?>LLVM \\d" WORD "|DRM \\d" WORD "(?:" SEPARATOR "\\d" WORD ")?|ACO\\b|radeonsi\\b)"

/* What each of these matches is cut out, in this order. */
static const char *const volatile_parts[] = {
    "^Gallium [\\d.]+ on ",
    SEPARATOR ITEM,
    "(?<=\\()" ITEM SEPARATOR,
    " \\(" ITEM "\\)",
    "(?<=Vulkan) \\d+(?:\\.\\d+)+",          /* zink and ANGLE */
    "^ANGLE .*\\K-\\d+(?:\\.\\d+)+(?=\\)$)", /* the version of the driver beneath */
};

static void cut_out(char *text, const char *pattern)
{
    int problem = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)pattern, PCRE2_ZERO_TERMINATED, 0, &problem, &offset, NULL);
    pcre2_match_data *match = pcre2_match_data_create(1, NULL);
    while (pcre2_match(code, (PCRE2_SPTR)text, PCRE2_ZERO_TERMINATED, 0, 0, match, NULL) > 0) {
        const PCRE2_SIZE *ends = pcre2_get_ovector_pointer(match);
        memmove(text + ends[0], text + ends[1], strlen(text + ends[1]) + 1);
    }
    pcre2_match_data_free(match);
    pcre2_code_free(code);
}

char *renderer_stable_name(const char *renderer)
{
    char *name = format_string("%s", or_empty(renderer));
    for (size_t i = 0; i < COUNT_OF(volatile_parts); i++)
        cut_out(name, volatile_parts[i]);
    return name;
}

bool renderers_are_alike(const char *a, const char *b)
{
    char *first = renderer_stable_name(a), *second = renderer_stable_name(b);
    const bool alike = strcmp(first, second) == 0;
    free(first);
    free(second);
    return alike;
}

char *describe_driver_change(const struct run_driver *before, const struct run_driver *after)
{
    if (!before->renderer || !before->version || !after->renderer || !after->version)
        return NULL;
    struct release then, now;
    const bool other_release = release_of_driver(before->version, &then) &&
                               release_of_driver(after->version, &now) &&
                               (then.major != now.major || then.minor != now.minor);
    if (!other_release && renderers_are_alike(before->renderer, after->renderer))
        return NULL;
    return format_string("it was '%s, %s', and is '%s, %s'", before->renderer, before->version,
                         after->renderer, after->version);
}

bool renderer_check(const char *renderer, const char *expression, struct error *error)
{
    int problem = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)expression, PCRE2_ZERO_TERMINATED, 0, &problem, &offset, NULL);
    if (!code) {
        PCRE2_UCHAR message[160];
        pcre2_get_error_message(problem, message, sizeof message);
        return fail(error, "the expected renderer '%s' is no regular expression: %s", expression,
                    (const char *)message);
    }
    pcre2_match_data *match = pcre2_match_data_create(1, NULL);
    const bool matches =
        pcre2_match(code, (PCRE2_SPTR)renderer, PCRE2_ZERO_TERMINATED, 0, 0, match, NULL) >= 0;
    pcre2_match_data_free(match);
    pcre2_code_free(code);
    return matches || fail(error, "the renderer is '%s', which does not match the expected '%s'",
                           renderer, expression);
}
