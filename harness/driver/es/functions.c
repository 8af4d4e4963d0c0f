#include "harness/driver/es/functions.h"

#include <string.h>

// clang-format off
#define ES_FUNCTIONS(F) \
    F(ActiveTexture) F(BindBuffer) F(BindTexture) F(BufferData) F(BufferSubData) F(Clear) \
    F(ClearColor) F(ClientActiveTexture) F(Color4f) F(Color4ub) F(ColorPointer) \
    F(CompressedTexImage2D) F(CompressedTexSubImage2D) F(CopyTexImage2D) F(CopyTexSubImage2D) \
    F(CullFace) F(DeleteBuffers) F(DeleteTextures) F(DepthFunc) F(Disable) F(DisableClientState) \
    F(DrawArrays) F(DrawElements) F(Enable) F(EnableClientState) F(Finish) F(Flush) F(FrontFace) \
    F(GenTextures) F(GetBooleanv) F(GetError) F(GetFloatv) F(GetIntegerv) F(GetTexEnvfv) \
    F(GetTexEnviv) F(GetTexParameterfv) F(GetTexParameteriv) F(Hint) F(IsEnabled) F(IsTexture) \
    F(LightModelfv) F(Lightf) F(Lightfv) F(LineWidth) F(LoadIdentity) F(LoadMatrixf) \
    F(Materialf) F(Materialfv) F(MatrixMode) F(MultMatrixf) F(MultiTexCoord4f) F(Normal3f) \
    F(NormalPointer) F(PixelStorei) F(PointParameterf) F(PointParameterfv) F(PointSize) \
    F(PopMatrix) F(PushMatrix) F(Rotatef) F(Scalef) F(ShadeModel) F(TexCoordPointer) F(TexEnvf) \
    F(TexEnvfv) F(TexEnvi) F(TexEnviv) F(TexImage2D) F(TexParameterf) F(TexParameterfv) \
    F(TexParameteri) F(TexParameteriv) F(TexSubImage2D) F(Translatef) F(VertexPointer) F(Viewport) \
    F(DepthMask)
// clang-format on

bool es_has_function(enum ref_op op)
{
#define PRESENT(name) [REF_OP_##name] = true,
    static const bool shared[REF_OP_COUNT] = {ES_FUNCTIONS(PRESENT)};
    return shared[op] || ref_call_info(op)->feature == REF_FEATURE_ES1;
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
    switch (op) {
    case REF_OP_LoadMatrixd:
        return REF_OP_LoadMatrixf;
    case REF_OP_MultMatrixd:
        return REF_OP_MultMatrixf;
    case REF_OP_Translated:
        return REF_OP_Translatef;
    case REF_OP_Scaled:
        return REF_OP_Scalef;
    case REF_OP_Rotated:
        return REF_OP_Rotatef;
    case REF_OP_Ortho:
        return REF_OP_Orthof;
    case REF_OP_Frustum:
        return REF_OP_Frustumf;
    case REF_OP_ClearDepth:
        return REF_OP_ClearDepthf;
    case REF_OP_PointParameteri:
        return REF_OP_PointParameterf;
    case REF_OP_PointParameteriv:
        return REF_OP_PointParameterfv;
    case REF_OP_LightModeli:
        return REF_OP_LightModelfv;
    default:
        return op;
    }
}
