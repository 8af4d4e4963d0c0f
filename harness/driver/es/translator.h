/* Carries out desktop calls on OpenGL ES 1.1. It serves one context, and only the cases that
 * es_can_express() admits. */
#ifndef HARNESS_DRIVER_ES_TRANSLATOR_H
#define HARNESS_DRIVER_ES_TRANSLATOR_H

#include "harness/driver/functions.h"

struct es_translator;

/* It borrows the functions. */
struct es_translator *es_translator_create(const struct gl_functions *functions);
void es_translator_destroy(struct es_translator *translator);

GLuint es_translate(struct es_translator *translator, const struct ref_call *call);

#endif
