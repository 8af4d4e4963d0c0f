/* One to four coordinates of each type, immediate and from arrays, and the division by q. */
#include "cases/groups/matrix/matrix.h"
#include "cases/kit/primitives.h"

/* Whole numbers of both signs, which every type holds. */
static const struct mapping whole_coordinates = {{-3, 1, 5, 2}, {9, 2, -4, 1}, {2, -7, 3, 3}};

/* Brings them down to size, and lets all four show in a 2D texture: even those that the call
 * leaves at (0, 0, 1). */
static const float mixing_matrix[16] = {
    0.11f, 0.02f, 0, 0, -0.03f, 0.09f, 0, 0, 0.04f, -0.05f, 1, 0, 0.07f, 0.13f, 0, 0.6f,
};

enum projection {
    Q_CONSTANT,
    Q_RISING,
    Q_FALLING,
    Q_WITH_PERSPECTIVE,
    Q_FROM_MATRIX,
    Q_SETS_LEVEL,
    Q_COUNT,
};

struct coordinate_case {
    enum ref_op op;
    int unit;
    bool is_current; /* set once before Begin */
    struct array_layout layout;
    enum submission submission;
    struct texture texture;
    enum projection projection;
    enum ref_op longer_op;
    bool changes_once; /* from the longer call to the shorter, after one triangle */
};

static void begin(struct call_list *list, int unit)
{
    begin_matrix_case(list, unit, GL_TEXTURE_2D);
    gl_LoadMatrixf(list, mixing_matrix);
    send_coordinates(list, unit, (const float[]){7, 5, 3, 4}); /* nothing of this may remain */
}

static void send_spelled(struct call_list *list, const struct coordinate_case *p, float across,
                         float up)
{
    float v[4];
    mapping_at(&whole_coordinates, across, up, v);
    for (int i = 0; i < 4 && can_express(p->op, NUMBERS(0.5)); i++)
        v[i] += 0.375f;
    if (ref_arg_named(p->op, "unit") >= 0)
        append_call(list, p->op, NUMBERS(GL_TEXTURE0 + p->unit, v[0], v[1], v[2], v[3]));
    else
        append_call(list, p->op, NUMBERS(v[0], v[1], v[2], v[3]));
}

static void build_immediate(struct call_list *list, const void *parameters)
{
    const struct coordinate_case *p = parameters;
    begin(list, p->unit);
    if (ref_arg_named(p->op, "unit") < 0 || p->unit)
        select_unit(list, 0);
    else
        select_unit(list, 1); /* the active unit has no say */
    if (p->is_current)
        send_spelled(list, p, 1, 1);
    gl_Begin(list, GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        const int right = corner % 2;
        const int top = corner / 2;
        if (!p->is_current)
            send_spelled(list, p, (float)right, (float)top);
        gl_Vertex2i(list, right * list->width, top * list->height);
    }
    gl_End(list);
    gl_CheckImage(list);
}

/* A shorter call resets what a longer one set, however often they alternate in one primitive. */
static void build_mixed_sizes(struct call_list *list, const void *parameters)
{
    static const float corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    const struct coordinate_case *p = parameters;
    struct coordinate_case vertex = *p;
    begin(list, p->unit);
    gl_Begin(list, GL_TRIANGLES);
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        const bool is_short = p->changes_once ? i >= 3 : corners[i][0] == 0;
        vertex.op = is_short ? p->op : p->longer_op;
        send_spelled(list, &vertex, corners[i][0], corners[i][1]);
        gl_Vertex2f(list, corners[i][0] * (float)list->width, corners[i][1] * (float)list->height);
    }
    gl_End(list);
    gl_CheckImage(list);
}

