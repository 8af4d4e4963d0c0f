/* As bystanders.c, for fog, the per-fragment operations and the swizzle. A driver that carries out
 * a call by drawing puts these aside meanwhile, and must bring each of them back. */
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/fog.h"
#include "cases/kit/framebuffers.h"
#include "cases/kit/parameters.h"

enum { TEXTURE_NAME = 1, SIDE = 8 };

struct disturbance {
    const char *label;
    int count;
    struct plain_call calls[5];
};

struct undisturbed_case {
    const struct disturbance *disturbance;
    enum kept { KEPT_FRAGMENTS, KEPT_SWIZZLE, KEPT_REST, KEPT_COUNT } kept;
};

// clang-format off
#define CALL(op, ...) {REF_OP_##op, {__VA_ARGS__}}
#define SPARE CALL(BindTexture, GL_TEXTURE_2D, SPARE_TEXTURE)
#define OWN CALL(BindTexture, GL_TEXTURE_2D, TEXTURE_NAME)
#define UPDATE CALL(TexSubImage2D, GL_TEXTURE_2D, 0, 1, 2, 4, 3, GL_RGBA, GL_UNSIGNED_BYTE)

static const struct disturbance disturbances[] = {
    {"sub_image", 1, {UPDATE}},
    {"copy", 3, {SPARE, CALL(CopyTexImage2D, GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 4, 4), OWN}},
    {"copy_sub_image", 1, {CALL(CopyTexSubImage2D, GL_TEXTURE_2D, 0, 1, 2, 9, 9, 4, 3)}},
    {"generating_upload", 2, {CALL(TexParameteri, GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE), UPDATE}},
    {"generate_mipmap", 1, {CALL(GenerateMipmap, GL_TEXTURE_2D)}},
    {"storage", 3, {SPARE, CALL(TexStorage2D, GL_TEXTURE_2D, 2, GL_RGBA8, 4, 4), OWN}},
    {"storage_1d", 2, {CALL(BindTexture, GL_TEXTURE_1D, SPARE_TEXTURE), CALL(TexStorage1D, GL_TEXTURE_1D, 2, GL_RGBA8, 4)}},
    {"storage_3d", 2, {CALL(BindTexture, GL_TEXTURE_3D, SPARE_TEXTURE), CALL(TexStorage3D, GL_TEXTURE_3D, 2, GL_RGBA8, 4, 4, 2)}},
    {"own_storage", 2, {CALL(TexStorage2D, GL_TEXTURE_2D, 1, GL_RGBA8, SIDE, SIDE),
                        CALL(TexSubImage2D, GL_TEXTURE_2D, 0, 0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE)}},
    {"image", 1, {CALL(TexImage2D, GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE)}},
    {"rectangle", 2, {CALL(BindTexture, GL_TEXTURE_RECTANGLE, SPARE_TEXTURE),
                      CALL(CopyTexImage2D, GL_TEXTURE_RECTANGLE, 0, GL_RGB, 0, 0, 5, 3)}},
    {"palette", 1, {CALL(ColorTableEXT, GL_TEXTURE_2D, GL_RGBA, 4, GL_RGBA, GL_UNSIGNED_BYTE)}},
    {"renderbuffer", 4, {CALL(GenRenderbuffers, 1), CALL(BindRenderbuffer, GL_RENDERBUFFER, 1),
                         CALL(RenderbufferStorage, GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, 4, 4), CALL(DeleteRenderbuffers, 1, 1)}},
    {"deleted_framebuffer", 3, {CALL(GenFramebuffers, 1), CALL(BindFramebuffer, GL_FRAMEBUFFER, 1), CALL(DeleteFramebuffers, 1, 1)}},
    {"mapping", 4, {CALL(BindBuffer, GL_ARRAY_BUFFER, 1), CALL(BufferData, GL_ARRAY_BUFFER, 16, GL_STATIC_DRAW),
                    CALL(MapBuffer, GL_ARRAY_BUFFER, GL_READ_ONLY), CALL(UnmapBuffer, GL_ARRAY_BUFFER)}},
    {"rect", 1, {CALL(Rectf, 0, 0, 2, 2)}},
    {"window_pos", 1, {CALL(WindowPos2i, 1, 1)}},
    {"interleaved_arrays", 1, {CALL(InterleavedArrays, GL_T2F_C4UB_V3F, 0)}},
    {"get_image", 1, {CALL(GetTexImage, GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE)}},
    {"read_pixels", 1, {CALL(ReadPixels, 9, 9, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE)}},
    {"clear", 1, {CALL(Clear, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)}},
    {"bitmap", 2, {CALL(RasterPos2f, 0.25, 0.25), CALL(Bitmap, 2, 2)}},
    {"draw_pixels", 2, {CALL(RasterPos2f, 0.25, 0.25), CALL(DrawPixels, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE)}},
    {"framebuffer", 5, {CALL(GenFramebuffers, 1), CALL(BindFramebuffer, GL_FRAMEBUFFER, 1),
                        CALL(FramebufferTexture2D, GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, TEXTURE_NAME),
                        CALL(CheckFramebufferStatus, GL_FRAMEBUFFER), CALL(BindFramebuffer, GL_FRAMEBUFFER, 0)}},
};

