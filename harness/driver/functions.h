/* The functions that a player looks up. Each has a slot: a row of the call table its number, and
 * those that only the harness calls the numbers that follow. */
#ifndef HARNESS_DRIVER_FUNCTIONS_H
#define HARNESS_DRIVER_FUNCTIONS_H

#include "reference/calls.h"

struct driver;
struct operand;

enum harness_function {
    FUNCTION_GET_STRING = REF_OP_COUNT,
    FUNCTION_READ_PIXELS,
    FUNCTION_GET_CONVOLUTION_PARAMETER,
    FUNCTION_GLU_GET_INTEGER, /* the glGetIntegerv that GLU calls */
    FUNCTION_DRAW_BUFFERS,
    FUNCTION_GEN_FRAMEBUFFERS, /* from here on, those of framebuffer objects */
    FUNCTION_BIND_FRAMEBUFFER,
    FUNCTION_GEN_RENDERBUFFERS,
    FUNCTION_BIND_RENDERBUFFER,
    FUNCTION_RENDERBUFFER_STORAGE,
    FUNCTION_FRAMEBUFFER_RENDERBUFFER,
    FUNCTION_CHECK_FRAMEBUFFER_STATUS,
    FUNCTION_COUNT
};

/* With its prefix, and no suffix. */
const char *harness_function_name(enum harness_function function);

/* Writes the instruction that fills a slot. False, with none written, if the driver's version and
 * extensions do not promise the function, or it is declared lacking. */
bool look_up_function(struct driver *driver, unsigned slot);

/* Writes a call of the function in a slot, unless that would send an enum that is declared lacking.
 * Images are read as GL_RGBA bytes regardless. */
void call_function(struct driver *driver, unsigned slot, const struct operand *operands,
                   size_t count);

#endif
