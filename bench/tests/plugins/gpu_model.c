/* A model of a GPU, on fill_model.h. It works through its queue while the caller goes on, and takes
 * 20 microseconds for each flush and 1 for 100,000 pixels. The slowdown is the sampler's, so it
 * hits the pixels alone. It has timer queries, and logs the most pixels of a flush as it ends, and
 * how often a single pixel was read. */
#include "bench/tests/plugins/fill_model.h"
#include "harness/driver/tests/plugins/base_plugin.h"

#include <GL/gl.h>
#include <math.h>
#include <string.h>
#include <time.h>

static const double FLUSH_NS = 20000, PIXEL_NS = 0.01;

static double pixel_ns, idle_from_ns, most_pixels, pixel_reads;
static double queried_ns; /* of work since the query began */

static void (*real_read_pixels)(GLint, GLint, GLsizei, GLsizei, GLenum, GLenum, void *);

static double now_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

static void flush(double pixels)
{
    const double work_ns = FLUSH_NS + pixels * pixel_ns;
    idle_from_ns = fmax(idle_from_ns, now_ns()) + work_ns;
    queried_ns += work_ns;
    most_pixels = fmax(most_pixels, pixels);
}

static void finish(void)
{
    while (now_ns() < idle_from_ns)
        continue;
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        void *pixels)
{
    pixel_reads += width * height == 1;
    finish();
    real_read_pixels(x, y, width, height, format, type, pixels);
}

static void generate_queries(GLsizei count, GLuint *names)
{
    for (GLsizei i = 0; i < count; i++)
        names[i] = 1;
}

static void begin_query(GLenum target, GLuint name)
{
    (void)target, (void)name;
    fill_model_flush();
    queried_ns = 0;
}

static void end_query(GLenum target)
{
    (void)target;
    fill_model_flush();
}

static void get_query(GLuint name, GLenum question, GLuint *result)
{
    (void)name, (void)question;
    finish();
    *result = (GLuint)queried_ns;
}

static const GLubyte *get_string(GLenum name)
{
    typedef const GLubyte *string_function(GLenum);
    if (name == GL_EXTENSIONS)
        return (const GLubyte *)"GL_EXT_timer_query";
    return ((string_function *)base_plugin()->get_function(NULL, "glGetString"))(name);
}

static texproof_function get_function(const char *name)
{
    static const struct {
        const char *name;
        texproof_function function;
    } functions[] = {{"glReadPixels", (texproof_function)read_pixels},
                     {"glGenQueries", (texproof_function)generate_queries},
                     {"glBeginQuery", (texproof_function)begin_query},
                     {"glEndQuery", (texproof_function)end_query},
                     {"glGetQueryObjectuiv", (texproof_function)get_query},
                     {"glGetString", (texproof_function)get_string}};
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++)
        if (strcmp(name, functions[i].name) == 0)
            return functions[i].function;
    return NULL;
}

__attribute__((destructor)) static void log_counts(void)
{
    log_count("pixels", most_pixels);
    log_count("reads", pixel_reads);
}

const struct texproof_plugin *texproof_plugin(void)
{
    static const struct fill_model model = {flush, finish, get_function};
    real_read_pixels =
        (__typeof__(real_read_pixels))base_plugin()->get_function(NULL, "glReadPixels");
    pixel_ns = PIXEL_NS * planted_factor();
    return fill_model_plugin(&model);
}
