/* Our tables of which API has which function and enum, against Khronos's registry of them. If we
 * take a driver to have a name that it lacks, we accuse it; if the reverse, we test too little. */
#include <criterion/criterion.h>
#include <stdio.h>

#include "harness/driver/api.h"
#include "harness/driver/es/functions.h"
#include "reference/es_names.h"
#include "reference/state_table.h"

/* The attributes that an XPath selects, as lines of `name="GL_RED"`. The caller frees them. */
static char *select_from_registry(const char *path)
{
    char command[1024];
    snprintf(command, sizeof command, "xmllint --xpath \"%s\" /usr/share/khronos-api/gl.xml", path);
    FILE *output = popen(command, "r");
    cr_assert(output);
    char *text = NULL;
    size_t size = 0;
    const bool found = getdelim(&text, &size, '\0', output) > 0;
    cr_assert(pclose(output) == 0 && found, "nothing from: %s", command);
    return text;
}

static char *enum_values;

static void read_values(void)
{
    enum_values = select_from_registry("/registry/enums/enum/@*[name()='value' or name()='name']");
}

static void free_values(void)
{
    free(enum_values);
}

TestSuite(registry, .init = read_values, .fini = free_values);

static bool lists(const char *names, const char *prefix, const char *name)
{
    char quoted[128];
    snprintf(quoted, sizeof quoted, "\"%s%s\"", prefix, name);
    return strstr(names, quoted) != NULL;
}

/* Under any of its names, since those of an extension have a suffix. */
static bool lists_value(const char *names, GLenum value)
{
    char key[32], name[100];
    snprintf(key, sizeof key, "value=\"0x%04X\"", value);
    for (const char *at = strstr(enum_values, key); at; at = strstr(at + 1, key))
        if (sscanf(at + strlen(key), " name=\"%99[^\"]", name) == 1 && lists(names, "", name))
            return true;
    return false;
}

static void check_functions(const struct gl_api *api, const char *names, const char *label)
{
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        const struct ref_call_info *info = ref_call_info(op);
        char name[64];
        if (gl_api_function_name(api, op, name, sizeof name))
            cr_expect(lists(names, "", name), "%s has no %s", label, name);
        else if (info->feature != REF_FEATURE_TWO_BUFFERS) /* which is up to the framebuffer */
            cr_expect_not(lists(names, "gl", info->name), "%s has gl%s", label, info->name);
    }
}

/* Names to which we give a feature that the registry does not, for the use that we make of them. */
static bool is_exception(const struct gl_api *api, GLenum value)
{
    /* OpenGL 1.0 has them, but for the accumulation buffer and for CopyPixels. */
    if (value == GL_ADD || value == GL_COLOR)
        return !api->es;
    /* EXT_paletted_texture borrows them from SGI_color_table, and we ask only palettes for them. */
    if (value >= GL_COLOR_TABLE_FORMAT && value <= GL_COLOR_TABLE_INTENSITY_SIZE)
        return true;
    /* The text of ARB_texture_rg has them, and the registry leaves them out. */
    if (value == GL_COMPRESSED_RED || value == GL_COMPRESSED_RG)
        return ref_has_feature(api->features, ref_enum_info(REF_GROUP_GENERAL, value)->feature);
    /* Only a renderbuffer takes it, and framebuffers_can_serve() knows where. */
    if (value == GL_RGB565)
        return true;
    /* ES has them from OES_texture_cube_map, which the skips ask for beside their features. */
    if (value == GL_TEXTURE_GEN_MODE || value == GL_TEXTURE_GEN_STR_OES)
        return api->es && !ref_has_feature(api->features, REF_FEATURE_CUBE_MAP);
    /* EXT_texture_object has it "if EXT_texture3D is supported", and became part of 1.1. */
    return value == GL_TEXTURE_BINDING_3D && *api->suffixes[REF_FEATURE_TEXTURE_3D];
}

static void check_enums(const struct gl_api *api, const char *names, const char *label)
{
    size_t count;
    const struct ref_enum_info *enums = ref_enums(&count);
    for (const struct ref_enum_info *row = enums; row < enums + count; row++) {
        if (row->group != REF_GROUP_GENERAL || !row->value || is_exception(api, row->value))
            continue;
        if (ref_has_feature(api->features, row->feature) && !(api->es && row->not_in_es))
            cr_expect(lists(names, "GL_", row->name) || lists_value(names, row->value),
                      "%s has no GL_%s", label, row->name);
        else
            cr_expect_not(lists(names, "GL_", row->name), "%s has GL_%s", label, row->name);
    }
}