/* The scissor box leaves out the bitmap and the pixels above. */
static const struct plain_call settings[] = {
    CALL(Scissor, 3, 5, 26, 24), CALL(AlphaFunc, GL_GEQUAL, 0.25), CALL(StencilFunc, GL_NOTEQUAL, 5, 7),
    CALL(StencilOp, GL_INVERT, GL_DECR, GL_INCR), CALL(StencilMask, 6), CALL(DepthFunc, GL_LEQUAL), CALL(DepthMask, GL_FALSE),
    CALL(BlendFunc, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA), CALL(LogicOp, GL_XOR), CALL(ColorMask, GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE),
    CALL(PolygonOffset, 1, 2), CALL(DepthRange, 0.25, 0.75),
};

/* The rest of the later state. Each value is asked for by the name beside it. */
static const struct {
    struct plain_call setting;
    GLenum name;
} rest[] = {
    {CALL(BlendColor, 0.25, 0.5, 0.75, 1), GL_BLEND_COLOR},
    {CALL(BlendEquation, GL_FUNC_SUBTRACT), GL_BLEND_EQUATION_RGB},
    {CALL(BlendEquationSeparate, GL_FUNC_SUBTRACT, GL_MAX), GL_BLEND_EQUATION_ALPHA},
    {CALL(BlendFuncSeparate, GL_ONE, GL_ZERO, GL_DST_ALPHA, GL_ONE), GL_BLEND_SRC_ALPHA},
    {CALL(StencilOpSeparate, GL_BACK, GL_INCR, GL_DECR, GL_ZERO), GL_STENCIL_BACK_FAIL},
    {CALL(StencilMaskSeparate, GL_BACK, 5), GL_STENCIL_BACK_WRITEMASK},
    {CALL(ClearStencil, 1), GL_STENCIL_CLEAR_VALUE},
    {CALL(Fogi, GL_FOG_COORD_SRC, GL_FOG_COORD), GL_FOG_COORD_SRC},
    {CALL(FogCoordf, 2), GL_CURRENT_FOG_COORD},
    {CALL(PolygonMode, GL_BACK, GL_LINE), GL_POLYGON_MODE},
    {CALL(ListBase, 7), GL_LIST_BASE},
    {CALL(ClipPlane, GL_CLIP_PLANE1, -1, 0, 0, 24), GL_CLIP_PLANE1},
    {CALL(Enable, GL_CLIP_PLANE1), GL_CLIP_PLANE1},
    {CALL(Enable, GL_COLOR_LOGIC_OP), GL_COLOR_LOGIC_OP},
    {CALL(Enable, GL_POLYGON_OFFSET_LINE), GL_POLYGON_OFFSET_LINE},
};
// clang-format on

