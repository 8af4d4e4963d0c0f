/* What must hold for every generated case, whichever group it is in. */
#include "cases/suite.h"
#include "harness/driver/arguments.h"
#include "harness/tests/calls_digest.h"
#include "harness/verdict/exact.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

static const char *const groups[] = {
    "formats",       "unpack",   "transfer",  "imaging",      "borders",   "proxies",
    "subimage",      "copy",     "filters",   "wraps",        "mipmaps",   "anisotropy",
    "objects",       "texenv",   "combiners", "multitexture", "texgen",    "matrix",
    "cubemaps",      "colorsum", "sprites",   "compression",  "depth",     "srgb",
    "rendertargets", "queries",  "errors",    "glu",          "sequences", "scenes",
    "basics",        "fog",      "fragments", "drawtex",      "rectangle", "swizzle",
};

static struct suite *suite;

static void generate(void)
{
    suite = suite_generate();
}

static void destroy(void)
{
    suite_destroy(suite);
}

TestSuite(suite, .init = generate, .fini = destroy);

/* COUNT_OF(groups) if the name starts with none. */
static size_t group_of(const char *name)
{
    size_t group = 0;
    while (group < COUNT_OF(groups) && (strncmp(name, groups[group], strlen(groups[group])) != 0 ||
                                        name[strlen(groups[group])] != '.'))
        group++;
    return group;
}

Test(suite, names_are_unique_and_well_formed)
{
    enum { LONGEST_NAME = 200 }; /* with a suffix it must still do as a file name */
    size_t counts[COUNT_OF(groups) + 1] = {0};
    cr_expect_geq(suite_count(suite), 25000);
    for (size_t i = 0; i < suite_count(suite); i++) {
        const char *name = suite_name(suite, i);
        const size_t length = strlen(name);
        size_t found = SIZE_MAX;
        counts[group_of(name)]++;
        if (!suite_find(suite, name, &found) || found != i)
            cr_expect_fail("two cases are named %s", name);
        if (group_of(name) == COUNT_OF(groups) || length > LONGEST_NAME ||
            strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_.") != length ||
            strstr(name, "..") || name[length - 1] == '.')
            cr_expect_fail("%s is not of the form group.topic.parameters", name);
    }
    for (size_t group = 0; group < COUNT_OF(groups); group++)
        cr_expect_gt(counts[group], 0, "%s has no cases", groups[group]);
}

struct fingerprint {
    uint64_t hash;
    const char *name;
};

static int compare_fingerprints(const void *a, const void *b)
{
    const uint64_t left = ((const struct fingerprint *)a)->hash;
    const uint64_t right = ((const struct fingerprint *)b)->hash;
    return (left > right) - (left < right);
}

Test(suite, no_two_cases_make_the_same_calls)
{
    const size_t count = suite_count(suite);
    struct fingerprint *prints = allocate(count, sizeof *prints);
    for (size_t i = 0; i < count; i++) {
        struct call_list *list = suite_build(suite, i);
        prints[i].name = suite_name(suite, i);
        prints[i].hash = calls_digest(list, 0);
        call_list_destroy(list);
    }
    qsort(prints, count, sizeof *prints, compare_fingerprints);
    for (size_t i = 1; i < count; i++)
        if (prints[i].hash == prints[i - 1].hash)
            cr_expect_fail("%s repeats %s", prints[i].name, prints[i - 1].name);
    free(prints);
}

/* Which rows of the call table and of the enum table the cases use. */
struct reach {
    bool ops[REF_OP_COUNT];
    bool *enums;
};

static void reach_enum(struct reach *reach, enum ref_enum_group group, GLenum value)
{
    size_t count;
    const struct ref_enum_info *info = ref_enum_info(group, value);
    if (info)
        reach->enums[info - ref_enums(&count)] = true;
}

static void reach_mask(struct reach *reach, enum ref_enum_group group, GLbitfield mask)
{
    reach_enum(reach, group, mask);
    for (int bit = 0; bit < 32 && !ref_enum_info(group, mask); bit++)
        if (mask >> bit & 1)
            reach_enum(reach, group, 1U << bit);
}

