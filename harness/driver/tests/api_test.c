#include <criterion/criterion.h>

#include "harness/driver/api.h"

static const char *name_on(const char *version, const char *extensions, enum ref_op op)
{
    static char name[64];
    struct gl_api api;
    struct error error;
    cr_assert(gl_api_parse(version, extensions, &api, &error), "%s", error.message);
    return gl_api_function_name(&api, op, name, sizeof name) ? name : "none";
}

Test(gl_api, a_function_is_named_for_the_version_or_extension_that_brings_it)
{
    static const struct {
        const char *version, *extensions;
        enum ref_op op;
        const char *name;
    } rows[] = {
        {"1.3 Mesa", "GL_ARB_multitexture", REF_OP_ActiveTexture, "glActiveTexture"},
        {"1.2.1", "GL_EXT_abgr GL_ARB_multitexture ", REF_OP_ActiveTexture, "glActiveTextureARB"},
        {"1.2.1", "GL_ARB_multitexture2 XGL_ARB_multitexture", REF_OP_ActiveTexture, "none"},
        {"1.1", "GL_EXT_texture3D", REF_OP_TexImage3D, "glTexImage3DEXT"},
        {"1.1", "GL_EXT_texture3D", REF_OP_TexSubImage3D, "none"},
        {"1.1", "GL_EXT_texture3D GL_EXT_subtexture", REF_OP_TexSubImage3D, "glTexSubImage3DEXT"},
        {"1.2", "GL_EXT_point_parameters", REF_OP_PointParameterf, "glPointParameterfEXT"},
        {"1.2", "GL_ARB_point_parameters", REF_OP_PointParameteri, "none"},
        {"2.1", "GL_ARB_imaging", REF_OP_ColorTable, "glColorTable"},
        {"4.6 (Compatibility Profile)", "", REF_OP_ColorTable, "none"},
        {"4.6 (Compatibility Profile)", "", REF_OP_TexEnvx, "none"},
        {"OpenGL ES-CM 1.1 Mesa", "", REF_OP_TexEnvx, "glTexEnvx"},
        {"OpenGL ES-CM 1.1 Mesa", "", REF_OP_ActiveTexture, "glActiveTexture"},
        {"OpenGL ES-CM 1.1 Mesa", "", REF_OP_Begin, "none"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        cr_expect_str_eq(name_on(rows[i].version, rows[i].extensions, rows[i].op), rows[i].name,
                         "row %zu", i);
}

Test(gl_api, an_api_without_the_fixed_function_pipeline_is_refused)
{
    static const char *const versions[] = {"",
                                           "fast",
                                           "1.0",
                                           "3.1 Mesa",
                                           "4.5 (Core Profile) Mesa",
                                           "OpenGL ES 3.2",
                                           "-1.5",
                                           "OpenGL ES-CM 1.0",
                                           "OpenGL ES-CL 1.1"};
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        struct gl_api api;
        struct error error = {""};
        cr_expect_not(gl_api_parse(versions[i], "", &api, &error), "%s", versions[i]);
        cr_expect(strstr(error.message, versions[i]));
    }
}
