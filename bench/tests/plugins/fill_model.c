#include "bench/tests/plugins/fill_model.h"

#include "harness/driver/tests/plugins/base_plugin.h"

#include <GL/gl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { QUAD_VERTICES = 6, SATURATING_LAYERS = 255 };

static const struct fill_model *hardware;
static bool drops_hidden_layers;

static struct {
    void (*begin)(GLenum), (*end)(void), (*vertex)(GLfloat, GLfloat), (*clear)(GLbitfield);
    void (*draw_elements)(GLenum, GLsizei, GLenum, const void *);
    void (*enable)(GLenum), (*disable)(GLenum);
    void (*viewport)(GLint, GLint, GLsizei, GLsizei), (*scissor)(GLint, GLint, GLsizei, GLsizei);
} real;

static struct {
    double viewport_pixels, scissor_pixels;
    bool scissors;
    bool repeats;
    double vertices; /* since the last flush, each times the pixels of its quad */
} state;

double planted_factor(void)
{
    const char *percent = getenv("PLANTED_SLOWDOWN");
    return 1 + (percent ? strtod(percent, NULL) / 100 : 0);
}

void log_count(const char *name, double count)
{
    const char *path = getenv("PLANTED_LOG");
    FILE *file = path ? fopen(path, "a") : NULL;
    if (!file)
        return;
    fprintf(file, "%s=%.0f\n", name, count);
    fclose(file);
}

static void count_vertices(int count)
{
    state.vertices += count * (state.scissors ? state.scissor_pixels : state.viewport_pixels);
}

static void begin(GLenum mode)
{
    if (!state.repeats)
        real.begin(mode);
}

static void vertex(GLfloat x, GLfloat y)
{
    count_vertices(1);
    if (!state.repeats)
        real.vertex(x, y);
}

static void end(void)
{
    if (!state.repeats)
        real.end();
}

static void clear(GLbitfield mask)
{
    if (!state.repeats)
        real.clear(mask);
}

static void draw_elements(GLenum mode, GLsizei count, GLenum type, const void *indices)
{
    const GLsizei most = QUAD_VERTICES * (drops_hidden_layers ? 1 : SATURATING_LAYERS);
    count_vertices(count);
    if (!state.repeats)
        real.draw_elements(mode, count < most ? count : most, type, indices);
}

static void enable(GLenum capability)
{
    state.repeats = false;
    state.scissors |= capability == GL_SCISSOR_TEST;
    real.enable(capability);
}

static void disable(GLenum capability)
{
    state.repeats = false;
    state.scissors &= capability != GL_SCISSOR_TEST;
    real.disable(capability);
}

/* Each workload starts with it. */
static void viewport(GLint x, GLint y, GLsizei width, GLsizei height)
{
    state.vertices = 0;
    state.viewport_pixels = width * height;
    real.viewport(x, y, width, height);
}

static void scissor(GLint x, GLint y, GLsizei width, GLsizei height)
{
    state.scissor_pixels = width * height;
    real.scissor(x, y, width, height);
}

void fill_model_flush(void)
{
    if (state.vertices == 0)
        return;
    hardware->flush(state.vertices / QUAD_VERTICES);
    state.vertices = 0;
    state.repeats = true;
}

static void finish(void)
{
    fill_model_flush();
    hardware->finish();
}

static texproof_function get_function(void *context, const char *name)
{
    static const struct {
        const char *name;
        texproof_function function;
        void *real; /* where the reference's goes, or NULL */
    } functions[] = {
        {"glBegin", (texproof_function)begin, &real.begin},
        {"glVertex2f", (texproof_function)vertex, &real.vertex},
        {"glEnd", end, &real.end},
        {"glClear", (texproof_function)clear, &real.clear},
        {"glDrawElements", (texproof_function)draw_elements, &real.draw_elements},
        {"glEnable", (texproof_function)enable, &real.enable},
        {"glDisable", (texproof_function)disable, &real.disable},
        {"glViewport", (texproof_function)viewport, &real.viewport},
        {"glScissor", (texproof_function)scissor, &real.scissor},
        {"glFlush", fill_model_flush},
        {"glFinish", finish},
    };
    const texproof_function base = base_plugin()->get_function(context, name);
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        if (strcmp(name, functions[i].name) != 0)
            continue;
        if (functions[i].real)
            memcpy(functions[i].real, &base, sizeof base);
        return functions[i].function;
    }
    const texproof_function own = hardware->get_function ? hardware->get_function(name) : NULL;
    return own ? own : base;
}

const struct texproof_plugin *fill_model_plugin(const struct fill_model *model)
{
    static struct texproof_plugin plugin;
    const char *fault = getenv("PLANTED_FAULT");
    drops_hidden_layers = fault && strcmp(fault, "hidden") == 0;
    hardware = model;
    plugin = *base_plugin();
    plugin.get_function = get_function;
    return &plugin;
}
