/* After any case, all state that GL lets us query equals that of a new context. */
#include <criterion/criterion.h>

#include "cases/suite.h"
#include "harness/replay/needs.h"
#include "harness/replay/restore.h"
#include "harness/replay/tests/session_helpers.h"
#include "harness/results/baseline.h"

enum { MAX_VALUES = 1 << 16, SIZE = 64, UNWRITTEN = -4321 };

struct snapshot {
    size_t count;
    struct {
        GLenum unit, target, pname;
        GLfloat values[16];
    } entries[MAX_VALUES];
};

static const GLenum targets[] = {
    GL_TEXTURE_1D,
    GL_TEXTURE_2D,
    GL_TEXTURE_3D,
    GL_TEXTURE_CUBE_MAP,
    GL_S,
    GL_T,
    GL_R,
    GL_Q,
    GL_LIGHT0,
    GL_LIGHT3,
    GL_TEXTURE_ENV,
    GL_TEXTURE_FILTER_CONTROL,
    GL_FRONT,
    GL_BACK,
    GL_FRONT_AND_BACK,
    GL_POINT_SPRITE,
};

static struct driver *open_driver(const char *spec_text)
{
    struct driver_spec spec;
    struct error error;
    prefer_softpipe();
    need_adapter(spec_text);
    cr_assert(driver_spec_parse(spec_text, &spec, &error));
    struct driver *driver = driver_open(&spec, SIZE, SIZE, &error);
    cr_assert(driver, "%s", error.message);
    return driver;
}

/* Which query a target goes with. */
static const char *query_name(GLenum target)
{
    if (target >= GL_S && target <= GL_Q)
        return "glGetTexGenfv";
    if (target == GL_LIGHT0 || target == GL_LIGHT3)
        return "glGetLightfv";
    if (target >= GL_FRONT && target <= GL_FRONT_AND_BACK)
        return "glGetMaterialfv";
    if (target == GL_TEXTURE_ENV || target == GL_TEXTURE_FILTER_CONTROL ||
        target == GL_POINT_SPRITE)
        return "glGetTexEnvfv";
    return "glGetTexParameterfv";
}

static void query(struct driver *driver, GLenum unit, GLenum target, GLenum pname, GLfloat *values)
{
    if (unit)
        driver_ActiveTexture(driver, GL_TEXTURE0 + unit);
    if (unit)
        driver_ClientActiveTexture(driver, GL_TEXTURE0 + unit);
    if (!target)
        driver_GetFloatv(driver, pname, values);
    else if (pname >= GL_TEXTURE_WIDTH && pname <= GL_TEXTURE_HEIGHT)
        driver_GetTexLevelParameterfv(driver, target, 0, pname, values);
    else
        ((void (*)(GLenum, GLenum, GLfloat *))driver_lookup(driver, query_name(target)))(
            target, pname, values);
    if (unit)
        driver_ActiveTexture(driver, GL_TEXTURE0);
    if (unit)
        driver_ClientActiveTexture(driver, GL_TEXTURE0);
}

static void record(struct driver *driver, struct snapshot *snapshot, GLenum target, GLenum pname)
{
    if (pname == GL_COMPRESSED_TEXTURE_FORMATS) /* constant, and longer than an entry */
        return;
    for (GLenum unit = 0; unit < REF_MAX_UNITS; unit += unit == 2 ? 5 : 1) {
        __typeof__(*snapshot->entries) entry = {unit, target, pname, {UNWRITTEN}};
        query(driver, unit, target, pname, entry.values);
        if (driver_drain_errors(driver) != GL_NO_ERROR || entry.values[0] == UNWRITTEN)
            return;
        if (snapshot->count == MAX_VALUES)
            cr_assert_fail("too much state");
        snapshot->entries[snapshot->count++] = entry;
    }
}

/* The session sets dithering and the viewport itself, and no case can see the raster distance. */
static bool is_session_state(GLenum pname)
{
    return pname == GL_DITHER || pname == GL_VIEWPORT || pname == GL_CURRENT_RASTER_DISTANCE;
}

static struct snapshot *take_snapshot(struct driver *driver)
{
    struct snapshot *snapshot = allocate(1, sizeof *snapshot);
    for (GLenum pname = GL_CURRENT_COLOR; pname <= GL_TEXTURE_2D; pname++)
        if (!is_session_state(pname))
            record(driver, snapshot, 0, pname);
    for (GLenum pname = GL_VERTEX_ARRAY_SIZE; pname <= GL_TEXTURE_COORD_ARRAY_STRIDE; pname++)
        record(driver, snapshot, 0, pname);
    record(driver, snapshot, 0, GL_ARRAY_BUFFER_BINDING);
    record(driver, snapshot, 0, GL_ELEMENT_ARRAY_BUFFER_BINDING);
    size_t count = 0;
    const struct ref_enum_info *enums = ref_enums(&count);
    for (size_t i = 0; i < count; i++) {
        if (enums[i].value_count && enums[i].value > GL_TEXTURE_2D)
            record(driver, snapshot, 0, enums[i].value);
        for (size_t t = 0; enums[i].value_count && t < COUNT_OF(targets); t++)
            record(driver, snapshot, targets[t], enums[i].value);
    }
    return snapshot;
}

