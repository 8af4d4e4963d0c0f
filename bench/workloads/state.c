/* The cost of a change of state. Most drivers put that work off until they draw, so a call here is
 * one change and one tiny quad; state.draw.unchanged is the quad alone. */
#include "bench/workloads/workload.h"

enum { TEXTURES = 16, CELLS = 8, QUAD_SIZE = 4 };

static void change_binding(struct call_list *list, int step)
{
    gl_BindTexture(list, GL_TEXTURE_2D, 1 + (GLuint)step % TEXTURES);
}

static void change_filter(struct call_list *list, int step)
{
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, step % 2 ? GL_NEAREST : GL_LINEAR);
}

static void change_wrap(struct call_list *list, int step)
{
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_WRAP_S,
                     step % 2 ? GL_REPEAT : GL_CLAMP_TO_EDGE);
}

static void change_enable(struct call_list *list, int step)
{
    (step % 2 ? gl_Enable : gl_Disable)(list, GL_TEXTURE_2D);
}

static void change_mode(struct call_list *list, int step)
{
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, step % 2 ? GL_BLEND : GL_MODULATE);
}

static void change_color(struct call_list *list, int step)
{
    const float share = (float)step / (CELLS * CELLS);
    const float color[4] = {share, 0.8f - share / 2, 0.3f, 1};
    gl_TexEnvfv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, color);
}

static void change_matrix(struct call_list *list, int step)
{
    const float matrix[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, (float)step / 8, 0, 0, 1};
    gl_MatrixMode(list, GL_TEXTURE);
    gl_LoadMatrixf(list, matrix);
}

static void change_texels(struct call_list *list, int step)
{
    (void)step;
    gl_TexSubImage2D(list, GL_TEXTURE_2D, 0, 0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE,
                     random_bytes(list, 8 * 8 * 4));
}

static void replace_texture(struct call_list *list, int step)
{
    (void)step;
    const GLuint name = TEXTURES;
    gl_DeleteTextures(list, 1, &name);
    define_texture(list, &(struct texture){.name = name, .size = {8, 8}});
}

static const struct change {
    const char *name;
    void (*apply)(struct call_list *list, int step);
} changes[] = {
    {"unchanged", NULL},          {"bind", change_binding},
    {"filter", change_filter},    {"wrap", change_wrap},
    {"enable", change_enable},    {"env_mode", change_mode},
    {"env_color", change_color},  {"matrix", change_matrix},
    {"sub_image", change_texels}, {"new_texture", replace_texture},
};

static void set_up(struct call_list *list)
{
    for (int i = 0; i < TEXTURES; i++)
        make_texture(list, &(struct texture){.size = {8, 8}});
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_BLEND);
    gl_Color4f(list, 0.9f, 0.7f, 0.8f, 0.6f);
}

static void draw_cell(struct call_list *list, int cell)
{
    struct rect rect = grid_cell(list, CELLS, CELLS, cell);
    rect.width = rect.height = QUAD_SIZE;
    draw_mapped(list, rect, 0, map_rect(0.83f, 0.21f, 1.17f, 0.56f));
}

static void build_change(struct workload *workload, const void *row)
{
    const struct change *change = row;
    set_up(workload->list);
    begin_stretch(workload);
    for (int step = 0; step < CELLS * CELLS; step++) {
        if (change->apply)
            change->apply(workload->list, step);
        draw_cell(workload->list, step);
    }
    end_stretch(workload, UNIT_NS_PER_CALL, CELLS * CELLS);
}

static void build_binds_alone(struct workload *workload, const void *row)
{
    (void)row;
    enum { BINDS = 1000 };
    set_up(workload->list);
    begin_stretch(workload);
    for (int step = 0; step < BINDS; step++)
        change_binding(workload->list, step);
    end_stretch(workload, UNIT_NS_PER_CALL, BINDS);
    draw_cell(workload->list, 0);
}

void add_state_workloads(struct catalog *catalog)
{
    catalog_add(catalog, build_binds_alone, NULL, "state.call.bind");
    for (size_t i = 0; i < COUNT_OF(changes); i++)
        catalog_add(catalog, build_change, &changes[i], "state.draw.%s", changes[i].name);
}
