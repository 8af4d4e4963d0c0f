#include "harness/reduce/program.h"

#include "harness/adapter/adapter.h"

/* The program stops at the first wrong result, so it can afford more rounds than a trial. */
enum { ROUND_MARGIN = 10 };

enum c_platform program_platform(const struct trial_options *options)
{
    struct driver_spec spec;
    struct error ignored;
    if (!driver_spec_parse(options->driver, &spec, &ignored))
        return C_EGL;
    return spec.adapter == &gles1_adapter    ? C_GLES1
           : spec.adapter == &glx_adapter    ? C_GLX
           : spec.adapter == &osmesa_adapter ? C_OSMESA
                                             : C_EGL;
}

char *print_program(const struct trial_options *options, const struct call_list *list, int rounds,
                    const char *comment, const struct expectations *expectations)
{
    const struct c_program program = {
        .comment = comment,
        .expectations = expectations ? expectations->items : NULL,
        .expectation_count = expectations ? expectations->count : 0,
        .platform = program_platform(options),
        .rounds = rounds > 1 ? ROUND_MARGIN * rounds : 1,
    };
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    if (stream) {
        c_print(stream, list, &program);
        fclose(stream);
    }
    return text;
}
