#include "harness/driver/lacks.h"

#include <string.h>

#include "cases/text/names.h"
#include "harness/driver/api.h"
#include "harness/driver/arguments.h"

/* One name of the option, and the nearest to it of those that it has been compared with. */
struct search {
    struct lacks *lacks;
    struct text_span word;
    bool found;
    size_t distance;
    char nearest[64];
};

static bool is_named(struct search *search, const char *prefix, struct text_span name)
{
    char whole[sizeof search->nearest];
    snprintf(whole, sizeof whole, "%s%.*s", prefix, SPAN_ARGS(name));
    struct suggestion suggestion = {.word = search->word};
    suggestion_consider(&suggestion, whole);
    if (suggestion.distance < search->distance) {
        search->distance = suggestion.distance;
        memcpy(search->nearest, whole, sizeof whole);
    }
    const bool is_it = span_is(search->word, whole);
    search->found |= is_it;
    return is_it;
}

static bool is_among(struct search *search, const char *extensions)
{
    bool found = false;
    for (struct text_span rest = span_of(or_empty(extensions)); rest.length;)
        found |= is_named(search, "", span_split(&rest, " "));
    return found;
}

/* An extension stands for its feature, also where the version makes that core. */
static void take_extension(struct search *search)
{
    for (enum ref_feature feature = 0; feature < REF_FEATURE_COUNT; feature++)
        if (is_among(search, feature_extensions(feature, false)) ||
            is_among(search, feature_extensions(feature, true)))
            ref_add_feature(&search->lacks->features, feature);
    if (is_among(search,
                 "GL_ARB_framebuffer_object GL_EXT_framebuffer_object GL_OES_framebuffer_object"))
        for (unsigned slot = FUNCTION_GEN_FRAMEBUFFERS; slot < FUNCTION_COUNT; slot++)
            search->lacks->functions[slot] = true;
}

static void take_function(struct search *search)
{
    for (unsigned slot = 0; slot < FUNCTION_COUNT; slot++) {
        const bool is_call = slot < REF_OP_COUNT;
        if (is_call ? !ref_is_gl_call(slot) : slot == FUNCTION_GLU_GET_INTEGER)
            continue;
        search->lacks->functions[slot] |=
            is_call ? is_named(search, call_prefix(slot), span_of(ref_call_info(slot)->name))
                    : is_named(search, "", span_of(harness_function_name(slot)));
    }
    enum ref_op op; /* with a suffix, or without its prefix */
    if (!search->found && find_call(search->word, &op) && *call_prefix(op))
        search->found = search->lacks->functions[op] = true;
}

static const struct ref_enum_info *find_row(struct search *search)
{
    /* The harness asks about these, and no case does. */
#define ROW(name)                                                                                  \
    {                                                                                              \
#name, GL_##name                                                                           \
    }
    static const struct ref_enum_info questions[] = {ROW(SUBPIXEL_BITS),
                                                     ROW(RED_BITS),
                                                     ROW(GREEN_BITS),
                                                     ROW(BLUE_BITS),
                                                     ROW(ALPHA_BITS),
                                                     ROW(DEPTH_BITS),
                                                     ROW(STENCIL_BITS),
                                                     ROW(DOUBLEBUFFER),
                                                     ROW(MAX_VIEWPORT_DIMS),
                                                     ROW(MAX_DRAW_BUFFERS),
                                                     ROW(MAX_CONVOLUTION_WIDTH),
                                                     ROW(POINT_SIZE_RANGE),
                                                     ROW(SMOOTH_POINT_SIZE_RANGE),
                                                     ROW(ALIASED_POINT_SIZE_RANGE),
                                                     ROW(LINE_WIDTH_RANGE),
                                                     ROW(ALIASED_LINE_WIDTH_RANGE)};
    for (size_t i = 0; i < COUNT_OF(questions); i++)
        if (is_named(search, "GL_", span_of(questions[i].name)))
            return &questions[i];
    size_t count;
    const struct ref_enum_info *rows = ref_enums(&count);
    for (size_t i = 0; i < count; i++)
        if (is_named(search, "GL_", span_of(rows[i].name)))
            return &rows[i];
    GLenum value; /* a synonym, with a suffix, or without its prefix */
    const struct ref_enum_info *row = NULL;
    if (find_enum(search->word, &value) && value > GL_POLYGON)
        row = ref_enum_info(REF_GROUP_GENERAL, value);
    return row;
}