static void reach_call(struct reach *reach, const struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    const struct ref_enum_info *pname = ref_enum_info(REF_GROUP_GENERAL, call_pname(call));
    GLenum enums[REF_MAX_ARGS];
    reach->ops[call->op] = true;
    for (int i = call_enums(call, enums) - 1; i >= 0; i--)
        reach_enum(reach, REF_GROUP_GENERAL, enums[i]);
    if (pname && pname->value_type == REF_VALUE_BOOLEAN && info->call_class != REF_CLASS_QUERY)
        reach_enum(reach, REF_GROUP_BOOLEAN, call_parameter_enum(call));
    for (int i = 0; i < info->arg_count; i++) {
        if (info->args[i].kind == REF_ARG_PRIMITIVE)
            reach_enum(reach, REF_GROUP_PRIMITIVE, call->args[i].u);
        else if (info->args[i].kind == REF_ARG_BITS)
            reach_mask(reach, REF_GROUP_BITS, call->args[i].u);
        else if (info->args[i].kind == REF_ARG_CLIENT_BITS)
            reach_mask(reach, REF_GROUP_CLIENT_BITS, call->args[i].u);
    }
}

/* The error codes and the statuses are no arguments: they are reached by being given. */
static void reach_errors(struct reach *reach, const struct call_list *list)
{
    const struct ref_config config = ref_default_config(1, 1);
    struct recording recording = {0};
    run_exact(&config, list, &recording);
    const struct observation *observation = recording.observations;
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        if (ref_call_info(call->op)->result == REF_ARG_ENUM && observation->result)
            reach_enum(reach, REF_GROUP_GENERAL, observation->result);
        observation += call_is_observed(call);
    }
    recording_clear(&recording);
}

Test(suite, every_entry_point_and_enum_is_reached)
{
    size_t enum_count;
    const struct ref_enum_info *enums = ref_enums(&enum_count);
    struct reach reach = {.enums = allocate(enum_count, sizeof(bool))};
    for (size_t i = 0; i < suite_count(suite); i++) {
        struct call_list *list = suite_build(suite, i);
        for (size_t call = 0; call < list->count; call++)
            reach_call(&reach, &list->calls[call]);
        if (strncmp(list->name, "errors.", strlen("errors.")) == 0 ||
            strstr(list->name, "rendertargets.status.") ||
            strstr(list->name, "rendertargets.incomplete."))
            reach_errors(&reach, list);
        call_list_destroy(list);
    }
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        cr_expect(reach.ops[op] || op == REF_OP_Unplayed || op == REF_OP_CheckDraw,
                  "no case calls %s", ref_call_info(op)->name);
    for (size_t i = 0; i < enum_count; i++)
        cr_expect(reach.enums[i], "no case uses GL_%s", enums[i].name);
    free(reach.enums);
}

static bool observes_anything(const struct call_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (call_is_observed(&list->calls[i]))
            return true;
    return false;
}

Test(suite, every_case_is_defined_and_can_fail)
{
    struct ref_config config = ref_default_config(1, 1);
    config.judging = true;
    for (size_t i = 0; i < suite_count(suite); i++) {
        struct call_list *list = suite_build(suite, i);
        const struct exact_report report = run_exact(&config, list, NULL);
        if (report.undefined || report.overrun)
            cr_expect_fail("%s: %s", list->name,
                           report.overrun ? report.overrun : report.undefined);
        if (report.stray_error)
            cr_expect_fail("%s leaves GL_%s", list->name, ref_enum_name(report.stray_error));
        if (!observes_anything(list))
            cr_expect_fail("%s checks nothing", list->name);
        if (list->draws_nothing == report.shows_drawing)
            cr_expect_fail("%s %s", list->name,
                           list->draws_nothing
                               ? "sets draws_nothing, but draws"
                               : "checks no drawn pixel, and does not set draws_nothing");
        if (report.shows_drawing && report.sharp_share < 0.5)
            cr_expect_fail("%s is mostly blind: %.0f%% of its pixels have a narrow legal set",
                           list->name, 100 * report.sharp_share);
        call_list_destroy(list);
    }
}
