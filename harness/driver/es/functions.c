#include "harness/driver/es/functions.h"

#include <string.h>

#include "harness/driver/es/subset.h"
#include "harness/driver/spelling.h"

// clang-format off
#define ES_FUNCTIONS(F) \
    F(ActiveTexture) F(BindBuffer) F(BindTexture) F(BufferData) F(BufferSubData) F(Clear) \
    F(ClearColor) F(ClientActiveTexture) F(Color4f) F(Color4ub) F(ColorPointer) \
    F(CompressedTexImage2D) F(CompressedTexSubImage2D) F(CopyTexImage2D) F(CopyTexSubImage2D) \
    F(CullFace) F(DeleteBuffers) F(DeleteTextures) F(DepthFunc) F(Disable) F(DisableClientState) \
    F(DrawArrays) F(DrawElements) F(Enable) F(EnableClientState) F(Finish) F(Flush) F(FrontFace) \
    F(GenBuffers) F(IsBuffer) F(MapBuffer) F(UnmapBuffer) F(ReadPixels) \
    F(GenTextures) F(GetBooleanv) F(GetError) F(GetFloatv) F(GetIntegerv) F(GetTexEnvfv) \
    F(GetTexEnviv) F(GetTexParameterfv) F(GetTexParameteriv) F(Hint) F(IsEnabled) F(IsTexture) \
    F(LightModelfv) F(Lightf) F(Lightfv) F(LineWidth) F(LoadIdentity) F(LoadMatrixf) \
    F(Materialf) F(Materialfv) F(MatrixMode) F(MultMatrixf) F(MultiTexCoord4f) F(Normal3f) \
    F(NormalPointer) F(PixelStorei) F(PointParameterf) F(PointParameterfv) F(PointSize) \
    F(PopMatrix) F(PushMatrix) F(Rotatef) F(Scalef) F(ShadeModel) F(TexCoordPointer) F(TexEnvf) \
    F(TexEnvfv) F(TexEnvi) F(TexEnviv) F(TexImage2D) F(TexParameterf) F(TexParameterfv) \
    F(TexParameteri) F(TexParameteriv) F(TexSubImage2D) F(Translatef) F(VertexPointer) F(Viewport) \
    F(AlphaFunc) F(BlendEquation) F(BlendEquationSeparate) F(BlendFunc) F(BlendFuncSeparate) \
    F(ClearStencil) F(ColorMask) F(LogicOp) F(Scissor) F(StencilFunc) F(StencilMask) F(StencilOp) \
    F(GenFramebuffers) F(BindFramebuffer) F(DeleteFramebuffers) F(IsFramebuffer) F(GenerateMipmap) \
    F(CheckFramebufferStatus) F(FramebufferTexture2D) F(FramebufferRenderbuffer) F(IsRenderbuffer) \
    F(GetFramebufferAttachmentParameteriv) F(GenRenderbuffers) F(BindRenderbuffer) \
    F(DeleteRenderbuffers) F(RenderbufferStorage) F(GetRenderbufferParameteriv) \
    F(LightModelf) F(MultiDrawArrays) F(PolygonOffset) \
    F(Fogf) F(Fogfv) F(PointSizePointer) F(TexGenf) F(TexGenfv) F(TexGeni) F(TexGeniv) \
    F(GetTexGenfv) F(GetTexGeniv) \
    F(DepthMask)
// clang-format on

bool es_has_function(enum ref_op op)
{
#define PRESENT(name) [REF_OP_##name] = true,
    static const bool shared[REF_OP_COUNT] = {ES_FUNCTIONS(PRESENT)};
    return shared[op] || ref_call_info(op)->feature == REF_FEATURE_ES1 ||
           ref_call_family(op) == REF_FAMILY_draw_tex;
}

bool is_texgen_call(enum ref_op op)
{
    return ref_call_family(op) == REF_FAMILY_tex_gen ||
           ref_call_family(op) == REF_FAMILY_get_tex_gen;
}

bool es_takes_in_parts(enum ref_op op)
{
    return ref_call_family(op) == REF_FAMILY_rect || op == REF_OP_InterleavedArrays ||
           op == REF_OP_DrawRangeElements;
}

enum es_attribute es_attribute_of(enum ref_op op)
{
    static const char *const stems[] = {"Vertex", "Normal", "Color", "TexCoord"};
    const struct ref_call_info *info = ref_call_info(op);
    const char *name = info->name + (strncmp(info->name, "Multi", 5) == 0 ? 5 : 0);
    for (enum es_attribute i = 0; i < ES_NO_ATTRIBUTE && info->call_class == REF_CLASS_VERTEX; i++)
        if (strncmp(name, stems[i], strlen(stems[i])) == 0)
            return i;
    return ES_NO_ATTRIBUTE;
}

enum ref_op es_float_spelling(enum ref_op op)
{
    static const enum ref_op spellings[REF_OP_COUNT] = {
        [REF_OP_LoadMatrixd] = REF_OP_LoadMatrixf,
        [REF_OP_MultMatrixd] = REF_OP_MultMatrixf,
        [REF_OP_Translated] = REF_OP_Translatef,
        [REF_OP_Scaled] = REF_OP_Scalef,
        [REF_OP_Rotated] = REF_OP_Rotatef,
        [REF_OP_Fogi] = REF_OP_Fogf,
        [REF_OP_Ortho] = REF_OP_Orthof,
        [REF_OP_Frustum] = REF_OP_Frustumf,
        [REF_OP_ClearDepth] = REF_OP_ClearDepthf,
        [REF_OP_PointParameteri] = REF_OP_PointParameterf,
        [REF_OP_PointParameteriv] = REF_OP_PointParameterfv,
        [REF_OP_LightModeli] = REF_OP_LightModelfv,
        [REF_OP_LightModeliv] = REF_OP_LightModelfv,
        [REF_OP_Lighti] = REF_OP_Lightf,
        [REF_OP_Lightiv] = REF_OP_Lightfv,
        [REF_OP_Materiali] = REF_OP_Materialf,
        [REF_OP_Materialiv] = REF_OP_Materialfv,
        [REF_OP_DepthRange] = REF_OP_DepthRangef,
        [REF_OP_ClipPlane] = REF_OP_ClipPlanef,
    };
    return spellings[op] ? spellings[op] : op;
}

/* ES maps an integer scale to [-1, 1], as it does a colour (3.7.12). */
static enum ref_op spelling_for(const struct ref_call *call)
{
    const bool integer = call->op == REF_OP_TexEnvi || call->op == REF_OP_TexEnviv;
    if (integer && (call->args[1].u == GL_RGB_SCALE || call->args[1].u == GL_ALPHA_SCALE))
        return call->op == REF_OP_TexEnvi ? REF_OP_TexEnvf : REF_OP_TexEnvfv;
    return es_float_spelling(call->op);
}

const struct ref_call *es_spelled(const struct ref_call *call, struct ref_setting *room)
{
    const enum ref_op op = spelling_for(call);
    if (op != call->op)
        call_spelled(call, op, room);
    else
        room->call = *call;
    if (op == REF_OP_TexImage2D || op == REF_OP_CopyTexImage2D) {
        const struct ref_internal_format *format = ref_internal_format(call->args[2].u);
        room->call.args[2].u = format ? es_format_of(format) : call->args[2].u;
    } else if (ref_call_family(op) == REF_FAMILY_material && call->args[0].u == GL_FRONT) {
        room->call.args[0].u = GL_FRONT_AND_BACK;
    }
    return &room->call;
}
