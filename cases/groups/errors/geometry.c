/* Wrong calls about arrays, clip planes and polygons (2.8, 2.12, 3.5.4). None may change the arrays
 * or the picture that is then drawn from them. */
#include "cases/groups/errors/parts.h"
#include "cases/kit/parameters.h"
#include "cases/kit/primitives.h"
#include "cases/kit/probes.h"

struct wrong_call {
    const char *label;
    struct plain_call call;
    bool inside_begin;
};

// clang-format off
static const struct wrong_call wrong_calls[] = {
    {"unknown_format", {REF_OP_InterleavedArrays, {WRONG_ENUM, 0}}},
    {"negative_stride", {REF_OP_InterleavedArrays, {GL_V2F, -4}}},
    {"negative_stride", {REF_OP_EdgeFlagPointer, {-1}}},
    {"end_before_start", {REF_OP_DrawRangeElements, {GL_TRIANGLES, 3, 2, 3, GL_UNSIGNED_BYTE}}},
    {"negative_count", {REF_OP_DrawRangeElements, {GL_TRIANGLES, 0, 3, -1, GL_UNSIGNED_BYTE}}},
    {"signed_indices", {REF_OP_DrawRangeElements, {GL_TRIANGLES, 0, 3, 3, GL_SHORT}}},
    {"unknown_plane", {REF_OP_ClipPlane, {WRONG_ENUM, 1, 0, 0, -16}}},
    {"unknown_plane", {REF_OP_GetClipPlane, {WRONG_ENUM}}},
    {"unknown_face", {REF_OP_PolygonMode, {WRONG_ENUM, GL_LINE}}},
    {"unknown_mode", {REF_OP_PolygonMode, {GL_FRONT_AND_BACK, WRONG_ENUM}}},
    {"inside_begin", {REF_OP_PolygonMode, {GL_FRONT_AND_BACK, GL_LINE}}, true},
    {"inside_begin", {REF_OP_PolygonOffset, {1, 1}}, true},
    {"inside_begin", {REF_OP_DepthRange, {1, 0}}, true},
    {"inside_begin", {REF_OP_ClipPlane, {GL_CLIP_PLANE0, 1, 0, 0, -16}}, true},
    {"inside_begin", {REF_OP_Rectf, {0, 16, 32, 32}}, true},
};
// clang-format on

static void begin_arrays(struct call_list *list)
{
    const struct mapping mapping = map_overview(GL_TEXTURE_2D, 0);
    use_pixel_coordinates(list);
    make_texture(list, &(struct texture){0});
    enable_quad_arrays(list, &(struct quad){grid_cell(list, 1, 2, 0), {&mapping}});
}

static void check_arrays(struct call_list *list)
{
    gl_GetError(list);
    submit_arrays(list, SUBMIT_DRAW_ARRAYS);
    gl_CheckImage(list);
}

static void build_wrong_call(struct call_list *list, const void *parameters)
{
    const struct wrong_call *wrong = parameters;
    begin_arrays(list);
    if (wrong->call.op == REF_OP_ClipPlane)
        gl_Enable(list, GL_CLIP_PLANE0);
    if (wrong->inside_begin)
        gl_Begin(list, GL_TRIANGLES);
    append_plain_call(list, &wrong->call);
    if (wrong->inside_begin)
        gl_End(list);
    check_arrays(list);
}

static void build_multi_draw(struct call_list *list, const void *parameters)
{
    const bool wrong_mode = *(const bool *)parameters;
    begin_arrays(list);
    gl_Translatef(list, 0, 16, 0);
    gl_MultiDrawArrays(list, wrong_mode ? WRONG_ENUM : GL_TRIANGLES, (const GLint[]){0},
                       (const GLint[]){3}, wrong_mode ? 1 : -1);
    gl_LoadIdentity(list);
    check_arrays(list);
}

void add_geometry_errors(struct suite *suite)
{
    static const bool wrong_mode[] = {true, false};
    FOR_EACH (wrong, wrong_calls)
        ADD_CASE(suite, build_wrong_call, *wrong, "errors.geometry.%s.%s",
                 ref_call_info(wrong->call.op)->name, wrong->label);
    ADD_CASE(suite, build_multi_draw, wrong_mode[0],
             "errors.geometry.multidrawarrays.unknown_mode");
    ADD_CASE(suite, build_multi_draw, wrong_mode[1],
             "errors.geometry.multidrawarrays.negative_count");
}
