/* After any case, all state that GL lets us query equals that of a new context. */
#include <criterion/criterion.h>

#include "cases/suite.h"
#include "harness/replay/needs.h"
#include "harness/replay/tests/session_helpers.h"
#include "harness/results/baseline.h"
#include "reference/inspect.h"

enum { MAX_VALUES = 1 << 16, UNWRITTEN = 0xA5, NAMES_TO_CHECK = 20 };

struct snapshot {
    size_t count;
    struct entry {
        GLenum unit, target, pname;
        GLfloat values[16];
    } entries[MAX_VALUES];
    uint32_t is_texture[NAMES_TO_CHECK];
};

/* Queries that the call table lacks. */
enum { GET_LIGHT = FUNCTION_COUNT, GET_MATERIAL };

static const GLenum targets[] = {
    GL_TEXTURE_1D,
    GL_TEXTURE_2D,
    GL_TEXTURE_3D,
    GL_TEXTURE_CUBE_MAP,
    GL_TEXTURE_RECTANGLE,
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

static struct session *open_driver(const char *spec)
{
    prefer_softpipe();
    need_adapter(spec);
    return must_open(spec);
}

/* Which query a target goes with. */
static unsigned query_of(GLenum target)
{
    if (target >= GL_S && target <= GL_Q)
        return REF_OP_GetTexGenfv;
    if (target == GL_LIGHT0 || target == GL_LIGHT3)
        return GET_LIGHT;
    if (target >= GL_FRONT && target <= GL_FRONT_AND_BACK)
        return GET_MATERIAL;
    if (target == GL_TEXTURE_ENV || target == GL_TEXTURE_FILTER_CONTROL ||
        target == GL_POINT_SPRITE)
        return REF_OP_GetTexEnvfv;
    return REF_OP_GetTexParameterfv;
}

static void select_unit(struct script *script, GLenum unit)
{
    script_call(script, REF_OP_ActiveTexture, &NUMBER(GL_TEXTURE0 + unit), 1);
    script_call(script, REF_OP_ClientActiveTexture, &NUMBER(GL_TEXTURE0 + unit), 1);
}

static void query(struct script *script, player_address output, struct entry *entry)
{
    const struct operand target = NUMBER(entry->target), pname = NUMBER(entry->pname);
    const struct operand values = POINTER_TO(output);
    script_add(script, PLAYER_FILL, output, sizeof entry->values, UNWRITTEN);
    if (entry->unit)
        select_unit(script, entry->unit);
    if (!entry->target)
        script_call(script, REF_OP_GetFloatv, (struct operand[]){pname, values}, 2);
    else if (entry->pname >= GL_TEXTURE_WIDTH && entry->pname <= GL_TEXTURE_HEIGHT)
        script_call(script, REF_OP_GetTexLevelParameterfv,
                    (struct operand[]){target, NUMBER(0), pname, values}, 4);
    else
        script_call(script, query_of(entry->target), (struct operand[]){target, pname, values}, 3);
    if (entry->unit)
        select_unit(script, 0);
    script_ask(script, output,
               (struct question){store_bytes, entry->values, .size = sizeof entry->values,
                                 .filler = UNWRITTEN});
}

static void look_up(struct script *script, unsigned slot, const char *name)
{
    const player_address text = script_copy(script, name, strlen(name) + 1, 1);
    const player_address shape = script_copy(script, "www", sizeof "www", 1);
    script_add(script, PLAYER_LOOK_UP, slot, text, shape);
}

/* Fills in the values, in the state that the next case would meet. */
static void read_state(struct session *session, struct snapshot *snapshot)
{
    struct call_list *empty = call_list_create("snapshot");
    struct mishap mishap;
    struct script *script = session_hold(session, empty, &mishap);
    cr_assert(script, "%s", mishap.reason.message);
    look_up(script, GET_LIGHT, "glGetLightfv");
    look_up(script, GET_MATERIAL, "glGetMaterialfv");
    const player_address output = script_reserve(script, 4096);
    for (size_t i = 0; i < snapshot->count; i++)
        query(script, output, &snapshot->entries[i]);
    for (GLuint name = 0; name < NAMES_TO_CHECK; name++) {
        script_call(script, REF_OP_IsTexture, &NUMBER(name), 1);
        script_ask(script, 0, (struct question){store_result, &snapshot->is_texture[name]});
    }
    struct recording recording = {0};
    cr_assert(session_release(session, &recording, &mishap), "%s", mishap.reason.message);
    recording_clear(&recording);
    call_list_destroy(empty);
}

static void add_entries(struct snapshot *snapshot, GLenum target, GLenum pname)
{
    if (pname == GL_COMPRESSED_TEXTURE_FORMATS) /* constant, and longer than an entry */
        return;
    for (GLenum unit = 0; unit < REF_MAX_UNITS; unit += unit == 2 ? 5 : 1) {
        if (snapshot->count == MAX_VALUES)
            cr_assert_fail("too much state");
        snapshot->entries[snapshot->count++] = (struct entry){unit, target, pname};
    }
}

/* The session sets dithering, the viewport and the scissor box itself, and no case can see the
 * raster distance. */
static bool is_session_state(GLenum pname)
{
    return pname == GL_DITHER || pname == GL_VIEWPORT || pname == GL_SCISSOR_BOX ||
           pname == GL_CURRENT_RASTER_DISTANCE;
}

/* Mesa starts these with the buffer's 8 bits, and putting them back sets all, to the same effect.
 */
static bool is_stencil_mask(GLenum pname)
{
    return pname == GL_STENCIL_VALUE_MASK || pname == GL_STENCIL_WRITEMASK ||
           pname == GL_STENCIL_BACK_VALUE_MASK || pname == GL_STENCIL_BACK_WRITEMASK;
}

static struct snapshot *take_snapshot(struct session *session)
{
    struct snapshot *snapshot = allocate(1, sizeof *snapshot);
    for (GLenum pname = GL_CURRENT_COLOR; pname <= GL_TEXTURE_2D; pname++)
        if (!is_session_state(pname))
            add_entries(snapshot, 0, pname);
    for (GLenum pname = GL_VERTEX_ARRAY_SIZE; pname <= GL_TEXTURE_COORD_ARRAY_STRIDE; pname++)
        add_entries(snapshot, 0, pname);
    add_entries(snapshot, 0, GL_ARRAY_BUFFER_BINDING);
    add_entries(snapshot, 0, GL_ELEMENT_ARRAY_BUFFER_BINDING);
    size_t count = 0;
    const struct ref_enum_info *enums = ref_enums(&count);
    for (size_t i = 0; i < count; i++) {
        /* Mesa starts these with wrong values, which putting them back corrects. */
        if (enums[i].feature == REF_FEATURE_ENV_COMBINE4)
            continue;
        if (enums[i].value_count && enums[i].value > GL_TEXTURE_2D)
            add_entries(snapshot, 0, enums[i].value);
        for (size_t t = 0; enums[i].value_count && t < COUNT_OF(targets); t++)
            add_entries(snapshot, targets[t], enums[i].value);
    }
    read_state(session, snapshot);
    const size_t asked = snapshot->count;
    snapshot->count = 0;
    for (size_t i = 0; i < asked; i++)
        if (memcmp(snapshot->entries[i].values, (uint8_t[]){UNWRITTEN, UNWRITTEN}, 2) != 0)
            snapshot->entries[snapshot->count++] = snapshot->entries[i];
    return snapshot;
}

static void expect_unchanged(struct session *session, const struct snapshot *fresh,
                             const char *name)
{
    static struct snapshot now;
    now.count = fresh->count;
    memcpy(now.entries, fresh->entries, fresh->count * sizeof *fresh->entries);
    read_state(session, &now);
    for (size_t i = 0; i < fresh->count; i++) {
        const struct entry *entry = &fresh->entries[i];
        for (int v = 0; v < 16; v++)
            if (now.entries[i].values[v] != entry->values[v] &&
                !(is_stencil_mask(entry->pname) &&
                  (float)now.entries[i].values[v] == (float)UINT32_MAX))
                cr_assert_fail("after %s: 0x%04X (%s) of %s on unit %u is %g, not %g", name,
                               entry->pname, ref_enum_name(entry->pname),
                               ref_enum_name(entry->target), entry->unit, now.entries[i].values[v],
                               entry->values[v]);
    }
    for (GLuint object = 1; object < NAMES_TO_CHECK; object++)
        if ((GLboolean)now.is_texture[object])
            cr_assert_fail("after %s: texture %u is left", name, object);
}

/* False if the next case will take a new context. */
static bool play_and_restore(struct session *session, const struct call_list *list)
{
    struct recording recording = {0};
    struct mishap mishap;
    cr_assert(session_replay(session, list, &recording, &mishap), "%s: %s", list->name,
              mishap.reason.message);
    recording_clear(&recording);
    return session_driver(session)->context.state == CONTEXT_RESTORED;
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

struct search {
    const struct driver *driver;
    struct ref_context *model;
    struct call_list *pool;
};

static void try_call(const struct search *search, struct ref_call call)
{
    struct error reason;
    const struct call_list alone = {.width = 1, .height = 1, .calls = &call, .count = 1};
    if (search->driver->limits.es && call.args[0].u == GL_FRONT) /* no case may mix it with BACK */
        return;
    ref_execute(search->model, &call);
    if (!ref_status(search->model).raised_error && driver_supports(search->driver, &alone, &reason))
        call_list_append(search->pool, &call);
}

static void try_parameter(const struct search *search, enum ref_op op, GLenum target,
                          const struct ref_enum_info *pname)
{
    size_t count = 0;
    const struct ref_enum_info *enums = ref_enums(&count);
    try_call(search, make_call(op, target, pname->value, 1));
    try_call(search, make_call(op, target, pname->value, 2));
    const bool takes_enum =
        pname->value_type == REF_VALUE_ENUM && ref_arg_of_kind(op, REF_ARG_INT) >= 0;
    for (size_t i = 0; takes_enum && i < count; i++)
        try_call(search, make_call(op, target, pname->value, enums[i].value));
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
           info->feature != REF_FEATURE_IMAGING && info->arg_count <= 6 && op != REF_OP_NewList &&
           op != REF_OP_ArrayElement && op != REF_OP_PushMatrix && op != REF_OP_CopyTexSubImage1D;
}

/* Every way of setting state, from the call and enum tables, that is no error. */
static struct call_list *find_setters(const struct driver *driver)
{
    struct call_list *pool = call_list_create("pool");
    const struct ref_config config = ref_default_config(1, 1);
    const struct search search = {driver, ref_create_state_only(&config), pool};
    size_t count = 0;
    const struct ref_enum_info *enums = ref_enums(&count);
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        if (!driver->has_function[op] || !sets_plain_state(op))
            continue;
        const int pname = ref_arg_of_kind(op, REF_ARG_PNAME);
        const bool takes_enum = ref_arg_of_kind(op, REF_ARG_ENUM) == 0;
        const bool names_unit = ref_arg_named(op, "unit") == 0;
        for (size_t i = 0; i < (pname >= 0 || takes_enum ? count : 1); i++) {
            if (pname < 0 && (!names_unit || enums[i].value - GL_TEXTURE0 < REF_MAX_UNITS))
                try_call(&search, make_call(op, enums[i].value, GL_SPECULAR, 2));
            for (size_t t = 0;
                 pname >= 0 && enums[i].value_count && t < (pname ? COUNT_OF(targets) : 1); t++)
                try_parameter(&search, op, targets[t], &enums[i]);
        }
    }
    gl_PushMatrix(pool);
    ref_destroy(search.model);
    return pool;
}

static void check_random_settings(const char *spec)
{
    enum { ROUNDS = 60, CALLS = 150 };
    struct session *session = open_driver(spec);
    struct call_list *pool = find_setters(session_driver(session));
    cr_assert_gt(pool->count, 300);
    struct snapshot *fresh = take_snapshot(session);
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
        cr_assert(play_and_restore(session, list), "round %d took a new context", round);
        expect_unchanged(session, fresh, list->name);
        call_list_destroy(list);
    }
    free(fresh);
    call_list_destroy(pool);
    session_close(session);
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
    struct session *session = open_driver("egl");
    struct snapshot *fresh = take_snapshot(session);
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
        /* Proxies are not put back, and some of the driver's known faults corrupt the player. */
        if (!strstr(list->name, "prox") && baseline_expects(&faults, list->name) == STATUS_PASS &&
            driver_supports(session_driver(session), list, &reason)) {
            played++;
            restored += play_and_restore(session, list);
            expect_unchanged(session, fresh, list->name);
        }
        call_list_destroy(list);
    }
    cr_expect_gt(restored, played * 9 / 10, "%zu of %zu", restored, played);
    suite_destroy(suite);
    baseline_clear(&faults);
    text_file_clear(&file);
    free(fresh);
    session_close(session);
}
