#include "harness/replay/objects.h"

#include "harness/driver/binding_tracker.h"

void delete_objects(struct driver *driver, const struct call_list *list,
                    const struct bindings *bindings)
{
    if (bindings->name_count)
        driver_DeleteTextures(driver, (GLsizei)bindings->name_count, bindings->names);
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        if (call->op == REF_OP_BindTexture)
            driver_DeleteTextures(driver, 1, &call->args[1].u);
        else if (call->op == REF_OP_BindBuffer)
            driver_DeleteBuffers(driver, 1, &call->args[1].u);
        else if (call->op == REF_OP_NewList)
            driver_DeleteLists(driver, call->args[0].u, 1);
    }
}

/* OpenGL ES cannot be asked. */
static bool may_have_image(struct driver *driver, struct image_address image)
{
    GLint width = 0;
    driver_GetTexLevelParameteriv(driver, image.face, image.level, GL_TEXTURE_WIDTH, &width);
    return driver->limits.es || width != 0;
}

bool default_textures_changed(struct driver *driver, const struct call_list *list)
{
    struct binding_tracker tracker = {0};
    bool changed = false;
    for (size_t i = 0; i < list->count && !changed; i++) {
        struct image_address image;
        binding_tracker_step(&tracker, &list->calls[i]);
        changed = call_defines_image(&list->calls[i], &image) &&
                  binding_tracker_may_be_default(&tracker, image.face) &&
                  may_have_image(driver, image);
    }
    binding_tracker_clear(&tracker);
    return changed;
}
