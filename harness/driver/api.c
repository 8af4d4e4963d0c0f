#include "harness/driver/api.h"

#include <stdio.h>
#include <string.h>

#include "harness/adapter/library.h"
#include "harness/driver/es/functions.h"

/* OpenGL ES 1.1: "" for what it always has, else the extensions that add it. */
static const char *const es_features[REF_FEATURE_COUNT] = {
    [REF_FEATURE_CORE] = "",
    [REF_FEATURE_ES1] = "",
    [REF_FEATURE_PACKED_PIXELS] = "",
    [REF_FEATURE_RESCALE_NORMAL] = "",
    [REF_FEATURE_EDGE_CLAMP] = "",
    [REF_FEATURE_MULTITEXTURE] = "",
    [REF_FEATURE_COMPRESSION] = "",
    [REF_FEATURE_ENV_ADD] = "",
    [REF_FEATURE_ENV_COMBINE] = "",
    [REF_FEATURE_ENV_DOT3] = "",
    [REF_FEATURE_GENERATE_MIPMAP] = "",
    [REF_FEATURE_POINT_PARAMETERS] = "",
    [REF_FEATURE_BUFFERS] = "",
    [REF_FEATURE_POINT_SPRITE] = "",
    [REF_FEATURE_PALETTED] = "",
    [REF_FEATURE_S3TC] = ("GL_EXT_texture_compression_dxt1 GL_ANGLE_texture_compression_dxt1 "
                          "GL_EXT_texture_compression_s3tc"),
    [REF_FEATURE_S3TC_DXT3] = "GL_ANGLE_texture_compression_dxt3 GL_EXT_texture_compression_s3tc",
    [REF_FEATURE_S3TC_DXT5] = "GL_ANGLE_texture_compression_dxt5 GL_EXT_texture_compression_s3tc",
    [REF_FEATURE_ETC1] = "GL_OES_compressed_ETC1_RGB8_texture",
    [REF_FEATURE_ETC1_SUB_IMAGE] = "GL_EXT_compressed_ETC1_RGB8_sub_texture",
    [REF_FEATURE_BGRA8888] = "GL_EXT_texture_format_BGRA8888",
    [REF_FEATURE_UNPACK_SUBIMAGE] = "GL_EXT_unpack_subimage",
    [REF_FEATURE_MAP_BUFFER] = "GL_OES_mapbuffer",
    [REF_FEATURE_CUBE_MAP] = "GL_OES_texture_cube_map",
    [REF_FEATURE_DRAW_TEXTURE] = "GL_OES_draw_texture",
    [REF_FEATURE_POINT_SIZE_ARRAY] = "GL_OES_point_size_array",
    [REF_FEATURE_ENV_CROSSBAR] = "GL_OES_texture_env_crossbar",
    [REF_FEATURE_MIRRORED_REPEAT] = "GL_OES_texture_mirrored_repeat",
    [REF_FEATURE_BLEND_SUBTRACT] = "GL_OES_blend_subtract",
    [REF_FEATURE_BLEND_MINMAX] = "GL_EXT_blend_minmax",
    [REF_FEATURE_BLEND_FUNC_SEPARATE] = "GL_OES_blend_func_separate",
    [REF_FEATURE_BLEND_EQUATION_SEPARATE] = "GL_OES_blend_equation_separate",
    [REF_FEATURE_STENCIL_WRAP] = "GL_OES_stencil_wrap",
    [REF_FEATURE_FRAMEBUFFERS] = "GL_OES_framebuffer_object",
    [REF_FEATURE_PACKED_DEPTH_STENCIL] = "GL_OES_packed_depth_stencil",
    [REF_FEATURE_NPOT] = "GL_OES_texture_npot",
    [REF_FEATURE_MULTI_DRAW] = "GL_EXT_multi_draw_arrays",
    [REF_FEATURE_LOD_BIAS] = "GL_EXT_texture_lod_bias",
    [REF_FEATURE_ANISOTROPY] = "GL_EXT_texture_filter_anisotropic",
};

const char *feature_extensions(enum ref_feature feature, bool es)
{
    return es ? es_features[feature] : ref_feature_info(feature)->extensions;
}

/* Finds the first of `wanted` that the driver has, and writes its vendor: ARB for GL_ARB_shadow. */
static bool find_extension(const char *extensions, const char *wanted, char vendor[SUFFIX_SIZE])
{
    char name[64];
    for (int length = 0; sscanf(wanted, "%63s%n", name, &length) == 1; wanted += length)
        if (has_word(extensions, name))
            return sscanf(name, "GL_%7[A-Z]", vendor) == 1;
    return false;
}

