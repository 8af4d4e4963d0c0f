/* The functions that a player looks up. Each has a slot: a row of the call table its number, and
 * those that only the harness calls the numbers that follow. */
#ifndef HARNESS_DRIVER_FUNCTIONS_H
#define HARNESS_DRIVER_FUNCTIONS_H

#include "reference/calls.h"

struct driver;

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

/* Writes the instruction that fills a slot. False, with none written, if the driver's version and
 * extensions do not promise the function. */
bool look_up_function(struct driver *driver, unsigned slot);

#endif
