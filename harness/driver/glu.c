#include "harness/driver/glu.h"

#include <dlfcn.h>

typedef void get_integers(GLenum pname, GLint *values);

/* The dynamic linker looks in the global scope first, then in the library's dependencies. */
static get_integers *as_glu_finds_it(void *glu)
{
    const any_function global = library_find(RTLD_DEFAULT, "glGetIntegerv");
    return (get_integers *)(global ? global : library_find(glu, "glGetIntegerv"));
}

static bool sees_alignment(struct driver *driver, get_integers *get, GLint alignment)
{
    GLint seen = 0;
    driver_PixelStorei(driver, GL_PACK_ALIGNMENT, alignment);
    get(GL_PACK_ALIGNMENT, &seen);
    return seen == alignment;
}

void *glu_open(struct driver *driver)
{
    static const char *const names[] = {"libGLU.so.1", NULL};
    struct error ignored;
    void *glu = library_open(NULL, names, LIBRARY_PRIVATE, &ignored);
    get_integers *get = glu ? as_glu_finds_it(glu) : NULL;
    if (!get)
        return NULL;
    const bool sees_change = sees_alignment(driver, get, 2);
    const bool sees_initial = sees_alignment(driver, get, 4);
    return sees_change && sees_initial ? glu : NULL;
}