static void expect_unchanged(struct driver *driver, const struct snapshot *fresh, const char *name)
{
    for (size_t i = 0; i < fresh->count; i++) {
        const __typeof__(*fresh->entries) *entry = &fresh->entries[i];
        GLfloat values[16] = {0};
        query(driver, entry->unit, entry->target, entry->pname, values);
        for (int v = 0; v < 16; v++)
            if (values[v] != entry->values[v])
                cr_assert_fail("after %s: 0x%04X (%s) of %s on unit %u is %g, not %g", name,
                               entry->pname, ref_enum_name(entry->pname),
                               ref_enum_name(entry->target), entry->unit, values[v],
                               entry->values[v]);
    }
    for (GLuint object = 1; object < 20; object++)
        if (driver_IsTexture(driver, object))
            cr_assert_fail("after %s: texture %u is left", name, object);
}

/* False if it took a new context. */
static bool play_and_restore(struct driver *driver, const struct call_list *list)
{
    struct usage usage = {0};
    struct bindings bindings = {0};
    struct recording recording = {0};
    struct error error;
    usage_scan(&usage, list);
    cr_assert(framebuffers_use_pair(driver, usage.two_buffers, &error));
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        const struct observation *observation =
            call_is_observed(call) ? recording_add(&recording, observation_size(list, call)) : NULL;
        const struct ref_call resolved = bindings_resolve(&bindings, call, observation);
        driver_execute(driver, &resolved);
        if (observation)
            bindings_learn(&bindings, call, observation);
    }
    driver_Finish(driver); /* as the read-back of a real run does */
    const bool restored = restore_state(driver, list, &usage, &bindings);
    cr_assert(restored ? framebuffers_use_pair(driver, false, &error)
                       : driver_renew(driver, SIZE, SIZE, &error));
    driver_drain_errors(driver);
    recording_clear(&recording);
    bindings_clear(&bindings);
    usage_clear(&usage);
    return restored;
}

/* Fills the arguments that are no enums with `number`. */
static struct ref_call make_call(enum ref_op op, GLenum first, GLenum pname, double number)
{
    static GLfloat floats[16];
    const struct ref_call_info *info = ref_call_info(op);
    struct ref_call call = {.op = op};
    for (size_t i = 0; i < COUNT_OF(floats); i++)
        floats[i] = (GLfloat)number;
    for (int i = 0; i < info->arg_count; i++) {
        const enum ref_arg_kind kind = info->args[i].kind;
        if (kind == REF_ARG_ENUM || kind == REF_ARG_PNAME)
            call.args[i].u = i == 0 && kind == REF_ARG_ENUM ? first : pname;
        else if (kind == REF_ARG_FLOAT)
            call.args[i].f = (GLfloat)number;
        else if (kind == REF_ARG_FLOATS)
            call.args[i].data = (struct ref_data){floats, sizeof floats, REF_SOURCE_MEMORY};
        else
            call.args[i].i = (GLint)number;
    }
    return call;
}

static void try_call(struct driver *driver, struct call_list *pool, struct ref_call call)
{
    driver_execute(driver, &call);
    if (driver_drain_errors(driver) == GL_NO_ERROR)
        call_list_append(pool, &call);
}

static void try_parameter(struct driver *driver, struct call_list *pool, enum ref_op op,
                          GLenum target, const struct ref_enum_info *pname)
{
    size_t count = 0;
    const struct ref_enum_info *enums = ref_enums(&count);
    try_call(driver, pool, make_call(op, target, pname->value, 1));
    try_call(driver, pool, make_call(op, target, pname->value, 2));
    const bool takes_enum =
        pname->value_type == REF_VALUE_ENUM && ref_arg_of_kind(op, REF_ARG_INT) >= 0;
    for (size_t i = 0; takes_enum && i < count; i++)
        try_call(driver, pool, make_call(op, target, pname->value, enums[i].value));
}

static bool sets_plain_state(enum ref_op op)
{
    const struct ref_call_info *info = ref_call_info(op);
    for (int i = 0; i < info->arg_count; i++) {
        const enum ref_arg_kind kind = info->args[i].kind;
        if (kind != REF_ARG_ENUM && kind != REF_ARG_PNAME && kind != REF_ARG_INT &&
            kind != REF_ARG_FLOAT && kind != REF_ARG_FLOATS && kind != REF_ARG_COUNT &&
            kind != REF_ARG_TEXTURE && kind != REF_ARG_UINT)
            return false;
    }
    return info->call_class <= REF_CLASS_CLIENT && info->feature != REF_FEATURE_TWO_BUFFERS &&
           info->arg_count <= 6 && op != REF_OP_NewList && op != REF_OP_ArrayElement &&
           op != REF_OP_PushMatrix && op != REF_OP_CopyTexSubImage1D;
}

