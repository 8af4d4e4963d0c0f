/* What the models of a GPU and of a threaded driver share: the reference as a driver that draws a
 * fill once and only counts its repeats, so that the model alone says how long they take. It takes
 * two triangles to cover the viewport, and draws after a flush to repeat those before it until some
 * state changes. That holds for `fill.filter.*` and their like.
 *
 *   PLANTED_SLOWDOWN=PERCENT  what the model slows takes that much longer
 *   PLANTED_FAULT=hidden      of the layers in a draw, only the last is drawn */
#ifndef BENCH_TESTS_PLUGINS_FILL_MODEL_H
#define BENCH_TESTS_PLUGINS_FILL_MODEL_H

#include "harness/adapter/texproof_plugin.h"

struct fill_model {
    void (*flush)(double pixels); /* that were drawn since the last one; never 0 */
    void (*finish)(void);
    texproof_function (*get_function)(const char *name); /* may be NULL, and may give NULL */
};

/* It borrows the model. */
const struct texproof_plugin *fill_model_plugin(const struct fill_model *model);
void fill_model_flush(void);

/* 1.1 for a slowdown of 10%. */
double planted_factor(void);
/* Appends NAME=COUNT to the file that PLANTED_LOG names, if it names one. */
void log_count(const char *name, double count);

#endif
