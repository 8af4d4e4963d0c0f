/* Turns desktop calls into those of OpenGL ES 1.1. It starts in GL's initial state, and serves only
 * the cases that es_can_express() admits. */
#ifndef HARNESS_DRIVER_ES_TRANSLATOR_H
#define HARNESS_DRIVER_ES_TRANSLATOR_H

#include "cases/call_list.h"

struct es_translator;

/* Gets each call for ES. Its vectors are good until it returns, its DATA while the translator
 * lives.
 */
typedef void es_sink(void *user, const struct ref_call *call);

struct es_translator *es_translator_create(es_sink *sink, void *user);
void es_translator_destroy(struct es_translator *translator);

void es_translate(struct es_translator *translator, const struct ref_call *call);

/* A whole list in translation, for the caller to destroy: what a stand-alone ES program calls. */
struct call_list *es_calls_of(const struct call_list *list);

#endif
