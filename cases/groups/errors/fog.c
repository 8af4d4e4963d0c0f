/* Wrong calls of fog and of OpenGL ES's extensions for drawing. What they would set draws as
 * before.
 */
#include "cases/groups/errors/parts.h"

#include "cases/kit/fog.h"
#include "cases/kit/parameters.h"
#include "cases/kit/probes.h"
#include "reference/es_names.h"

struct wrong_call {
    const char *label;
    struct plain_call call;
    bool is_inside_begin;
};

// clang-format off
#define MODE_OF_STR GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE

static const struct wrong_call calls[] = {
    {"pname", CALL(Fogf, WRONG_ENUM, 1)},
    {"pname", CALL(Fogfv, WRONG_ENUM, 1)},
    {"pname", CALL(Fogi, WRONG_ENUM, 1)},
    {"pname", CALL(Fogiv, WRONG_ENUM, 1)},
    {"pname", CALL(Fogx, WRONG_ENUM, 1)},
    {"pname", CALL(Fogxv, WRONG_ENUM, 1)},
    {"mode", CALL(Fogf, GL_FOG_MODE, GL_NEAREST)},
    {"mode", CALL(Fogiv, GL_FOG_MODE, WRONG_ENUM)},
    {"mode", CALL(Fogx, GL_FOG_MODE, WRONG_ENUM)},
    {"negative_density", CALL(Fogf, GL_FOG_DENSITY, -0.25)},
    {"negative_density", CALL(Fogfv, GL_FOG_DENSITY, -0.25)},
    {"negative_density", CALL(Fogi, GL_FOG_DENSITY, -1)},
    {"negative_density", CALL(Fogx, GL_FOG_DENSITY, -0.25)},
    {"scalar_color", CALL(Fogf, GL_FOG_COLOR, 0.5)},
    {"scalar_color", CALL(Fogi, GL_FOG_COLOR, 0)},
    {"scalar_color", CALL(Fogx, GL_FOG_COLOR, 0.5)},
    {"source", CALL(Fogi, GL_FOG_COORD_SRC, WRONG_ENUM)},
    {"inside_begin", CALL(Fogf, GL_FOG_DENSITY, 2), true},
    {"inside_begin", CALL(Fogiv, GL_FOG_MODE, GL_LINEAR), true},
    {"fog_hint_mode", CALL(Hint, GL_FOG_HINT, WRONG_ENUM)},
    {"type", CALL(FogCoordPointer, GL_SHORT, 0)},
    {"negative_stride", CALL(FogCoordPointer, GL_FLOAT, -4)},
    {"type", CALL(PointSizePointer, GL_SHORT, 0)},
    {"negative_stride", CALL(PointSizePointer, GL_FLOAT, -4)},
    {"zero_width", CALL(DrawTexf, 2, 20, 0, 0, 8)},
    {"zero_height", CALL(DrawTexs, 2, 20, 0, 8, 0)},
    {"negative_width", CALL(DrawTexiv, 12, 20, 0, -8, 8)},
    {"negative_height", CALL(DrawTexx, 2, 30, 0, 8, -8)},
    {"zero_height", CALL(DrawTexfv, 2, 20, 0, 8, 0)},
    {"negative_height", CALL(DrawTexf, 2, 30, 0, 8, -8)},
    {"zero_width", CALL(DrawTexi, 2, 20, 0, 0, 8)},
    {"negative_width", CALL(DrawTexsv, 12, 20, 0, -8, 8)},
    {"zero_width", CALL(DrawTexxv, 2, 20, 0, 0, 8)},
    {"mode", CALL(Fogi, GL_FOG_MODE, WRONG_ENUM)},
    {"mode", CALL(Fogfv, GL_FOG_MODE, WRONG_ENUM)},
    {"mode", CALL(Fogxv, GL_FOG_MODE, WRONG_ENUM)},
    {"negative_density", CALL(Fogiv, GL_FOG_DENSITY, -1)},
    {"negative_density", CALL(Fogxv, GL_FOG_DENSITY, -0.25)},
    {"source", CALL(Fogfv, GL_FOG_COORD_SRC, WRONG_ENUM)},
    {"str_mode", CALL(TexGenx, MODE_OF_STR, WRONG_ENUM)},
    {"scalar_crop", CALL(TexParameteri, GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, 2)},
    {"str_mode", CALL(TexGeni, MODE_OF_STR, WRONG_ENUM)},
    {"str_mode", CALL(TexGenxv, MODE_OF_STR, WRONG_ENUM)},
    {"str_pname", CALL(TexGenf, GL_TEXTURE_GEN_STR_OES, WRONG_ENUM, GL_NORMAL_MAP)},
    {"str_pname", CALL(GetTexGeniv, GL_TEXTURE_GEN_STR_OES, WRONG_ENUM)},
};
// clang-format on

static void build(struct call_list *list, const void *parameters)
{
    const struct wrong_call *wrong = parameters;
    const struct mapping coordinates = map_overview(GL_TEXTURE_2D, 0);
    use_fog_view(list, 1);
    make_on_unit(list, 0, &(struct texture){0});
    use_fog(list, GL_EXP, GL_FRAGMENT_DEPTH);
    if (!wrong->is_inside_begin)
        append_plain_call(list, &wrong->call);
    gl_Begin(list, GL_TRIANGLES);
    if (wrong->is_inside_begin)
        append_plain_call(list, &wrong->call);
    send_quad(list, &(struct quad){grid_cell(list, 1, 2, 0), {&coordinates}, .z = fog_z(1.5f)});
    gl_End(list);
    gl_GetError(list);
    gl_CheckImage(list);
}

void add_fog_errors(struct suite *suite)
{
    FOR_EACH (wrong, calls)
        ADD_CASE(suite, build, *wrong, "errors.%s.%s", ref_call_info(wrong->call.op)->name,
                 wrong->label);
}
