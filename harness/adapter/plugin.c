/* The `plugin` adapter: a library that implements texproof_plugin.h. The `reference` adapter is the
 * example plugin, built in. */
#include "harness/adapter/adapter.h"
#include "harness/adapter/texproof_plugin.h"

struct plugin {
    LIBRARY_MEMBER(texproof_plugin)
    const struct texproof_plugin *interface;
    void *context;
};

static bool open_plugin(void *self, const struct driver_spec *spec, struct error *error)
{
    static const struct library_symbol entry[] = {LIBRARY_SYMBOL(struct plugin, texproof_plugin)};
    struct plugin *plugin = self;
    void *library = library_open(spec->path, NULL, LIBRARY_PRIVATE, error);
    if (!library || !library_bind(library, entry, COUNT_OF(entry), plugin, error))
        return false;
    const struct texproof_plugin *interface = plugin->texproof_plugin();
    if (!interface)
        return fail(error, "%s: texproof_plugin() returned NULL", spec->path);
    if (interface->version < 1 || interface->version > TEXPROOF_PLUGIN_VERSION)
        return fail(error, "%s is a plugin of version %d, and this texproof takes version %d",
                    spec->path, interface->version, TEXPROOF_PLUGIN_VERSION);
    if (!interface->create_context || !interface->get_function || !interface->destroy_context)
        return fail(error, "%s: a function in its struct texproof_plugin is NULL", spec->path);
    plugin->interface = interface;
    return true;
}

static bool create_context(void *self, struct surface *surface, struct error *error)
{
    struct plugin *plugin = self;
    const char *reason = NULL;
    plugin->context = plugin->interface->create_context(surface->width, surface->height, &reason);
    surface->has_front_buffer = true;
    return plugin->context || fail(error, "the plugin cannot make a %dx%d context: %s",
                                   surface->width, surface->height, reason ? reason : "no reason");
}

static any_function lookup(void *self, const char *name)
{
    const struct plugin *plugin = self;
    return plugin->interface->get_function(plugin->context, name);
}

static void destroy_context(void *self)
{
    struct plugin *plugin = self;
    if (plugin->context)
        plugin->interface->destroy_context(plugin->context);
    plugin->context = NULL;
}

const struct adapter plugin_adapter = {
    .name = "plugin",
    .size = sizeof(struct plugin),
    .open = open_plugin,
    .create_context = create_context,
    .lookup = lookup,
    .destroy_context = destroy_context,
};

#ifndef TEXPROOF_STANDALONE
static bool open_reference(void *self, const struct driver_spec *spec, struct error *error)
{
    (void)spec;
    (void)error;
    ((struct plugin *)self)->interface = texproof_plugin();
    return true;
}

const struct adapter reference_adapter = {
    .name = "reference",
    .size = sizeof(struct plugin),
    .open = open_reference,
    .create_context = create_context,
    .lookup = lookup,
    .destroy_context = destroy_context,
};
#endif
