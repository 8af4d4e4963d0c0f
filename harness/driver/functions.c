#include "harness/driver/functions.h"

#include <stdio.h>
#include <string.h>

#include "harness/driver/driver.h"

_Static_assert((int)FUNCTION_COUNT <= (int)PLAYER_SLOTS, "each function needs a slot");

enum { NAME_SIZE = 64 };

static const struct {
    const char *name, *shape;
} harness_functions[FUNCTION_COUNT] = {
    [FUNCTION_GET_STRING] = {"glGetString", "w"},
    [FUNCTION_READ_PIXELS] = {"glReadPixels", "wwwwwww"},
    [FUNCTION_GET_CONVOLUTION_PARAMETER] = {"glGetConvolutionParameteriv", "www"},
    [FUNCTION_GLU_GET_INTEGER] = {"glu:glGetIntegerv", "ww"},
    [FUNCTION_DRAW_BUFFERS] = {"glDrawBuffers", "ww"},
    [FUNCTION_GEN_FRAMEBUFFERS] = {"glGenFramebuffers", "ww"},
    [FUNCTION_BIND_FRAMEBUFFER] = {"glBindFramebuffer", "ww"},
    [FUNCTION_GEN_RENDERBUFFERS] = {"glGenRenderbuffers", "ww"},
    [FUNCTION_BIND_RENDERBUFFER] = {"glBindRenderbuffer", "ww"},
    [FUNCTION_RENDERBUFFER_STORAGE] = {"glRenderbufferStorage", "wwww"},
    [FUNCTION_FRAMEBUFFER_RENDERBUFFER] = {"glFramebufferRenderbuffer", "wwww"},
    [FUNCTION_CHECK_FRAMEBUFFER_STATUS] = {"glCheckFramebufferStatus", "w"},
};

const char *harness_function_name(enum harness_function function)
{
    return harness_functions[function].name;
}

/* NULL if the driver has no framebuffer objects. */
static const char *framebuffer_suffix(const struct gl_api *api)
{
    if (api->es)
        return has_word(api->extensions, "GL_OES_framebuffer_object") ? "OES" : NULL;
    if (api->version >= 30 || has_word(api->extensions, "GL_ARB_framebuffer_object"))
        return "";
    return has_word(api->extensions, "GL_EXT_framebuffer_object") ? "EXT" : NULL;
}

/* NULL if the function is not promised. */
static const char *harness_suffix(const struct gl_api *api, enum harness_function function)
{
    if (function >= FUNCTION_GEN_FRAMEBUFFERS)
        return framebuffer_suffix(api);
    if (function == FUNCTION_GET_CONVOLUTION_PARAMETER)
        return ref_has_feature(api->features, REF_FEATURE_IMAGING) ? "" : NULL;
    if (function == FUNCTION_GLU_GET_INTEGER)
        return ref_has_feature(api->features, REF_FEATURE_GLU) ? "" : NULL;
    return function != FUNCTION_DRAW_BUFFERS || (!api->es && api->version >= 20) ? "" : NULL;
}

static bool name_function(const struct driver *driver, unsigned slot, char name[NAME_SIZE])
{
    if (slot >= REF_OP_COUNT) {
        const char *suffix = harness_suffix(&driver->api, slot);
        return suffix && snprintf(name, NAME_SIZE, "%s%s", harness_functions[slot].name, suffix);
    }
    if (driver->spec.adapter == &reference_adapter)
        return snprintf(name, NAME_SIZE, "gl%s", ref_call_info(slot)->name);
    return gl_api_function_name(&driver->api, slot, name, NAME_SIZE);
}

static void spell_shape(unsigned slot, char shape[PLAYER_MAX_ARGUMENTS + 1])
{
    if (slot >= REF_OP_COUNT) {
        snprintf(shape, PLAYER_MAX_ARGUMENTS + 1, "%s", harness_functions[slot].shape);
        return;
    }
    const struct ref_call_info *info = ref_call_info(slot);
    for (int i = 0; i < info->arg_count; i++) {
        const enum ref_arg_kind kind = info->args[i].kind;
        shape[i] = (char)(kind == REF_ARG_FLOAT ? 'f' : kind == REF_ARG_DOUBLE ? 'd' : 'w');
    }
    shape[info->arg_count] = '\0';
}

bool look_up_function(struct driver *driver, unsigned slot)
{
    char texts[NAME_SIZE + PLAYER_MAX_ARGUMENTS + 1];
    if (driver->lacks.functions[slot] || !name_function(driver, slot, texts))
        return false;
    const uint32_t name_size = (uint32_t)strlen(texts) + 1;
    spell_shape(slot, texts + name_size);
    const player_address name =
        script_copy(driver->script, texts, name_size + strlen(texts + name_size) + 1, 1);
    script_add(driver->script, PLAYER_LOOK_UP, slot, name, name + name_size);
    return true;
}

static enum ref_arg_kind kind_of_argument(unsigned slot, size_t index)
{
    if (slot < REF_OP_COUNT)
        return ref_call_info(slot)->args[index].kind;
    /* Of the harness's own, these are enums, or else numbers too small to be taken for one. */
    return index < 2 && slot != FUNCTION_READ_PIXELS ? REF_ARG_ENUM : REF_ARG_INT;
}

void call_function(struct driver *driver, unsigned slot, const struct operand *operands,
                   size_t count)
{
    for (size_t i = 0; i < count && driver->lacks.any; i++)
        if (operands[i].mode == PLAYER_UNSIGNED &&
            lacking_argument(&driver->lacks, kind_of_argument(slot, i), (GLenum)operands[i].value))
            return;
    script_call(driver->script, slot, operands, count);
}