/* Every way of setting state, from the call and enum tables, that the driver accepts. */
static struct call_list *find_setters(struct driver *driver)
{
    struct call_list *pool = call_list_create("pool");
    size_t count = 0;
    const struct ref_enum_info *enums = ref_enums(&count);
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        if (!driver->functions.of[op] || !sets_plain_state(op))
            continue;
        const int pname = ref_arg_of_kind(op, REF_ARG_PNAME);
        const bool takes_enum = ref_arg_of_kind(op, REF_ARG_ENUM) == 0;
        const bool names_unit = ref_arg_named(op, "unit") == 0;
        for (size_t i = 0; i < (pname >= 0 || takes_enum ? count : 1); i++) {
            if (pname < 0 && (!names_unit || enums[i].value - GL_TEXTURE0 < REF_MAX_UNITS))
                try_call(driver, pool, make_call(op, enums[i].value, GL_SPECULAR, 2));
            for (size_t t = 0;
                 pname >= 0 && enums[i].value_count && t < (pname ? COUNT_OF(targets) : 1); t++)
                try_parameter(driver, pool, op, targets[t], &enums[i]);
        }
    }
    gl_PushMatrix(pool);
    return pool;
}

static void check_random_settings(const char *spec)
{
    enum { ROUNDS = 60, CALLS = 150 };
    struct driver *driver = open_driver(spec);
    struct error error;
    struct call_list *pool = find_setters(driver);
    cr_assert_gt(pool->count, 300);
    cr_assert(driver_renew(driver, SIZE, SIZE, &error));
    struct snapshot *fresh = take_snapshot(driver);
    cr_assert_gt(fresh->count, 500);
    for (int round = 0; round < ROUNDS; round++) {
        struct call_list *list = call_list_create("random settings");
        for (int i = 0; i < CALLS; i++) {
            if (i % 30 == 29)
                gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)random_below(&pool->random, 3));
            if (i % 50 == 49)
                gl_PushMatrix(list);
            call_list_append(list, &pool->calls[random_below(&pool->random, (int)pool->count)]);
        }
        cr_assert(play_and_restore(driver, list), "round %d took a new context", round);
        expect_unchanged(driver, fresh, list->name);
        call_list_destroy(list);
    }
    free(fresh);
    call_list_destroy(pool);
    driver_close(driver);
}

Test(restore, random_settings_are_undone)
{
    check_random_settings("egl");
}

Test(restore, random_settings_are_undone_on_es)
{
    check_random_settings("gles1");
}

/* RESTORE_TEST_CASES asks for a larger sample. */
Test(restore, generated_cases_are_undone_and_few_need_a_new_context)
{
    const char *asked = getenv("RESTORE_TEST_CASES");
    const size_t wanted = asked ? strtoul(asked, NULL, 10) : 150;
    need_gallium_driver("softpipe");
    need_mesa_release("22.3"); /* its baseline says which cases corrupt the process */
    struct driver *driver = open_driver("egl");
    struct snapshot *fresh = take_snapshot(driver);
    struct text_file file;
    struct baseline faults;
    struct error reason;
    cr_assert(text_file_read(&file, "results/baselines/softpipe.csv", &reason) &&
                  baseline_parse(&file, &faults, &reason),
              "%s", reason.message);
    struct suite *suite = suite_generate();
    size_t played = 0;
    size_t restored = 0;
    for (size_t i = 0; i < suite_count(suite); i += suite_count(suite) / wanted + 1) {
        struct call_list *list = suite_build(suite, i);
        /* Proxies are not put back, and some of the driver's known faults corrupt this process. */
        if (!strstr(list->name, "prox") && baseline_expects(&faults, list->name) == STATUS_PASS &&
            driver_supports(driver, list, &reason)) {
            played++;
            restored += play_and_restore(driver, list);
            expect_unchanged(driver, fresh, list->name);
        }
        call_list_destroy(list);
    }
    cr_expect_gt(restored, played * 9 / 10, "%zu of %zu", restored, played);
    suite_destroy(suite);
    baseline_clear(&faults);
    text_file_clear(&file);
    free(fresh);
    driver_close(driver);
}

Test(restore, only_imaging_calls_lack_a_rule)
{
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        const struct ref_call_info *info = ref_call_info(op);
        if (info->call_class >= REF_CLASS_STATE && info->call_class <= REF_CLASS_CLIENT)
            cr_expect_eq(restore_can_undo(op), info->feature != REF_FEATURE_IMAGING, "%s",
                         info->name);
    }
}
