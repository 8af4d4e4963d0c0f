/* The parameters of a texture object (table 3.18), each with a value unlike its initial one, and
 * calls of any kind from plain numbers. The table is static. */
#ifndef CASES_KIT_PARAMETERS_H
#define CASES_KIT_PARAMETERS_H

#include "cases/kit/spelling.h"

struct parameter {
    GLenum pname;
    double values[4];
};

enum { TEXTURE_PARAMETER_COUNT = 17 };
extern const struct parameter texture_parameters[TEXTURE_PARAMETER_COUNT];

/* `op` is a spelling of TexParameter, TexEnv or TexGen, or any other call of that form. */
void set_parameter(struct call_list *list, enum ref_op op, GLenum target,
                   const struct parameter *parameter);
/* Whether that call can give the parameter its values. */
bool can_set(enum ref_op op, const struct parameter *parameter);

/* A row of a table of calls. */
struct plain_call {
    enum ref_op op;
    double numbers[MAX_NUMBERS];
};

/* As append_call(), for queries and images too, which take no number. An image is a kilobyte of
 * random bytes that are also small floats; an output has as much room. */
void append_plain_call(struct call_list *list, const struct plain_call *plain);

#endif
