#include "harness/adapter/reset_watch.h"

#include <string.h>

#include "harness/adapter/gl_api.h"

typedef GLenum(GL_CALL *enum_query)(void);
typedef const GLubyte *(GL_CALL *string_query)(GLenum);

/* glGetError has no argument to find this by, and a process has one context at a time. */
static struct watch {
    enum_query get_error;
    enum_query get_status; /* NULL while nothing is watched */
    bool was_reset;        /* the status goes back to NO_ERROR when the reset is over */
} watch;

/* Window systems resolve any name, so the extensions decide. */
static const struct status_query {
    const char *extension, *on_desktop, *on_es;
} status_queries[] = {
    {"GL_ARB_robustness", "glGetGraphicsResetStatusARB", "glGetGraphicsResetStatusARB"},
    {"GL_KHR_robustness", "glGetGraphicsResetStatus", "glGetGraphicsResetStatusKHR"},
    {"GL_EXT_robustness", "glGetGraphicsResetStatusEXT", "glGetGraphicsResetStatusEXT"},
};

/* ANGLE's ES 1.1 announces KHR_robustness and refuses its query. Asked after each glGetError, that
 * would leave an error for ever. */
static void watch_if_accepted(enum_query get_status)
{
    if (!get_status)
        return;
    watch.was_reset |= get_status() != GL_NO_ERROR;
    if (watch.get_error() == GL_NO_ERROR || watch.was_reset)
        watch.get_status = get_status;
}

void reset_watch_start(bool is_notified, any_function (*lookup)(void *self, const char *name),
                       void *self)
{
    watch = (struct watch){.get_error = (enum_query)lookup(self, "glGetError")};
    const string_query get_string = (string_query)lookup(self, "glGetString");
    if (!is_notified || !get_string || !watch.get_error)
        return;
    const char *version = (const char *)get_string(GL_VERSION);
    const char *extensions = (const char *)get_string(GL_EXTENSIONS);
    const bool es = version && strncmp(version, "OpenGL ES", strlen("OpenGL ES")) == 0;
    for (size_t i = 0; i < COUNT_OF(status_queries) && !watch.get_status; i++) {
        const struct status_query *query = &status_queries[i];
        if (has_word(extensions, query->extension))
            watch_if_accepted((enum_query)lookup(self, es ? query->on_es : query->on_desktop));
    }
}

/* Between Begin and End the status query raises no error that GetError does not raise too. */
static GLenum GL_CALL get_error_or_reset(void)
{
    const GLenum error = watch.get_error();
    if (watch.get_status && watch.get_status() != GL_NO_ERROR)
        watch.was_reset = true;
    return watch.was_reset ? GL_CONTEXT_LOST : error;
}

any_function reset_watch_wrap(const char *name, any_function function)
{
    return watch.get_status && strcmp(name, "glGetError") == 0 ? (any_function)get_error_or_reset
                                                               : function;
}