static const GLenum switches[] = {
    GL_FOG,        GL_SCISSOR_TEST, GL_ALPHA_TEST,         GL_STENCIL_TEST,
    GL_DEPTH_TEST, GL_BLEND,        GL_POLYGON_OFFSET_FILL};

static void query_settings(struct call_list *list)
{
    static const GLenum floats[] = {GL_FOG_DENSITY,
                                    GL_FOG_START,
                                    GL_FOG_END,
                                    GL_FOG_COLOR,
                                    GL_ALPHA_TEST_REF,
                                    GL_POLYGON_OFFSET_FACTOR,
                                    GL_POLYGON_OFFSET_UNITS,
                                    GL_DEPTH_RANGE};
    static const GLenum integers[] = {GL_FOG_MODE,
                                      GL_SCISSOR_BOX,
                                      GL_ALPHA_TEST_FUNC,
                                      GL_STENCIL_FUNC,
                                      GL_STENCIL_REF,
                                      GL_STENCIL_VALUE_MASK,
                                      GL_STENCIL_FAIL,
                                      GL_STENCIL_PASS_DEPTH_FAIL,
                                      GL_STENCIL_PASS_DEPTH_PASS,
                                      GL_STENCIL_WRITEMASK,
                                      GL_DEPTH_FUNC,
                                      GL_DEPTH_WRITEMASK,
                                      GL_BLEND_SRC,
                                      GL_BLEND_DST,
                                      GL_LOGIC_OP_MODE,
                                      GL_COLOR_WRITEMASK};
    FOR_EACH (name, switches)
        gl_IsEnabled(list, *name);
    FOR_EACH (name, floats)
        gl_GetFloatv(list, *name);
    FOR_EACH (name, integers)
        gl_GetIntegerv(list, *name);
}

static void build(struct call_list *list, const void *parameters)
{
    static const GLint swizzle[] = {GL_BLUE, GL_ONE, GL_ALPHA, GL_GREEN};
    const struct undisturbed_case *p = parameters;
    use_fog_view(list, 1);
    paint_gradient(list, whole_image(list), 0);
    gl_Color4f(list, 1, 1, 1, 1);
    make_texture(list, &(struct texture){.name = TEXTURE_NAME, .size = {SIDE, SIDE}});
    if (p->kept == KEPT_SWIZZLE) {
        gl_TexParameteriv(list, GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, swizzle);
    } else if (p->kept == KEPT_REST) {
        FOR_EACH (row, rest)
            append_plain_call(list, &row->setting);
    } else {
        use_fog(list, GL_LINEAR, GL_FRAGMENT_DEPTH);
        FOR_EACH (setting, settings)
            append_plain_call(list, setting);
        FOR_EACH (name, switches)
            gl_Enable(list, *name);
    }

    for (int i = 0; i < p->disturbance->count; i++)
        append_plain_call(list, &p->disturbance->calls[i]);

    const struct mapping coordinates = map_rect(0, 0, 1, 1);
    draw_quad(list, &(struct quad){whole_image(list), {&coordinates}, .z = fog_z(1.5f)});
    gl_CheckImage(list);
    if (p->kept == KEPT_SWIZZLE)
        gl_GetTexParameteriv(list, GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA);
    else if (p->kept == KEPT_FRAGMENTS)
        query_settings(list);
    else
        FOR_EACH (row, rest)
            gl_GetFloatv(list, row->name);
}

void add_undisturbed_state(struct suite *suite)
{
    static const char *const labels[KEPT_COUNT] = {"fragments", "swizzle", "rest"};
    for (enum kept kept = 0; kept < KEPT_COUNT; kept++)
        FOR_EACH (disturbance, disturbances) {
            const struct undisturbed_case p = {disturbance, kept};
            ADD_CASE(suite, build, p, "sequences.undisturbed.%s.%s", labels[kept],
                     disturbance->label);
        }
}
