#include "harness/ladder/rungs.h"

#include "cases/support/support.h"

// clang-format off
static const struct rung rungs[] = {
    {.name = "basics.limits",
     .problem = "GL_MAX_TEXTURE_SIZE is not answered as it should be",
     .advice = "glGetIntegerv must give the largest texture size, which is at least 64. Many cases "
               "are fitted to it.",
     .with = {true, FACT_QUERY, REF_OP_GetIntegerv, GL_MAX_TEXTURE_SIZE}},
    {.name = "basics.read_back",
     .problem = "an image that was cleared to white does not read back white",
     .readings = {{SYMPTOM_NOTHING_WRITTEN, "glReadPixels writes nothing"}},
     .advice = "Every image is read with glReadPixels, as GL_RGBA and GL_UNSIGNED_BYTE. Look at "
               "that, at glClearColor and at glClear."},
    {.name = "basics.clear_color",
     .problem = "a clear colour reads back as another colour",
     .advice = "glReadPixels must give the bytes in the order red, green, blue, alpha, each 255 "
               "times what glClearColor was given."},
    {.name = "basics.initial_clear_color",
     .problem = "the initial clear colour is not zero",
     .readings = {{SYMPTOM_WRONG_ALPHA, "the initial clear alpha is not zero"}},
     .advice = "A new context clears to (0, 0, 0, 0), alpha included. Every case starts with such a "
               "clear."},

    {.name = "basics.triangles",
     .problem = "two white triangles do not fill the image",
     .readings = {{SYMPTOM_NOTHING_DRAWN, "triangles are not drawn"}},
     .advice = "With no matrix set, -1 to 1 spans the viewport. Culling and the depth test start "
               "disabled, and glReadPixels must wait for what was drawn. In a framebuffer that is "
               "larger than the image, the viewport lies at the lower left.",
     .dependants = DRAWING_CASES},
    {.name = "basics.initial_color",
     .problem = "the initial colour is not white",
     .advice = "Until glColor is called, vertices have the colour (1, 1, 1, 1).",
     .dependants = DRAWING_CASES},
    {.name = "basics.y_axis",
     .problem = "vertices land at the wrong y",
     .readings = {{SYMPTOM_FLIPPED, "the image is upside down"}},
     .advice = "y = -1 is the bottom of the viewport, and glReadPixels gives the bottom row first.",
     .dependants = DRAWING_CASES},
    {.name = "basics.x_axis",
     .problem = "vertices land at the wrong x",
     .readings = {{SYMPTOM_FLIPPED, "the image is mirrored left to right"}},
     .advice = "x = -1 is the left edge of the viewport, and each row is read from the left.",
     .dependants = DRAWING_CASES},
    {.name = "basics.viewport",
     .problem = "drawing does not land in the viewport",
     .readings = {{SYMPTOM_FLIPPED, "glViewport counts y from the top"}},
     .advice = "glViewport gives the lower left corner, counted from the lower left of the "
               "framebuffer, and the size. Most cases draw into a corner of a larger framebuffer.",
     .dependants = DRAWING_CASES},
    {.name = "basics.pixel_centers",
     .problem = "pixels are not sampled at their centres",
     .readings = {{SYMPTOM_SHIFTED, "pixel centres are half a pixel off"}},
     .advice = "A triangle covers the pixel (x, y) if it holds the point (x + 0.5, y + 0.5). "
               "Vertices keep at least 4 bits of fraction, so do not round them to whole pixels.",
     .dependants = DRAWING_CASES},
    {.name = "basics.slanted_edges",
     .problem = "a triangle with slanted edges covers the wrong pixels",
     .readings = {{SYMPTOM_NOTHING_DRAWN, "a clockwise triangle is not drawn"}},
     .advice = "A triangle covers the pixels whose centres it holds, whichever way it winds: "
               "culling starts disabled.",
     .dependants = DRAWING_CASES},
    {.name = "basics.flat_color",
     .problem = "triangles do not have the colour of glColor",
     .advice = "With lighting and texturing off, a fragment has the colour of its vertices.",
     .dependants = DRAWING_CASES},
    {.name = "basics.smooth_color",
     .problem = "colours are not interpolated rightly across a triangle",
     .advice = "The shade model starts as GL_SMOOTH: each vertex keeps its own colour, and they are "
               "blended at each pixel's centre.",
     .dependants = DRAWING_CASES},
    {.name = "basics.modelview",
     .problem = "glTranslatef and glScalef put vertices in the wrong place",
     .advice = "Each multiplies the current matrix from the right, so the later call acts on a "
               "vertex first. The matrix mode starts as GL_MODELVIEW.",
     .dependants = DRAWING_CASES},
    {.name = "basics.projection",
     .problem = "glOrtho puts vertices in the wrong place",
     .advice = "On the projection matrix, glOrtho takes left and bottom to -1, and right and top to "
               "1. Nearly every later case draws through it.",
     .dependants = DRAWING_CASES},

    {.name = "basics.one_texture",
     .problem = "a texture of one colour is not drawn in that colour",
     .readings = {{SYMPTOM_UNTEXTURED, "a texture on the default object is not applied"}},
     .advice = "Texture 0 is an object like any other, and is bound from the start: glTexImage2D "
               "fills it, and glEnable(GL_TEXTURE_2D) applies it.",
     .dependants = TEXTURED_CASES},
    {.name = "basics.t_axis",
     .problem = "t picks the wrong row of a texture",
     .readings = {{SYMPTOM_FLIPPED, "textures are upside down"}},
     .advice = "The first row that glTexImage2D is given lies at t = 0.",
     .dependants = TEXTURED_CASES},
    {.name = "basics.s_axis",
     .problem = "s picks the wrong column of a texture",
     .readings = {{SYMPTOM_FLIPPED, "textures are mirrored left to right"}},
     .advice = "The first texel of each row that glTexImage2D is given lies at s = 0.",
     .dependants = TEXTURED_CASES},
    {.name = "basics.texel_centers",
     .problem = "texels are not where their coordinates put them",
     .advice = "s and t are interpolated to each pixel's centre, and GL_NEAREST takes the texel "
               "floor(s * width), floor(t * height). Do not round, and do not scale by width - 1.",
     .dependants = TEXTURED_CASES},
    {.name = "basics.disabling",
     .problem = "glDisable does not turn texturing off",
     .advice = "After glDisable(GL_TEXTURE_2D) a fragment keeps its own colour, whatever is bound.",
     .dependants = DRAWING_CASES,
     .with = {true, FACT_CALL, REF_OP_Disable, GL_TEXTURE_2D}},
    {.name = "basics.binding",
     .problem = "glBindTexture does not bring back a texture that was filled earlier",
     .readings = {{SYMPTOM_UNTEXTURED, "glBindTexture makes no texture of a new name"}},
     .advice = "Binding any unused name makes a texture, even if glGenTextures did not give that "
               "name. Each texture keeps its own image and parameters.",
     .dependants = TEXTURED_CASES,
     .with = {true, FACT_CALL, REF_OP_BindTexture}},
    {.name = "basics.generated_names",
     .problem = "names from glGenTextures do not work as two textures",
     .advice = "glGenTextures writes names that are unused, unlike each other and not 0.",
     .with = {true, FACT_CALL, REF_OP_GenTextures}},
    {.name = "basics.modulate",
     .problem = "a texture is not multiplied by the colour",
     .advice = "The texture function starts as GL_MODULATE: each channel is that of the texel times "
               "that of the fragment.",
     .dependants = TEXTURED_CASES,
     .with = {true, FACT_SETTING, GL_TEXTURE_ENV_MODE, GL_MODULATE}},
    {.name = "basics.replace",
     .problem = "GL_REPLACE does not give the texel alone",
     .advice = "After glTexEnvi sets GL_TEXTURE_ENV_MODE to GL_REPLACE, an RGB texture gives the "
               "colour and the fragment keeps only its alpha.",
     .dependants = TEXTURED_CASES,
     .with = {true, FACT_SETTING, GL_TEXTURE_ENV_MODE, GL_REPLACE}},
    {.name = "basics.second_size",
     .problem = "a texture of 8 by 2 is wrong, though one of 4 by 4 is right",
     .advice = "A row has `width` texels. s spans the width, and t the height.",
     .dependants = TEXTURED_CASES,
     .with = {true, FACT_TRAIT, TRAIT_OBLONG}},
    {.name = "basics.linear",
     .problem = "GL_LINEAR does not blend the four nearest texels rightly",
     .advice = "The texels are those around (s * width - 0.5, t * height - 0.5), and the fractions "
               "of that point are their weights.",
     .dependants = TEXTURED_CASES,
     .with = {true, FACT_TRAIT, TRAIT_ANY_LINEAR}},
    {.name = "basics.repeat",
     .problem = "a texture does not repeat outside 0 to 1",
     .advice = "The wrap modes start as GL_REPEAT, which uses s - floor(s), below zero too.",
     .dependants = TEXTURED_CASES,
     .with = {true, FACT_TRAIT, TRAIT_WRAP_REPEAT}},
    {.name = "basics.color_alpha",
     .problem = "the alpha of glColor does not reach the framebuffer",
     .advice = "Blending and the alpha test start disabled, so alpha is stored like any other "
               "channel. A framebuffer without alpha must report 0 for GL_ALPHA_BITS.",
     .dependants = CASES_WRONG_IN_ALPHA},
    {.name = "basics.texture_alpha",
     .problem = "an RGBA texture is wrong, though an RGB one is right",
     .readings = {{SYMPTOM_WRONG_ALPHA, "the alpha of a texture does not reach the framebuffer"}},
     .advice = "A texel of GL_RGBA is four bytes, and GL_MODULATE multiplies alpha as it does the "
               "other three.",
     .dependants = TEXTURED_CASES,
     .with = {true, FACT_ARGUMENT, ARGUMENT_BASE_FORMAT, GL_RGBA}},
    {.name = "basics.one_error",
     .problem = "glGetError does not report a refused call once",
     .advice = "A filter that is no filter raises GL_INVALID_ENUM. glGetError returns the error and "
               "clears it."},
};
// clang-format on

const struct rung *ladder_rungs(size_t *count)
{
    *count = COUNT_OF(rungs);
    return rungs;
}
