#include "cases/kit/released.h"

#include "cases/kit/spelling.h"

const struct ref_pixel_format *released_pixel_formats(void)
{
    size_t count;
    return ref_pixel_formats(&count);
}

const struct ref_pixel_type *released_pixel_types(void)
{
    size_t count;
    return ref_pixel_types(&count);
}

const struct ref_internal_format *released_internal_formats(void)
{
    size_t count;
    return ref_internal_formats(&count);
}

// clang-format off
#define OP(name) [REF_OP_##name] = true
static const bool is_released[REF_OP_COUNT] = {
    OP(CheckImage), OP(CheckSharper), OP(GetError), OP(Begin), OP(End), OP(Vertex2i), OP(Vertex2f),
    OP(Vertex3f), OP(Vertex4f), OP(Vertex3fv), OP(Normal3f), OP(Normal3fv), OP(Color3f),
    OP(Color4f), OP(Color4ub), OP(Color4fv), OP(TexCoord1s), OP(TexCoord2s), OP(TexCoord3s),
    OP(TexCoord4s), OP(TexCoord1sv), OP(TexCoord2sv), OP(TexCoord3sv), OP(TexCoord4sv),
    OP(MultiTexCoord1s), OP(MultiTexCoord2s), OP(MultiTexCoord3s), OP(MultiTexCoord4s),
    OP(MultiTexCoord1sv), OP(MultiTexCoord2sv), OP(MultiTexCoord3sv), OP(MultiTexCoord4sv),
    OP(TexCoord1i), OP(TexCoord2i), OP(TexCoord3i), OP(TexCoord4i), OP(TexCoord1iv),
    OP(TexCoord2iv), OP(TexCoord3iv), OP(TexCoord4iv), OP(MultiTexCoord1i), OP(MultiTexCoord2i),
    OP(MultiTexCoord3i), OP(MultiTexCoord4i), OP(MultiTexCoord1iv), OP(MultiTexCoord2iv),
    OP(MultiTexCoord3iv), OP(MultiTexCoord4iv), OP(TexCoord1f), OP(TexCoord2f), OP(TexCoord3f),
    OP(TexCoord4f), OP(TexCoord1fv), OP(TexCoord2fv), OP(TexCoord3fv), OP(TexCoord4fv),
    OP(MultiTexCoord1f), OP(MultiTexCoord2f), OP(MultiTexCoord3f), OP(MultiTexCoord4f),
    OP(MultiTexCoord1fv), OP(MultiTexCoord2fv), OP(MultiTexCoord3fv), OP(MultiTexCoord4fv),
    OP(TexCoord1d), OP(TexCoord2d), OP(TexCoord3d), OP(TexCoord4d), OP(TexCoord1dv),
    OP(TexCoord2dv), OP(TexCoord3dv), OP(TexCoord4dv), OP(MultiTexCoord1d), OP(MultiTexCoord2d),
    OP(MultiTexCoord3d), OP(MultiTexCoord4d), OP(MultiTexCoord1dv), OP(MultiTexCoord2dv),
    OP(MultiTexCoord3dv), OP(MultiTexCoord4dv), OP(SecondaryColor3b), OP(SecondaryColor3bv),
    OP(SecondaryColor3ub), OP(SecondaryColor3ubv), OP(SecondaryColor3s), OP(SecondaryColor3sv),
    OP(SecondaryColor3us), OP(SecondaryColor3usv), OP(SecondaryColor3i), OP(SecondaryColor3iv),
    OP(SecondaryColor3ui), OP(SecondaryColor3uiv), OP(SecondaryColor3f), OP(SecondaryColor3fv),
    OP(SecondaryColor3d), OP(SecondaryColor3dv), OP(VertexPointer), OP(NormalPointer),
    OP(ColorPointer), OP(SecondaryColorPointer), OP(TexCoordPointer), OP(EnableClientState),
    OP(DisableClientState), OP(ClientActiveTexture), OP(ArrayElement), OP(DrawArrays),
    OP(DrawElements), OP(BindBuffer), OP(BufferData), OP(BufferSubData), OP(DeleteBuffers),
    OP(Viewport), OP(MatrixMode), OP(LoadIdentity), OP(LoadMatrixf), OP(LoadMatrixd),
    OP(MultMatrixf), OP(MultMatrixd), OP(LoadTransposeMatrixf), OP(LoadTransposeMatrixd),
    OP(MultTransposeMatrixf), OP(MultTransposeMatrixd), OP(Translatef), OP(Translated), OP(Scalef),
    OP(Scaled), OP(Rotatef), OP(Rotated), OP(Ortho), OP(Frustum), OP(PushMatrix), OP(PopMatrix),
    OP(ActiveTexture), OP(TexGeni), OP(TexGenf), OP(TexGend), OP(TexGeniv), OP(TexGenfv),
    OP(TexGendv), OP(Enable), OP(Disable), OP(RasterPos2i), OP(RasterPos2f), OP(RasterPos3f),
    OP(WindowPos2i), OP(Materialf), OP(Materialfv), OP(Lightf), OP(Lightfv), OP(LightModeli),
    OP(LightModelfv), OP(ColorMaterial), OP(ShadeModel), OP(FrontFace), OP(PointSize),
    OP(PointParameteri), OP(PointParameterf), OP(PointParameteriv), OP(PointParameterfv),
    OP(LineWidth), OP(CullFace), OP(PixelStorei), OP(PixelStoref), OP(PixelTransferi),
    OP(PixelTransferf), OP(PixelMapfv), OP(PixelMapuiv), OP(PixelMapusv), OP(ColorTable),
    OP(ColorTableParameterfv), OP(ConvolutionFilter1D), OP(ConvolutionFilter2D),
    OP(SeparableFilter2D), OP(ConvolutionParameteri), OP(ConvolutionParameterfv), OP(PixelZoom),
    OP(DrawPixels), OP(Bitmap), OP(TexImage1D), OP(TexImage2D), OP(TexImage3D), OP(CopyTexImage1D),
    OP(CopyTexImage2D), OP(TexSubImage1D), OP(TexSubImage2D), OP(TexSubImage3D),
    OP(CopyTexSubImage1D), OP(CopyTexSubImage2D), OP(CopyTexSubImage3D), OP(CompressedTexImage1D),
    OP(CompressedTexImage2D), OP(CompressedTexImage3D), OP(CompressedTexSubImage1D),
    OP(CompressedTexSubImage2D), OP(CompressedTexSubImage3D), OP(TexParameteri), OP(TexParameterf),
    OP(TexParameteriv), OP(TexParameterfv), OP(GenTextures), OP(BindTexture), OP(DeleteTextures),
    OP(IsTexture), OP(AreTexturesResident), OP(PrioritizeTextures), OP(TexEnvi), OP(TexEnvf),
    OP(TexEnviv), OP(TexEnvfv), OP(DepthFunc), OP(DrawBuffer), OP(ReadBuffer), OP(ClearColor),
    OP(Clear), OP(NewList), OP(EndList), OP(CallList), OP(DeleteLists), OP(Flush), OP(Finish),
    OP(Hint), OP(IsEnabled), OP(GetBooleanv), OP(GetIntegerv), OP(GetFloatv), OP(GetDoublev),
    OP(GetTexEnviv), OP(GetTexEnvfv), OP(GetTexGeniv), OP(GetTexGenfv), OP(GetTexGendv),
    OP(GetTexParameteriv), OP(GetTexParameterfv), OP(GetTexLevelParameteriv),
    OP(GetTexLevelParameterfv), OP(GetTexImage), OP(GetCompressedTexImage), OP(GetBufferSubData),
    OP(PushAttrib), OP(PopAttrib), OP(PushClientAttrib), OP(PopClientAttrib), OP(ScaleImage),
    OP(Build1DMipmaps), OP(Build2DMipmaps), OP(Color4x), OP(Normal3x), OP(MultiTexCoord4x),
    OP(LoadMatrixx), OP(MultMatrixx), OP(Translatex), OP(Scalex), OP(Rotatex), OP(Orthof),
    OP(Orthox), OP(Frustumf), OP(Frustumx), OP(PointSizex), OP(PointParameterx),
    OP(PointParameterxv), OP(TexParameterx), OP(TexParameterxv), OP(TexEnvx), OP(TexEnvxv),
    OP(ClearColorx), OP(GetFixedv), OP(GetTexEnvxv), OP(GetTexParameterxv),
};
// clang-format on

bool is_released_spelling_of(enum ref_op op, const char *family)
{
    if (!is_spelling_of(op, family))
        return false;
    for (enum ref_op other = 0; other < REF_OP_COUNT && !is_released[op]; other++)
        if (is_released[other] && is_spelling_of(other, family))
            return false;
    return true;
}
