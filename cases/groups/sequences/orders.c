/* Mistakes that drivers have shipped in which one call spoils what another did, or in which the
 * state that nobody set is wrong. */
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/combiner.h"

/* How the active unit comes to be the one whose matrix is meant. */
enum arrival { ARRIVAL_DIRECT, ARRIVAL_BY_LIST, ARRIVAL_BY_POP, ARRIVAL_COUNT };
enum way_back { BACK_LOAD_IDENTITY, BACK_LOAD_MATRIX, BACK_POP, BACK_COUNT };

static const struct matrix_call {
    enum ref_op op;
    double numbers[MAX_NUMBERS];
} matrix_calls[] = {
    {REF_OP_Translatef, {0.3, 0.15, 0}},
    {REF_OP_Scalef, {0.6, -1.3, 1}},
    {REF_OP_Rotatef, {50, 0, 0, 1}},
    {REF_OP_Ortho, {-1, 2, -0.5, 1, -1, 1}},
    {REF_OP_LoadMatrixf, {0.5, -0.7, 0, 0, 0.6, 0.8, 0, 0, 0, 0, 1, 0, 0.2, 0.3, 0, 1}},
    {REF_OP_MultMatrixf, {1, 0, 0, 0.4, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}},
};

/* Each shows in draw_survey() beside all the others, and none is initial. */
static const double sampler_settings[][MAX_NUMBERS] = {
    {GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST},
    {GL_TEXTURE_MAG_FILTER, GL_NEAREST},
    {GL_TEXTURE_WRAP_S, GL_MIRRORED_REPEAT},
    {GL_TEXTURE_WRAP_T, GL_CLAMP_TO_BORDER},
    {GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE},
    {GL_TEXTURE_BORDER_COLOR, 0.8, 0.2, 0.6, 0.4},
    {GL_TEXTURE_BASE_LEVEL, 1},
    {GL_TEXTURE_MAX_LEVEL, 2},
    {GL_TEXTURE_LOD_BIAS, -0.75},
};

struct order_case {
    int unit, first, second;
    const struct matrix_call *call;
    enum arrival arrival;
    enum way_back way_back;
};

static void draw_units(struct call_list *list, int cell, unsigned units)
{
    const struct mapping colors = color_gradient(0);
    const struct mapping coordinates = map_overview(GL_TEXTURE_2D, 0);
    struct quad quad = {cell_of(list, cell), .color = &colors};
    for (int unit = 0; unit < DRAW_MAX_UNITS; unit++)
        quad.coordinates[unit] = units >> unit & 1 ? &coordinates : NULL;
    draw_quad(list, &quad);
}

/* A driver skips the texture matrix while it believes it to be the identity. */
static void build_identity(struct call_list *list, const void *parameters)
{
    const struct order_case *p = parameters;
    use_pixel_coordinates(list);
    make_on_unit(list, p->unit, &(struct texture){0});
    gl_MatrixMode(list, GL_TEXTURE);
    for (int cell = 0; cell < 4; cell += 2) {
        if (p->way_back == BACK_POP)
            gl_PushMatrix(list);
        append_call(list, p->call->op, p->call->numbers);
        draw_units(list, cell, 1u << p->unit);
        if (p->way_back == BACK_POP)
            gl_PopMatrix(list);
        else if (p->way_back == BACK_LOAD_MATRIX)
            gl_LoadMatrixf(list, (const float[16]){[0] = 1, [5] = 1, [10] = 1, [15] = 1});
        else
            gl_LoadIdentity(list);
        draw_units(list, cell + 1, 1u << p->unit);
    }
    gl_CheckImage(list);
}

/* The matrix mode is set first, and the unit changes under it. */
static void build_matrix_unit(struct call_list *list, const void *parameters)
{
    const struct order_case *p = parameters;
    use_pixel_coordinates(list);
    for (int unit = 0; unit < 2; unit++)
        make_on_unit(list, unit, &(struct texture){.pattern = pattern_between(0.3f, 1)});
    if (p->arrival == ARRIVAL_BY_POP) {
        select_unit(list, p->unit);
        gl_PushAttrib(list, GL_TEXTURE_BIT);
    }
    select_unit(list, !p->unit);
    gl_MatrixMode(list, GL_TEXTURE);
    if (p->arrival == ARRIVAL_BY_POP) {
        gl_PopAttrib(list);
    } else if (p->arrival == ARRIVAL_BY_LIST) {
        gl_NewList(list, 1, GL_COMPILE);
        select_unit(list, p->unit);
        gl_EndList(list);
        gl_CallList(list, 1);
    } else {
        select_unit(list, p->unit);
    }
    append_call(list, p->call->op, p->call->numbers);
    draw_units(list, 0, 3);
    gl_CheckImage(list);
}

/* The index of the setting made at `turn`: all others, then `first`, then `second`. */
static int setting_at(const struct order_case *p, int turn, int count)
{
    if (turn >= count - 2)
        return turn == count - 2 ? p->first : p->second;
    const int low = p->first < p->second ? p->first : p->second;
    turn += turn >= low;
    return turn + (turn >= p->first + p->second - low);
}

/* Two fields that share bits spoil each other in one order only. */
static void build_combiner_order(struct call_list *list, const void *parameters)
{
    const struct order_case *p = parameters;
    struct combiner combiner = busy_combiner;
    /* Unlike functions and scales, with all three arguments read on the side that is set first. */
    combiner.halves[!(p->first % HALF_COUNT)].function = GL_SUBTRACT;
    combiner.halves[!(p->first % HALF_COUNT)].scale = 2;
    use_pixel_coordinates(list);
    make_on_unit(list, 0, &(struct texture){0});
    set_env_mode(list, GL_COMBINE);
    set_env_color(list, 1);
    for (int turn = 0; turn < COMBINER_SETTING_COUNT; turn++) {
        const struct combiner_setting setting =
            combiner_setting(&combiner, setting_at(p, turn, COMBINER_SETTING_COUNT));
        gl_TexEnvi(list, GL_TEXTURE_ENV, setting.pname, (GLint)setting.value);
    }
    draw_units(list, 0, 1);
    gl_CheckImage(list);
}