static bool take_name(struct lacks *lacks, struct text_span word, struct error *error)
{
    if (!word.length)
        return fail(error, "lacks= takes names with a + between them, and one is empty");
    struct search search = {lacks, word, .distance = SIZE_MAX};
    take_extension(&search);
    if (!search.found)
        take_function(&search);
    if (search.found)
        return true;
    const struct ref_enum_info *row = find_row(&search);
    if (!row)
        return fail(error,
                    "lacks=: '%.*s' is no function, enum or extension that texproof uses; did you "
                    "mean %s?",
                    SPAN_ARGS(word), search.nearest);
    if (lacks->enum_count == MOST_LACKING_ENUMS)
        return fail(error, "lacks= takes at most %d enums", MOST_LACKING_ENUMS);
    lacks->enums[lacks->enum_count++] = row;
    return true;
}

bool lacks_parse(const char *names, struct lacks *lacks, struct error *error)
{
    if (!*names)
        return true;
    for (const char *name = names;; name++) {
        const size_t length = strcspn(name, "+");
        if (!take_name(lacks, (struct text_span){name, length}, error))
            return false;
        name += length;
        if (!*name)
            return lacks->any = true;
    }
}

static const struct ref_enum_info *lacking_in_group(const struct lacks *lacks,
                                                    enum ref_enum_group group, GLenum value)
{
    const bool is_mask = group == REF_GROUP_BITS || group == REF_GROUP_CLIENT_BITS;
    for (size_t i = 0; i < lacks->enum_count; i++) {
        const struct ref_enum_info *row = lacks->enums[i];
        if (row->group == group && (is_mask ? value & row->value : value) == row->value)
            return row;
    }
    return NULL;
}

const struct ref_enum_info *lacking_enum(const struct lacks *lacks, GLenum value)
{
    const struct ref_enum_info *row = lacks->any ? ref_enum_info(REF_GROUP_GENERAL, value) : NULL;
    return row && ref_has_feature(lacks->features, row->feature)
               ? row
               : lacking_in_group(lacks, REF_GROUP_GENERAL, value);
}

const struct ref_enum_info *lacking_argument(const struct lacks *lacks, enum ref_arg_kind kind,
                                             GLenum value)
{
    if (kind == REF_ARG_ENUM || kind == REF_ARG_PNAME)
        return lacking_enum(lacks, value);
    if (kind == REF_ARG_PRIMITIVE)
        return lacking_in_group(lacks, REF_GROUP_PRIMITIVE, value);
    if (kind == REF_ARG_BITS)
        return lacking_in_group(lacks, REF_GROUP_BITS, value);
    return kind == REF_ARG_CLIENT_BITS ? lacking_in_group(lacks, REF_GROUP_CLIENT_BITS, value)
                                       : NULL;
}

const struct ref_enum_info *lacking_in_call(const struct lacks *lacks, const struct ref_call *call)
{
    if (!lacks->any)
        return NULL;
    const struct ref_call_info *info = ref_call_info(call->op);
    const struct ref_enum_info *row = NULL;
    GLenum enums[REF_MAX_ARGS];
    for (int i = 0, count = call_enums(call, enums); i < count && !row; i++)
        row = lacking_enum(lacks, enums[i]);
    for (int i = 0; i < info->arg_count && !row; i++)
        row = lacking_argument(lacks, info->args[i].kind, call->args[i].u);
    return row;
}
