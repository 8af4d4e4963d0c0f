/* Every call that changes the texture matrix, their order, each element alone, and the stack. */
#include "cases/groups/matrix/matrix.h"
#include "cases/kit/released.h"

#define GENERAL_MATRIX                                                                             \
    {                                                                                              \
        0.9, 0.2, -0.1, 0.05, -0.3, 0.8, 0.25, 0.1, 0.15, -0.2, 0.7, -0.08, 0.12, 0.3, 0.22, 1.1   \
    }

static const struct transform {
    const char *family, *detail;
    double numbers[MAX_NUMBERS];
} transforms[] = {
    {"LoadMatrix", "", GENERAL_MATRIX},
    {"MultMatrix", "", GENERAL_MATRIX},
    {"LoadTransposeMatrix", "", GENERAL_MATRIX},
    {"MultTransposeMatrix", "", GENERAL_MATRIX},
    {"LoadIdentity", ""},
    {"Translate", "", {0.31, -0.22, 0.17}},
    {"Scale", "", {1.4, -0.7, 0.6}},
    {"Rotate", "", {37, 1, -2, 3}},
    {"Ortho", "", {-0.5, 2, -1, 1.25, -1.5, 1}},
    /* From here on they are not multiplied with each other. */
    {"Frustum", "", {-0.4, 0.6, -0.3, 0.5, 0.5, 4}},
    {"Rotate", "_about_x", {90, 2, 0, 0}},
    {"Rotate", "_about_y", {-25, 0, -1, 0}},
    {"Rotate", "_about_z", {400, 0, 0, 1}},
};
enum { PAIRED_TRANSFORMS = 9 };

struct matrix_case {
    GLenum target;
    int unit, other_unit;
    enum ref_op ops[2];
    const struct transform *transforms[2]; /* the second may be NULL */
    int element, size, depth;
};

static void build_calls(struct call_list *list, const void *parameters)
{
    const struct matrix_case *p = parameters;
    struct mapping coordinates = four_coordinates;
    begin_matrix_case(list, p->unit, p->target);
    gl_Rotatef(list, 20, 0, 0, 1); /* tells a load from a product, and left from right */
    gl_Translatef(list, 0.125f, 0.25f, 0);
    for (int i = 0; i < 2 && p->transforms[i]; i++)
        append_call(list, p->ops[i], p->transforms[i]->numbers);
    if (is_spelling_of(p->ops[0], "Frustum")) /* which makes q from -r */
        coordinates.origin[2] = -1.5f;
    draw_mapped(list, whole_image(list), p->unit, coordinates);
    gl_CheckImage(list);
}

/* Drivers sort matrices by which elements differ from the identity, and vertices by how many
 * coordinates they have, and have a path for each pair. */
