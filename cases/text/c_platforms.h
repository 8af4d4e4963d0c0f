/* Private to the C printer: the lines of a printed program that depend on the window system. They
 * may use the program's WIDTH and HEIGHT. */
#ifndef CASES_TEXT_C_PLATFORMS_H
#define CASES_TEXT_C_PLATFORMS_H

#include "cases/text/c_printer.h"

#define C_READ_PIXEL "glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, seen);\n"

struct c_platform_text {
    const char *libraries; /* for the compiler's command line */
    const char *includes, *globals;
    const char *make_context; /* and make it current, or return 2 */
    /* Does what C_READ_PIXEL would do in GL's initial state. */
    const char *read_past_state;
};

/* Static. */
const struct c_platform_text *c_platform_text(enum c_platform platform);

#endif