static void build_array(struct call_list *list, const void *parameters)
{
    const struct coordinate_case *p = parameters;
    begin(list, p->unit);
    enable_quad_arrays(list, &(struct quad){.rect = whole_image(list)});
    if (p->unit)
        gl_ClientActiveTexture(list, GL_TEXTURE0 + (GLenum)p->unit);
    point_array(list, GL_TEXTURE_COORD_ARRAY, &whole_coordinates, p->layout);
    gl_EnableClientState(list, GL_TEXTURE_COORD_ARRAY);
    submit_arrays(list, p->submission);
    gl_CheckImage(list);
}

static void build_positions(struct call_list *list, const void *parameters)
{
    const struct coordinate_case *p = parameters;
    const struct quad quad = {whole_image(list), {&whole_coordinates}};
    const struct mapping positions = map_positions(&quad);
    begin(list, 0);
    enable_quad_arrays(list, &quad);
    point_array(list, GL_VERTEX_ARRAY, &positions, p->layout);
    submit_arrays(list, SUBMIT_DRAW_ARRAYS);
    gl_CheckImage(list);
}

static void build_projection(struct call_list *list, const void *parameters)
{
    static const float q_ranges[Q_COUNT][2] = {{2.5f, 2.5f}, {1, 3}, {0.5f, 0.25f}, {1, 2}, {1, 1}};
    const struct coordinate_case *p = parameters;
    use_pixel_coordinates(list);
    const struct shown_image image = make_on_unit(list, p->unit, &p->texture);
    gl_MatrixMode(list, GL_TEXTURE);
    if (p->projection == Q_SETS_LEVEL) {
        gl_LoadMatrixf(list, (const float[16]){[0] = 1, [5] = 1, [10] = 1, [15] = 0.5f});
        draw_ladder(list, whole_image(list), image, (struct ladder){.first = -1.7f, .last = 2.8f});
    } else {
        if (p->projection == Q_FROM_MATRIX)
            gl_LoadMatrixf(
                list, (const float[16]){1, 0, 0, 0.7f, 0, 1, 0, -0.3f, 0, 0, 1, 0, 0, 0, 0, 1.5f});
        const float *q = q_ranges[p->projection];
        const struct mapping window = map_rotated(0.5f, 0.5f, 0.45f, 0.35f, 20);
        const struct mapping mapping =
            map_projected(map_target(window, image.target, 3), q[0], q[1]);
        struct quad quad = {whole_image(list),
                            .recession = p->projection == Q_WITH_PERSPECTIVE ? 1.5f : 1};
        quad.coordinates[p->unit] = &mapping;
        draw_quad(list, &quad);
    }
    gl_CheckImage(list);
}

static void add_immediate(struct suite *suite, enum ref_op op, int unit)
{
    for (int current = 0; current < 2; current++) {
        const struct coordinate_case p = {op, unit, current};
        ADD_CASE(suite, build_immediate, p, "matrix.immediate.unit%d.%s.%s", unit,
                 ref_call_info(op)->name, current ? "current" : "per_vertex");
    }
}

static void add_mixed_sizes(struct suite *suite, int unit)
{
    static const enum ref_op ops[2][4] = {
        {REF_OP_TexCoord1f, REF_OP_TexCoord2f, REF_OP_TexCoord3f, REF_OP_TexCoord4f},
        {REF_OP_MultiTexCoord1f, REF_OP_MultiTexCoord2f, REF_OP_MultiTexCoord3f,
         REF_OP_MultiTexCoord4f}};
    for (int shorter = 0; shorter < 3; shorter++) {
        for (int longer = shorter + 1; longer < 4; longer++) {
            struct coordinate_case p = {ops[unit][shorter], unit, .longer_op = ops[unit][longer]};
            ADD_CASE(suite, build_mixed_sizes, p, "matrix.mixed_sizes.unit%d.coordinates%d_and_%d",
                     unit, shorter + 1, longer + 1);
            p.changes_once = true; /* which steers clear of Mesa's bug with the other */
            ADD_CASE(suite, build_mixed_sizes, p, "matrix.shortened.unit%d.coordinates%d_to_%d",
                     unit, longer + 1, shorter + 1);
        }
    }
}