/* Before OpenGL 1.4, these are in the imaging subset, under their core names. */
static bool is_part_of_imaging(enum ref_feature feature)
{
    return feature == REF_FEATURE_BLEND_COLOR || feature == REF_FEATURE_BLEND_SUBTRACT ||
           feature == REF_FEATURE_BLEND_MINMAX;
}

static bool find_feature(struct gl_api *api, enum ref_feature feature)
{
    const struct ref_feature_info *info = ref_feature_info(feature);
    const char *wanted = feature_extensions(feature, api->es);
    const bool core = api->es ? wanted && !*wanted : info->version && api->version >= info->version;
    if (core || (is_part_of_imaging(feature) && has_word(api->extensions, "GL_ARB_imaging")))
        return true;
    const bool found = wanted && find_extension(api->extensions, wanted, api->suffixes[feature]);
    /* Imaging is an optional part of the core; the table has the palettes' calls with their EXT;
     * and ARB extensions from 3.0 on have the core's names. */
    if (feature == REF_FEATURE_IMAGING || feature == REF_FEATURE_COLOR_INDEX_TEXTURE ||
        (info->version >= 30 && strcmp(api->suffixes[feature], "ARB") == 0))
        api->suffixes[feature][0] = '\0';
    return found;
}

bool gl_api_parse(const char *version, const char *extensions, struct gl_api *api,
                  struct error *error)
{
    *api = (struct gl_api){.es = strncmp(version, "OpenGL ES", 9) == 0, .extensions = extensions};
    unsigned major = 0;
    unsigned minor = 0;
    if (sscanf(version, api->es ? "%*[^0-9]%2u.%1u" : "%2u.%1u", &major, &minor) != 2)
        return fail(error, "cannot read the driver's GL_VERSION '%s'", version);
    api->version = (int)(10 * major + minor);
    if (api->es && (api->version != 11 || strstr(version, "ES-CL")))
        return fail(error, "the driver is '%s', and of OpenGL ES only 1.1 Common will do", version);
    if (api->version < 11)
        return fail(error,
                    "the driver is OpenGL '%s', and 1.1 is the least that will do; the option "
                    "version=1.1 has texproof believe that",
                    version);
    if (strstr(version, "Core Profile") ||
        (api->version == 31 && !has_word(extensions, "GL_ARB_compatibility")))
        return fail(error, "the driver is OpenGL '%s', with no fixed-function pipeline", version);
    for (enum ref_feature feature = 0; feature < REF_FEATURE_COUNT; feature++)
        if (find_feature(api, feature))
            ref_add_feature(&api->features, feature);
    return true;
}

/* A few calls of a core feature are not in the extension that came before it. */
static bool extension_has(const struct gl_api *api, enum ref_op op)
{
    switch (op) {
    case REF_OP_PointParameteri:
    case REF_OP_PointParameteriv:
        return false;
    case REF_OP_TexSubImage3D:
        return has_word(api->extensions, "GL_EXT_subtexture");
    case REF_OP_CopyTexSubImage3D:
        return has_word(api->extensions, "GL_EXT_copy_texture");
    default:
        return true;
    }
}

bool gl_api_function_name(const struct gl_api *api, enum ref_op op, char *name, size_t size)
{
    const struct ref_call_info *info = ref_call_info(op);
    const enum ref_feature feature =
        api->es && is_texgen_call(op) ? REF_FEATURE_CUBE_MAP : info->feature;
    const char *suffix = api->suffixes[feature];
    if (!ref_is_gl_call(op) || !ref_has_feature(api->features, feature) ||
        (api->es && !es_has_function(op)) || (*suffix && !extension_has(api, op)))
        return false;
    snprintf(name, size, "%s%s%s", info->feature == REF_FEATURE_GLU ? "glu" : "gl", info->name,
             suffix);
    return true;
}

void describe_feature(enum ref_feature feature, bool es, char *text, size_t size)
{
    const struct ref_feature_info *info = ref_feature_info(feature);
    const char *extensions = feature_extensions(feature, es);
    const int first_length = extensions ? (int)strcspn(extensions, " ") : 0;
    if (feature == REF_FEATURE_GLU)
        snprintf(text, size, "a GLU library that reaches this driver");
    else if (feature == REF_FEATURE_TWO_BUFFERS)
        snprintf(text, size, "two colour buffers");
    else if (feature == REF_FEATURE_STENCIL_BUFFER)
        snprintf(text, size, "a stencil buffer");
    else if (feature == REF_FEATURE_ES1)
        snprintf(text, size, "OpenGL ES 1.1");
    else if (es && !first_length)
        snprintf(text, size, "desktop OpenGL");
    else if (es || !info->version)
        snprintf(text, size, "%.*s", first_length, extensions);
    else
        snprintf(text, size, "OpenGL %d.%d%s%.*s", info->version / 10, info->version % 10,
                 first_length ? " or " : "", first_length, extensions);
}