static void build_sampler_order(struct call_list *list, const void *parameters)
{
    const struct order_case *p = parameters;
    const int count = COUNT_OF(sampler_settings);
    use_pixel_coordinates(list);
    const struct texture texture = make_texture(list, &(struct texture){.target = GL_TEXTURE_3D,
                                                                        .size = {8, 8, 8},
                                                                        .mipmapped = true,
                                                                        .mag_filter = GL_LINEAR});
    for (int turn = 0; turn < count; turn++) {
        const double *v = sampler_settings[setting_at(p, turn, count)];
        append_call(list, REF_OP_TexParameterfv,
                    NUMBERS(GL_TEXTURE_3D, v[0], v[1], v[2], v[3], v[4]));
    }
    draw_survey(list, whole_image(list), image_of(0, &texture, 1));
    gl_CheckImage(list);
}

/* COMBINE and nothing else, and then only the functions, which bring in the third arguments. */
static void build_defaults(struct call_list *list, const void *parameters)
{
    const struct order_case *p = parameters;
    const unsigned units = 1u << p->unit | 1;
    list->fresh_context = true;
    use_pixel_coordinates(list);
    if (p->unit)
        make_on_unit(list, 0, &(struct texture){.pattern = pattern_between(0.4f, 1)});
    make_on_unit(list, p->unit, &(struct texture){0});
    draw_units(list, 0, units);
    set_env_mode(list, GL_COMBINE);
    draw_units(list, 1, units);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_INTERPOLATE);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_INTERPOLATE);
    draw_units(list, 2, units);
    set_env_color(list, 1);
    draw_units(list, 3, units);
    gl_CheckImage(list);
}

/* A list that was deleted or replaced must be forgotten, also by the list that calls it. */
static void build_stale_list(struct call_list *list, const void *parameters)
{
    const struct order_case *p = parameters;
    use_pixel_coordinates(list);
    select_unit(list, p->unit);
    GLuint names[3];
    for (int i = 0; i < 3; i++)
        names[i] = make_texture(list, &(struct texture){0}).name;
    gl_NewList(list, 2, GL_COMPILE);
    gl_CallList(list, 1);
    gl_EndList(list);
    for (int cell = 0; cell < 3; cell++) {
        if (cell < 2) {
            gl_NewList(list, 1, GL_COMPILE);
            gl_BindTexture(list, GL_TEXTURE_2D, names[cell]);
            gl_EndList(list);
        } else {
            gl_DeleteLists(list, 1, 1);
        }
        gl_BindTexture(list, GL_TEXTURE_2D, names[2]);
        gl_CallList(list, 2);
        draw_units(list, cell, 1u << p->unit);
    }
    gl_CheckImage(list);
}

static void add_matrices(struct suite *suite, struct order_case p)
{
    static const char *const ways_back[BACK_COUNT] = {"load_identity", "load_matrix", "pop"};
    static const char *const arrivals[ARRIVAL_COUNT] = {"directly", "by_list", "by_pop"};
    FOR_EACH (call, matrix_calls) {
        const char *name = ref_call_info(call->op)->name;
        p.call = call;
        for (p.way_back = 0; p.way_back < BACK_COUNT; p.way_back++)
            ADD_CASE(suite, build_identity, p, "sequences.identity.unit%d.%s.back_by_%s", p.unit,
                     name, ways_back[p.way_back]);
        for (p.arrival = 0; p.arrival < ARRIVAL_COUNT; p.arrival++)
            ADD_CASE(suite, build_matrix_unit, p, "sequences.matrix_unit.to_unit%d_%s.%s", p.unit,
                     arrivals[p.arrival], name);
    }
}

static void add_setting_orders(struct suite *suite)
{
    struct order_case p = {0};
    for (p.first = 0; p.first < COMBINER_SETTING_COUNT; p.first++)
        for (p.second = 0; p.second < COMBINER_SETTING_COUNT; p.second++)
            if (p.first != p.second)
                ADD_CASE(suite, build_combiner_order, p, "sequences.order.%s.then_%s",
                         ref_enum_name(combiner_setting(&busy_combiner, p.first).pname),
                         ref_enum_name(combiner_setting(&busy_combiner, p.second).pname));
    for (p.first = 0; p.first < (int)COUNT_OF(sampler_settings); p.first++)
        for (p.second = 0; p.second < (int)COUNT_OF(sampler_settings); p.second++)
            if (p.first != p.second)
                ADD_CASE(suite, build_sampler_order, p, "sequences.order.%s.then_%s",
                         ref_enum_name((GLenum)sampler_settings[p.first][0]),
                         ref_enum_name((GLenum)sampler_settings[p.second][0]));
}

void add_order_sequences(struct suite *suite)
{
    static const int units[] = {0, 1, 3};
    FOR_EACH (unit, units) {
        const struct order_case p = {*unit};
        ADD_CASE(suite, build_defaults, p, "sequences.initial_combiner.unit%d", p.unit);
        ADD_CASE(suite, build_stale_list, p, "sequences.stale_list.unit%d", p.unit);
        if (p.unit < 2)
            add_matrices(suite, p);
    }
    add_setting_orders(suite);
}
