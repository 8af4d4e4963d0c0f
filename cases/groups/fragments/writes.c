/* Which pixels and which of their bits a textured fragment reaches: the scissor test (4.1.2), logic
 * ops (4.1.10) and the colour and depth masks (4.2.2). */
#include "cases/groups/fragments/fragments.h"

static const struct scissor_box {
    const char *label;
    GLint x, y, width, height;
} boxes[] = {
    {"inside", 5, 2, 17, 23},
    {"one_pixel", 20, 7, 1, 1},
    {"one_column", 13, 0, 1, 32},
    {"one_row", 0, 27, 32, 1},
    {"no_width", 4, 4, 0, 9},
    {"no_height", 4, 4, 9, 0},
    {"over_lower_left", -7, -3, 18, 24},
    {"over_upper_right", 19, 9, 500, 4000},
    {"outside", -20, 3, 11, 14},
};

struct scissor_case {
    const struct scissor_box *box; /* NULL for the initial one */
    bool moves_viewport;
};

/* The box neither moves with the viewport nor moves the texture. */
static void build_scissor(struct call_list *list, const void *parameters)
{
    const struct scissor_case *p = parameters;
    const struct layer layer = {0};
    paint_backdrop(list);
    set_up_layer(list, &layer);
    if (p->box)
        gl_Scissor(list, p->box->x, p->box->y, p->box->width, p->box->height);
    gl_Enable(list, GL_SCISSOR_TEST);
    if (p->moves_viewport)
        gl_Viewport(list, 8, 4, 16, 16);
    check_layer(list, &layer);
}

/* Both kinds of write, by a draw and by a clear, stop at the box. */
static void build_scissored_depth(struct call_list *list, const void *parameters)
{
    const struct layer layer = {0};
    paint_backdrop(list);
    set_up_layer(list, &layer);
    gl_Enable(list, GL_DEPTH_TEST);
    gl_Scissor(list, boxes->x, boxes->y, boxes->width, boxes->height);
    gl_Enable(list, GL_SCISSOR_TEST);
    if (*(const bool *)parameters) {
        gl_ClearDepth(list, 0.5);
        gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    } else {
        check_layer(list, &layer);
    }
    gl_Disable(list, GL_SCISSOR_TEST);
    check_depth(list, -0.5f);
}

static void add_scissors(struct suite *suite)
{
    FOR_EACH (box, boxes) {
        struct scissor_case p = {box};
        ADD_CASE(suite, build_scissor, p, "fragments.scissor.%s", box->label);
        p.moves_viewport = true;
        ADD_CASE(suite, build_scissor, p, "fragments.scissor.%s.small_viewport", box->label);
    }
    const struct scissor_case initial = {0};
    ADD_CASE(suite, build_scissor, initial, "fragments.scissor.initial");
    ADD_CASE(suite, build_scissored_depth, (bool){false}, "fragments.discard.depth.by_scissor");
    ADD_CASE(suite, build_scissored_depth, (bool){true}, "fragments.clear.depth.scissored");
}

struct logic_case {
    GLenum op, format;
};

static void build_logic_op(struct call_list *list, const void *parameters)
{
    const struct logic_case *p = parameters;
    const struct layer layer = {{.internal_format = p->format}};
    paint_backdrop(list);
    set_up_layer(list, &layer);
    gl_Enable(list, GL_COLOR_LOGIC_OP);
    gl_LogicOp(list, p->op);
    draw_mapped(list, (struct rect){0, 0, 32, 24}, 0, map_rect(0, 0, 1, 1));
    gl_CheckImage(list);
}

static void add_logic_ops(struct suite *suite)
{
    for (GLenum op = GL_CLEAR; op <= GL_SET; op++) {
        FOR_EACH (format, base_formats) {
            const struct logic_case p = {op, *format};
            if (*format == GL_RGBA || op == GL_XOR)
                ADD_CASE(suite, build_logic_op, p, "fragments.logic_op.%s.%s", ref_enum_name(op),
                         ref_enum_name(*format));
        }
    }
}

struct mask_case {
    unsigned channels; /* a bit for each that is written, from red up */
    GLenum format;
};

static void build_color_mask(struct call_list *list, const void *parameters)
{
    const struct mask_case *p = parameters;
    const struct layer layer = {{.internal_format = p->format}};
    paint_backdrop(list);
    set_up_layer(list, &layer);
    gl_ColorMask(list, p->channels & 1, p->channels >> 1 & 1, p->channels >> 2 & 1,
                 p->channels >> 3 & 1);
    check_layer(list, &layer);
}

static void add_color_masks(struct suite *suite)
{
    enum { GREEN_AND_ALPHA = 10 };
    for (unsigned channels = 0; channels < 16; channels++) {
        char label[] = "rgba";
        for (int c = 0; c < 4; c++)
            if (!(channels >> c & 1))
                label[c] = '0';
        FOR_EACH (format, base_formats) {
            const struct mask_case p = {channels, *format};
            if (*format == GL_RGBA || channels == GREEN_AND_ALPHA)
                ADD_CASE(suite, build_color_mask, p, "fragments.color_mask.%s.%s", label,
                         ref_enum_name(*format));
        }
    }
}

/* Depth is written only where the test is enabled and the mask allows it. */
static void build_depth_mask(struct call_list *list, const void *parameters)
{
    const struct layer layer = {0};
    paint_backdrop(list);
    set_up_layer(list, &layer);
    for (int cell = 0; cell < 4; cell++) {
        append_call(list, cell & 1 ? REF_OP_Enable : REF_OP_Disable, NUMBERS(GL_DEPTH_TEST));
        gl_DepthMask(list, cell < 2);
        draw_layer(list, &layer, grid_cell(list, 2, 2, cell), 0);
    }
    if (*(const bool *)parameters)
        gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    gl_CheckImage(list);
    check_depth(list, -0.5f);
}

void add_pixel_writes(struct suite *suite)
{
    add_scissors(suite);
    add_logic_ops(suite);
    add_color_masks(suite);
    ADD_CASE(suite, build_depth_mask, (bool){false}, "fragments.depth_mask.draws");
    ADD_CASE(suite, build_depth_mask, (bool){true}, "fragments.clear.depth.masked");
}