static void build_element(struct call_list *list, const void *parameters)
{
    const struct matrix_case *p = parameters;
    float matrix[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    matrix[p->element] += 0.375f;
    struct mapping coordinates = four_coordinates;
    for (int i = p->size; i < 4; i++) {
        coordinates.origin[i] = i == 3 ? 1 : 0;
        coordinates.across[i] = coordinates.up[i] = 0;
    }
    begin_matrix_case(list, 0, p->target);
    gl_LoadMatrixf(list, matrix);
    draw_mapped(list, whole_image(list), 0, coordinates);
    gl_CheckImage(list);
}

/* A stack need only be two deep. Beyond its depth the errors are judged, and the top stays. */
static void build_stack(struct call_list *list, const void *parameters)
{
    const struct matrix_case *p = parameters;
    begin_matrix_case(list, p->unit, p->target);
    gl_Scalef(list, 0.75f, 1.25f, 0.5f);
    for (int i = 0; i < 2 * p->depth - 1; i++) {
        if (i >= p->depth) {
            gl_PopMatrix(list);
        } else if (i > 0) {
            gl_PushMatrix(list);
            gl_Translatef(list, 0.11f, 0.07f, -0.13f);
        }
        gl_GetError(list);
        gl_GetIntegerv(list, GL_TEXTURE_STACK_DEPTH);
        draw_mapped(list, grid_cell(list, 4, 4, i), p->unit, four_coordinates);
    }
    gl_GetFloatv(list, GL_TEXTURE_MATRIX);
    gl_CheckImage(list);
}

/* Pushes and pops that would not nest if two units shared a stack. */
static void build_two_stacks(struct call_list *list, const void *parameters)
{
    const struct matrix_case *p = parameters;
    const int units[2] = {p->unit, p->other_unit};
    struct quad quad = {0};
    for (int i = 0; i < 2; i++) {
        begin_matrix_case(list, units[i], p->target);
        gl_Translatef(list, 0.2f + 0.3f * (float)i, 0.1f, 0);
        gl_PushMatrix(list);
        gl_Rotatef(list, 40 - 100 * (float)i, 0, 0, 1);
        quad.coordinates[units[i]] = &four_coordinates;
    }
    for (int i = 0; i < 3; i++) {
        quad.rect = grid_cell(list, 2, 2, i);
        draw_quad(list, &quad);
        if (i < 2) {
            select_unit(list, units[i]);
            gl_PopMatrix(list);
        }
    }
    gl_CheckImage(list);
}

static void add_calls(struct suite *suite, const struct target *target, int unit)
{
    FOR_EACH (transform, transforms) {
        for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
            const struct matrix_case p = {target->name, unit, .ops = {op},
                                          .transforms = {transform}};
            if (is_spelling_of(op, transform->family))
                ADD_CASE(suite, build_calls, p, "matrix.call.%s.unit%d.%s%s", target->label, unit,
                         ref_call_info(op)->name, transform->detail);
        }
    }
}

static enum ref_op first_spelling(const struct transform *transform)
{
    enum ref_op op = 0;
    while (!is_released_spelling_of(op, transform->family))
        op++;
    return op;
}

static void add_orders(struct suite *suite)
{
    for (int i = 0; i < PAIRED_TRANSFORMS * PAIRED_TRANSFORMS; i++) {
        const struct transform *first = &transforms[i / PAIRED_TRANSFORMS];
        const struct transform *second = &transforms[i % PAIRED_TRANSFORMS];
        const struct matrix_case p = {GL_TEXTURE_3D,
                                      .ops = {first_spelling(first), first_spelling(second)},
                                      .transforms = {first, second}};
        ADD_CASE(suite, build_calls, p, "matrix.order.%s.then_%s", first->family, second->family);
    }
}

static void add_elements(struct suite *suite, const struct target *target)
{
    struct matrix_case p = {target->name};
    for (p.element = 0; p.element < 16; p.element++) {
        const int row = p.element % 4;
        const int column = p.element / 4;
        const bool is_read = row == 3 ? target->face_count == 1 : row < target->coordinate_count;
        for (p.size = 2; p.size <= 4 && is_read; p.size++)
            if (column != 2 || p.size > 2)
                ADD_CASE(suite, build_element, p, "matrix.element.%s.%c_from_%c.coordinates%d",
                         target->label, "strq"[row], "strq"[column], p.size);
    }
}

void add_matrix_calls(struct suite *suite)
{
    static const int units[] = {0, 1, 3};
    FOR_EACH (target, texture_targets) {
        add_calls(suite, target, 0);
        add_elements(suite, target);
        add_calls(suite, target, 1);
    }
    add_orders(suite);
    FOR_EACH (unit, units) {
        struct matrix_case p = {GL_TEXTURE_2D, *unit};
        for (p.depth = 2; p.depth <= 8; p.depth *= 2)
            ADD_CASE(suite, build_stack, p, "matrix.stack.unit%d.depth%d", p.unit, p.depth);
        FOR_EACH (other, units) {
            p.other_unit = *other;
            if (other != unit)
                ADD_CASE(suite, build_two_stacks, p, "matrix.stack.unit%d.beside_unit%d", p.unit,
                         p.other_unit);
        }
    }
}
