#include "harness/driver/reset_watch.h"

#include <GL/gl.h>
#include <GL/glext.h>
#include <string.h>

/* glGetError has no argument to find this by, and a process has one context at a time. */
static struct watch {
    GLenum (*get_error)(void);
    GLenum (*get_status)(void); /* NULL while nothing is watched */
    bool was_reset;             /* the status goes back to NO_ERROR when the reset is over */
} watch;

/* NULL if the context has none. Window systems resolve any name, so the extensions decide. */
static const char *status_function(const char *version, const char *extensions)
{
    const bool es = version && strncmp(version, "OpenGL ES", strlen("OpenGL ES")) == 0;
    if (has_word(extensions, "GL_ARB_robustness"))
        return "glGetGraphicsResetStatusARB";
    if (has_word(extensions, "GL_KHR_robustness"))
        return es ? "glGetGraphicsResetStatusKHR" : "glGetGraphicsResetStatus";
    return has_word(extensions, "GL_EXT_robustness") ? "glGetGraphicsResetStatusEXT" : NULL;
}

void reset_watch_start(bool is_notified, any_function (*lookup)(void *self, const char *name),
                       void *self)
{
    watch = (struct watch){.get_error = (GLenum(*)(void))lookup(self, "glGetError")};
    const GLubyte *(*get_string)(GLenum) = (const GLubyte *(*)(GLenum))lookup(self, "glGetString");
    if (!is_notified || !get_string || !watch.get_error)
        return;
    const char *name = status_function((const char *)get_string(GL_VERSION),
                                       (const char *)get_string(GL_EXTENSIONS));
    if (name)
        watch.get_status = (GLenum(*)(void))lookup(self, name);
}

/* Between Begin and End the status query raises no error that GetError does not raise too. */
static GLenum get_error_or_reset(void)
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
