#include "harness/player/hosted.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/adapter/adapter.h"
#include "harness/adapter/reset_watch.h"
#include "harness/player/clocks.h"
#include "harness/player/listen.h"
#include "harness/player/system.h"

enum { STREAM_BUFFER_BYTES = 64 << 10 };

struct hosted {
    FILE *from_host, *to_host;
    struct driver_spec spec;
    void *adapter_state; /* NULL until the first context is asked for */
    bool has_context;
    void (*note_context)(void);
    struct clocks clocks;
    struct error error;
};

static bool read_stream(void *user, void *bytes, size_t size)
{
    const struct hosted *hosted = user;
    size_t done = 0;
    /* A driver's signal handler may interrupt it. */
    do {
        clearerr(hosted->from_host);
        done += fread((char *)bytes + done, 1, size - done, hosted->from_host);
    } while (done < size && ferror(hosted->from_host) && errno == EINTR);
    return done == size;
}

static bool write_stream(void *user, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, ((struct hosted *)user)->to_host) == size;
}

static void flush_stream(void *user)
{
    fflush(((struct hosted *)user)->to_host);
}

/* "glu:NAME" is the GL function that GLU would call. */
static any_function look_up(void *user, const char *name)
{
    const struct hosted *hosted = user;
    if (!hosted->has_context)
        return NULL;
    if (strncmp(name, "glu:", 4) == 0)
        return library_find_glu_callee(name + 4);
    if (strncmp(name, "glu", 3) == 0)
        return library_find_glu(name);
    return reset_watch_wrap(name, hosted->spec.adapter->lookup(hosted->adapter_state, name));
}

static void drop_context(struct hosted *hosted)
{
    if (hosted->has_context)
        hosted->spec.adapter->destroy_context(hosted->adapter_state);
    hosted->has_context = false;
}

static const char *new_context(void *user, int width, int height, unsigned *kind)
{
    struct hosted *hosted = user;
    const struct adapter *adapter = hosted->spec.adapter;
    if (!hosted->adapter_state) {
        hosted->adapter_state = allocate(1, adapter->size);
        if (!adapter->open(hosted->adapter_state, &hosted->spec, &hosted->error))
            return hosted->error.message;
    }
    drop_context(hosted);
    struct surface surface = {.width = width, .height = height};
    hosted->has_context = true;
    if (!adapter->create_context(hosted->adapter_state, &surface, &hosted->error))
        return hosted->error.message;
    if (hosted->note_context)
        hosted->note_context();
    *kind = (surface.needs_fbo ? TEXPROOF_SURFACE_ABSENT : 0) |
            (surface.has_front_buffer ? TEXPROOF_SURFACE_HAS_FRONT : 0);
    return NULL;
}

static uint64_t read_clock(void *user, enum texproof_clock clock)
{
    return clocks_read(&((struct hosted *)user)->clocks, clock);
}

static bool take_standard_files(struct hosted *hosted, struct error *error)
{
    static char buffers[2][STREAM_BUFFER_BYTES];
    if (!system_take_standard_files(&hosted->from_host, &hosted->to_host))
        return fail(error, "cannot take the standard files for the stream: %s", strerror(errno));
    setvbuf(hosted->from_host, buffers[0], _IOFBF, STREAM_BUFFER_BYTES);
    setvbuf(hosted->to_host, buffers[1], _IOFBF, STREAM_BUFFER_BYTES);
    setvbuf(stdout, NULL, _IONBF, 0); /* what a driver printed last must not die with it */
    return true;
}

bool hosted_serve(const struct hosted_options *options, struct error *error)
{
    struct hosted hosted = {.note_context = options->note_context};
    if (!driver_spec_parse(options->spec, &hosted.spec, error))
        return false;
#ifdef TEXPROOF_STANDALONE
    if (hosted.spec.version || *hosted.spec.lacks)
        return fail(error, "version= and lacks= are the host's: give them to its --driver");
#endif
    if (!hosted.spec.adapter->open)
        return fail(error, "this player has no %s driver", hosted.spec.adapter->name);
    int position_file = options->position_file;
    if (options->listen && !listen_for_hosts(options->listen, &position_file, error))
        return false;
    hosted.clocks = clocks_open(options->timed);
    struct texproof_port port = {
        .user = &hosted,
        .read = read_stream,
        .write = write_stream,
        .flush = flush_stream,
        .look_up = look_up,
        .new_context = new_context,
        .read_clock = read_clock,
        .window_system = hosted.spec.adapter->name,
        .position = position_file < 0 ? NULL : system_share_word(position_file),
    };
    system_reserve_memory(&port);
    if (!take_standard_files(&hosted, error))
        return false;
    const char *failure = texproof_player_serve(&port);
    if (failure)
        error_format(error, "%s", failure);
    /* An orderly end lets the driver save its shader cache, and profilers their data. */
    drop_context(&hosted);
    if (hosted.adapter_state && hosted.spec.adapter->close)
        hosted.spec.adapter->close(hosted.adapter_state);
    free(hosted.adapter_state);
    return !failure;
}
