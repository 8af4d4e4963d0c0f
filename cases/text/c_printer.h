/* Prints a case as a stand-alone C program, whose first comment says how to build it. The program
 * prints what was expected beside what it observed. It exits with 1 if they differ, 0 if they
 * agree, and 2 if it gets no context. */
#ifndef CASES_TEXT_C_PRINTER_H
#define CASES_TEXT_C_PRINTER_H

#include <limits.h>
#include <stdio.h>

#include "cases/call_list.h"

/* A pixel is legal if one range holds all four of its channels. */
struct color_range {
    uint8_t low[4], high[4];
};

/* One thing that the program checks after a call. It borrows what it points to. */
struct expectation {
    size_t call_index; /* list->count for the GetError that is implied at the end */
    enum expectation_kind { EXPECT_PIXEL, EXPECT_RESULT, EXPECT_OUTPUT } kind;
    union {
        struct { /* of a CHECK call */
            int x, y;
            const struct color_range *ranges;
            size_t range_count;
        } pixel;
        GLuint result; /* what a QUERY call returns */
        struct {       /* one element of what a QUERY call writes; of an OUT_DATA, one byte */
            size_t element;
            double low, high;
        } output;
    };
};

/* How the program gets its context. */
enum c_platform {
    C_EGL, /* surfaceless: `cc repro.c -lEGL -lGL -lm` */
    /* The same with OpenGL ES 1.1, which a call that only ES has also asks for. The list must be
     * one that ES can run as it stands. */
    C_GLES1,
    C_GLX,
    C_OSMESA,
    C_WGL, /* never in C_FORM_PROGRAM */
};

enum c_form {
    C_FORM_PROGRAM,
    /* For another machine: the case is texproof_repro(), to call with a context current. Of the
     * platform only counts whether it is ES. */
    C_FORM_FUNCTION,
    C_FORM_FUNCTION_AND_MAIN, /* with a main() for the platform, which a macro leaves out */
};

/* A library with the interface of texproof_plugin.h. */
struct c_plugin {
    char path[PATH_MAX];
    char function_names[REF_OP_COUNT][64]; /* "glActiveTextureARB"; empty for one that it lacks */
};

struct c_program {
    const char *comment;                    /* for the top of the file; may be NULL, or untrusted */
    const struct expectation *expectations; /* in the order of their calls; any number each */
    size_t expectation_count;
    enum c_platform platform;
    /* If above 1, the calls are made up to so many times, until something is wrong. Every round
     * must have the same results, and none may generate names. */
    int rounds;
    enum c_form form;
    /* With C_FORM_FUNCTION, or NULL: a main() loads it, and every GL call goes to it. */
    const struct c_plugin *plugin;
};

/* A check or a query without expectations is only made. The caller checks the stream for errors. */
void c_print(FILE *stream, const struct call_list *list, const struct c_program *program);

#endif
