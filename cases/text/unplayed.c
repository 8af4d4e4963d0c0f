#include "cases/text/unplayed.h"

#include <fnmatch.h>
#include <string.h>

#include "cases/support/support.h"
#include "reference/outside.h"

/* The first that fits holds. Any other function only sets state, or makes objects, that nothing but
 * these can bring to bear. */
static const struct {
    const char *pattern;
    enum ref_outside subject;
} subjects[] = {
    {"glUseProgram", REF_OUTSIDE_SHADERS}, {"glRenderMode", REF_OUTSIDE_SELECTION},
    {"glEval*", REF_OUTSIDE_EVALUATORS},   {"glAccum", REF_OUTSIDE_ACCUMULATION},
    {"glGet*", REF_OUTSIDE_QUERIES},       {"glIs*", REF_OUTSIDE_QUERIES},
    {"glMultiDraw*", REF_OUTSIDE_OTHER},   {"glDraw*", REF_OUTSIDE_OTHER},
    {"glCopy*", REF_OUTSIDE_OTHER},        {"glColor*Table*", REF_OUTSIDE_OTHER},
    {"glConvolution*", REF_OUTSIDE_OTHER}, {"glHistogram", REF_OUTSIDE_OTHER},
    {"glMinmax", REF_OUTSIDE_OTHER},
};

/* With an enum that the reference lacks, these too change nothing that it judges. */
static const char *const harmless_functions[] = {"glEnable*", "glDisable*", "glHint"};
static const GLenum harmless_enums[] = {GL_COLOR_INDEXES, GL_FOG_INDEX, GL_MAP_STENCIL,
                                        GL_PIXEL_MAP_S_TO_S};

bool argument_is_unplayed(enum ref_op op, int arg, GLenum value)
{
    const struct ref_call_info *info = ref_call_info(op);
    if ((info->args[arg].kind != REF_ARG_ENUM && info->args[arg].kind != REF_ARG_PNAME) ||
        strcmp(info->args[arg].name, "unit") == 0 || info->feature == REF_FEATURE_GLU)
        return false;
    if (op == REF_OP_DrawPixels && arg == 2 &&
        (value == GL_DEPTH_COMPONENT || value == GL_STENCIL_INDEX))
        return true;
    if (op == REF_OP_CopyPixels && (value == GL_DEPTH || value == GL_STENCIL))
        return true;
    return !ref_enum_info(REF_GROUP_GENERAL, value) && registry_core_enum(value);
}

static enum ref_outside subject_of(const char *function, GLenum foreign_enum)
{
    for (size_t i = 0; i < COUNT_OF(subjects); i++)
        if (fnmatch(subjects[i].pattern, function, 0) == 0)
            return subjects[i].subject;
    bool is_harmless = !foreign_enum;
    for (size_t i = 0; i < COUNT_OF(harmless_functions); i++)
        is_harmless |= fnmatch(harmless_functions[i], function, 0) == 0;
    for (size_t i = 0; i < COUNT_OF(harmless_enums); i++)
        is_harmless |= foreign_enum == harmless_enums[i];
    return is_harmless ? REF_OUTSIDE_NOTHING : REF_OUTSIDE_OTHER;
}

bool unplayed_keeps_argument(const struct registry_name *function)
{
    const enum ref_outside subject = subject_of(function->name, 0);
    return subject == REF_OUTSIDE_SHADERS || subject == REF_OUTSIDE_SELECTION;
}

struct ref_call unplayed_call(const struct registry_name *function, GLuint value)
{
    size_t count;
    const GLuint index = (GLuint)(function - registry_names(&count));
    return (struct ref_call){
        REF_OP_Unplayed, {{.u = index}, {.u = subject_of(function->name, value)}, {.u = value}}};
}

struct ref_call foreign_call(const struct registry_name *function)
{
    size_t count;
    const GLuint index = function ? (GLuint)(function - registry_names(&count)) : UINT32_MAX;
    return (struct ref_call){REF_OP_Unplayed, {{.u = index}, {.u = REF_OUTSIDE_OTHER}}};
}

void write_unplayed(FILE *stream, const struct ref_call *call)
{
    size_t count;
    const struct registry_name *functions = registry_names(&count);
    const GLuint index = call->args[0].u, value = call->args[2].u;
    const struct registry_name *function = index < count ? &functions[index] : NULL;
    const struct registry_name *name = registry_core_enum(value);
    /* The reducer may have changed the numbers. */
    if (!function || function->name[0] == 'G')
        fprintf(stream, "Unplayed(%u, %u, %u)", index, call->args[1].u, value);
    else if (!function->is_core || function->name[0] != 'g' ||
             subject_of(function->name, value) != call->args[1].u ||
             (value && !name && !unplayed_keeps_argument(function)))
        fprintf(stream, "Unplayed(%u /* %s */, %u, %u)", index, function->name, call->args[1].u,
                value);
    else if (call->args[1].u == REF_OUTSIDE_SELECTION && name)
        fprintf(stream, "%s(%s)", function->name, name->name);
    else if (unplayed_keeps_argument(function))
        fprintf(stream, "%s(%u)", function->name, value);
    else
        fprintf(stream, "%s(%s%s...)", function->name, name ? name->name : "", name ? ", " : "");
}