/* `core` is an XPath condition on the registry's versions. */
static void check_driver(const char *version, const char *extensions, const char *core)
{
    struct gl_api api;
    struct error error;
    cr_assert(gl_api_parse(version, extensions, &api, &error), "%s", error.message);
    char path[768], label[512];
    snprintf(label, sizeof label, "%s %s", version, extensions);
    snprintf(path, sizeof path,
             "(/registry/feature[%s] | /registry/extensions/*[contains(' %s ', concat(' ', @name, "
             "' '))])/require[not(@api) or @api='%s']/*/@name",
             core, extensions, api.es ? "gles1" : "gl");
    char *names = select_from_registry(path);
    check_functions(&api, names, label);
    check_enums(&api, names, label);
    free(names);
}

static void check_desktop(const char *version, const char *extensions)
{
    /* The registry lists BlendEquationEXT and FUNC_ADD under the one that came first. */
    if (strcmp(extensions, "GL_EXT_blend_subtract") == 0)
        extensions = "GL_EXT_blend_subtract GL_EXT_blend_minmax";
    /* Its text has ColorSubTableEXT, which the registry lists under the extension for that call. */
    if (strcmp(extensions, "GL_EXT_paletted_texture") == 0)
        extensions = "GL_EXT_paletted_texture GL_EXT_color_subtable";
    char core[64];
    snprintf(core, sizeof core, "@api='gl' and @number <= %s", version);
    check_driver(version, extensions, core);
}

Test(registry, each_version_has_the_names_that_we_take_it_to_have)
{
    static const char *const versions[] = {"1.1", "1.2", "1.3", "1.4", "1.5", "2.0", "2.1"};
    for (size_t i = 0; i < COUNT_OF(versions); i++)
        check_desktop(versions[i], "");
}

Test(registry, each_extension_has_the_names_of_its_feature)
{
    for (enum ref_feature feature = 0; feature < REF_FEATURE_COUNT; feature++) {
        const char *rest = ref_feature_info(feature)->extensions;
        char name[64];
        for (int length = 0; sscanf(rest, "%63s%n", name, &length) == 1; rest += length)
            if (strcmp(name, "GL_EXT_texture_edge_clamp") !=
                    0 && /* shipped, but never registered */
                strcmp(name, "GL_EXT_texture_rectangle") != 0)
                check_desktop("1.1", name);
    }
}

#define REQUIRED_OF_ES "GL_OES_point_sprite GL_OES_compressed_paletted_texture"

Test(registry, es_has_the_names_that_we_take_it_to_have)
{
    check_driver("OpenGL ES-CM 1.1", REQUIRED_OF_ES, "@api='gles1'");
    check_driver("OpenGL ES-CM 1.1",
                 REQUIRED_OF_ES " GL_OES_texture_cube_map GL_OES_texture_mirrored_repeat "
                                "GL_OES_draw_texture GL_OES_point_size_array "
                                "GL_EXT_texture_lod_bias GL_EXT_texture_filter_anisotropic",
                 "@api='gles1'");
}

/* The state table is held to the tables of enums and calls, and so to the registry. */
static enum ref_feature feature_of_names(const struct ref_state *row)
{
    /* Features that give an old name a new place. */
    if (row->name == GL_TEXTURE_LOD_BIAS && row->scope == REF_SCOPE_OBJECT)
        return REF_FEATURE_OBJECT_LOD_BIAS;
    if (row->name == GL_ALPHA_SCALE && row->qualifier == GL_TEXTURE_ENV)
        return REF_FEATURE_ENV_COMBINE;
    if (row->setter == REF_OP_BlendEquationSeparate)
        return REF_FEATURE_BLEND_EQUATION_SEPARATE;
    if (row->qualifier == GL_TEXTURE_GEN_STR_OES)
        return REF_FEATURE_ES1;
    const struct ref_enum_info *name = ref_enum_info(REF_GROUP_GENERAL, row->name);
    if (!name && row->target)
        name = ref_enum_info(REF_GROUP_GENERAL, row->target);
    return name ? name->feature : ref_call_info(row->setter)->feature;
}

static bool es_lacks(GLenum value)
{
    const struct ref_enum_info *name = ref_enum_info(REF_GROUP_GENERAL, value);
    return value && name && name->not_in_es;
}

Test(registry, a_state_row_has_the_feature_and_the_api_of_its_names_and_its_setter)
{
    struct gl_api es;
    struct error error;
    cr_assert(gl_api_parse("OpenGL ES-CM 1.1", REQUIRED_OF_ES, &es, &error), "%s", error.message);
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (const struct ref_state *row = rows; row < rows + count; row++) {
        const bool in_es = ref_has_feature(es.features, row->feature) && !es_lacks(row->name) &&
                           !es_lacks(row->qualifier) &&
                           es_has_function(es_float_spelling(row->setter));
        cr_expect_eq(row->feature, feature_of_names(row), "state 0x%04X", row->name);
        cr_expect_eq(row->es, in_es, "state 0x%04X", row->name);
    }
}