static void add_arrays(struct suite *suite, GLenum type, int size)
{
    static const struct {
        const char *label;
        int padding;
        GLuint buffer;
    } layouts[] = {{"tight"}, {"padded", 3}, {"in_buffer", 1, 5}};
    struct coordinate_case p = {0};
    for (p.unit = 0; p.unit < 2; p.unit++) {
        FOR_EACH (layout, layouts) {
            p.layout = (struct array_layout){size, type, layout->padding, .buffer = layout->buffer};
            /* Half the ways of drawing each, so that each meets every size, type and layout. */
            for (p.submission = (enum submission)((p.unit + size) % 2);
                 p.submission < SUBMISSION_COUNT; p.submission += 2)
                ADD_CASE(suite, build_array, p, "matrix.array.unit%d.%s%d.%s.%s", p.unit,
                         ref_enum_name(type), size, layout->label, submission_label(p.submission));
        }
    }
    p.layout = (struct array_layout){size, type};
    if (size > 1)
        ADD_CASE(suite, build_positions, p, "matrix.array.positions.%s%d", ref_enum_name(type),
                 size);
}

static void add_projections(struct suite *suite, const struct target *target, GLenum filter)
{
    static const char *const labels[Q_COUNT] = {"constant",         "rising",      "falling",
                                                "with_perspective", "from_matrix", "sets_level"};
    struct coordinate_case p = {
        .texture = {.target = target->name,
                    .mipmapped = true,
                    .min_filter = filter,
                    .mag_filter = filter == GL_LINEAR_MIPMAP_LINEAR ? GL_LINEAR : GL_NEAREST}};
    for (p.unit = 0; p.unit < 2; p.unit++)
        for (p.projection = 0; p.projection < Q_COUNT; p.projection++)
            ADD_CASE(suite, build_projection, p, "matrix.q.%s.%s.unit%d.%s", target->label,
                     ref_enum_name(filter), p.unit, labels[p.projection]);
}

/* A driver may have code for each unit, or for the first two and for the rest. */
static void add_higher_unit(struct suite *suite, int unit)
{
    static const GLenum types[] = {GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE};
    struct coordinate_case p = {.unit = unit};
    for (p.op = 0; p.op < REF_OP_COUNT; p.op++) {
        p.is_current = unit % 3 == 1;
        if (is_spelling_of(p.op, "MultiTexCoord"))
            ADD_CASE(suite, build_immediate, p, "matrix.higher_unit.unit%d.%s", unit,
                     ref_call_info(p.op)->name);
    }
    for (int i = 0; i < (int)COUNT_OF(types); i++) {
        p.layout = (struct array_layout){1 + (i + unit) % 4, types[i]};
        p.submission = (enum submission)((i + unit) % SUBMISSION_COUNT);
        ADD_CASE(suite, build_array, p, "matrix.higher_unit.unit%d.%s%d.%s", unit,
                 ref_enum_name(types[i]), p.layout.size, submission_label(p.submission));
    }
}

void add_coordinate_calls(struct suite *suite)
{
    static const GLenum types[] = {GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE, GL_FIXED};
    for (int unit = 0; unit < 2; unit++)
        for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
            if (is_spelling_of(op, "MultiTexCoord") || (!unit && is_spelling_of(op, "TexCoord")))
                add_immediate(suite, op, unit);
    for (int unit = 2; unit < DRAW_MAX_UNITS; unit++)
        add_higher_unit(suite, unit);
    add_mixed_sizes(suite, 0);
    add_mixed_sizes(suite, 1);
    FOR_EACH (type, types)
        for (int size = *type == GL_FIXED ? 2 : 1; size <= 4; size++)
            add_arrays(suite, *type, size);
    FOR_EACH (target, texture_targets) {
        add_projections(suite, target, GL_NEAREST_MIPMAP_NEAREST);
        add_projections(suite, target, GL_LINEAR_MIPMAP_LINEAR);
    }
}
