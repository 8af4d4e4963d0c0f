/* Private to the C printer: the lines of a printed program that depend on the window system. They
 * may use the program's WIDTH and HEIGHT. */
#ifndef CASES_TEXT_C_PLATFORMS_H
#define CASES_TEXT_C_PLATFORMS_H

#include "cases/text/c_printer.h"

struct c_platform_text {
    const char *libraries; /* for the compiler's command line */
    const char *includes, *globals;
    const char *make_context; /* and make it current, or return 2 */
    bool has_front_buffer;
    /* To read a pixel past the case's pixel state: either `read_memory` fills `seen` with the pixel
     * at `x` and `y`, or GL is in its initial state between the other two. */
    const char *read_memory, *enter_reader, *leave_reader;
};

/* By enum c_platform. */
extern const struct c_platform_text c_platforms[];

#endif
