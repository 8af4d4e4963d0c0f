#include "harness/trace/reader.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* apitrace's flags of a call. */
enum {
    FLAG_FAKE = 1,
    FLAG_NO_SIDE_EFFECTS = 4,
    FLAG_RENDER = 8,
    FLAG_END_FRAME = 32,
    FLAG_INCOMPLETE = 64
};

struct contexts {
    struct context {
        int64_t handle;
        unsigned share_group;
    } * made;
    size_t count, capacity;
    unsigned current;
};

const struct pickled *traced_argument(const struct traced_call *call, size_t index)
{
    static const struct pickled none;
    const struct pickled *pair =
        index < call->arguments->count ? &call->arguments->items[index] : &none;
    return pair->kind == PICKLED_LIST && pair->count == 2 ? &pair->items[1] : &none;
}

/* A handle may be used again, so the latest counts. */
static unsigned context_of(const struct contexts *contexts, int64_t handle)
{
    unsigned number = handle ? (unsigned)contexts->count : 0;
    while (number && contexts->made[number - 1].handle != handle)
        number--;
    return number;
}

static unsigned group_of(const struct contexts *contexts, unsigned context)
{
    return context ? contexts->made[context - 1].share_group : 0;
}

/* Each window system has another name for it, but all have "share" in them. */
static int64_t shared_handle(const struct traced_call *call)
{
    for (size_t i = 0; i < call->arguments->count; i++) {
        const struct pickled *pair = &call->arguments->items[i];
        if (pair->items && pair->items[0].bytes && strcasestr(pair->items[0].bytes, "share"))
            return traced_argument(call, i)->integer;
    }
    return 0;
}

static void add_context(struct contexts *contexts, int64_t handle, unsigned share_group)
{
    contexts->made =
        make_room(contexts->made, contexts->count, &contexts->capacity, sizeof *contexts->made);
    contexts->count++;
    contexts->made[contexts->count - 1] =
        (struct context){handle, share_group ? share_group : (unsigned)contexts->count};
}

static void follow_contexts(struct contexts *contexts, const struct traced_call *call)
{
    if (!strstr(call->name, "Context") && !strstr(call->name, "Current") &&
        !strstr(call->name, "Share"))
        return;
    if (fnmatch("@(glX|egl|wgl)Create*Context*", call->name, FNM_EXTMATCH) == 0) {
        add_context(contexts, call->result->integer,
                    group_of(contexts, context_of(contexts, shared_handle(call))));
    } else if (fnmatch("@(glX|egl|wgl)Make*Current*", call->name, FNM_EXTMATCH) == 0 &&
               call->result->integer) {
        const int64_t handle = traced_argument(call, call->arguments->count - 1)->integer;
        if (handle && !context_of(contexts, handle))
            add_context(contexts, handle, 0);
        contexts->current = context_of(contexts, handle);
    } else if (strcmp(call->name, "wglShareLists") == 0) {
        const unsigned first = context_of(contexts, traced_argument(call, 0)->integer);
        const unsigned second = context_of(contexts, traced_argument(call, 1)->integer);
        if (first && second)
            contexts->made[second - 1].share_group = group_of(contexts, first);
    }
}

/* The number, in later versions a thread, then the name, the arguments, the result and the flags.
 */
static bool unpack(const struct pickled *tuple, struct traced_call *call, bool *is_incomplete)
{
    if (tuple->kind != PICKLED_LIST || tuple->count < 5)
        return false;
    const struct pickled *rest = &tuple->items[tuple->items[1].kind == PICKLED_BYTES ? 1 : 2];
    if (rest + 4 > tuple->items + tuple->count || !rest[0].bytes || rest[1].kind != PICKLED_LIST)
        return false;
    const int64_t flags = rest[3].integer;
    *is_incomplete = flags & FLAG_INCOMPLETE;
    *call = (struct traced_call){.number = (uint32_t)tuple->items[0].integer,
                                 .name = rest[0].bytes,
                                 .arguments = &rest[1],
                                 .result = &rest[2],
                                 .is_fake = flags & FLAG_FAKE,
                                 .changes_nothing = flags & FLAG_NO_SIDE_EFFECTS,
                                 .draws = flags & FLAG_RENDER,
                                 .ends_frame = flags & FLAG_END_FRAME};
    return true;
}

static bool read_calls(FILE *stream, traced_call_visitor *visit, void *user, struct error *error)
{
    struct contexts contexts = {0};
    enum pickle_status status = PICKLE_READ;
    for (bool going = true; going;) {
        struct pickled tuple;
        struct traced_call call;
        bool is_incomplete;
        status = pickle_read(stream, &tuple, error);
        if (status == PICKLE_READ && !unpack(&tuple, &call, &is_incomplete)) {
            error_format(error, "this apitrace describes a call in an unknown way");
            status = PICKLE_BAD;
        }
        going = status == PICKLE_READ;
        if (going && !is_incomplete) {
            follow_contexts(&contexts, &call);
            call.context = contexts.current;
            call.share_group = group_of(&contexts, contexts.current);
            going = visit(user, &call);
        }
        pickled_clear(&tuple);
    }
    free(contexts.made);
    return status != PICKLE_BAD;
}

struct apitrace {
    pid_t process;
    FILE *output;
};

/* `options` ends with NULL. Its complaints are dropped: they are of a cut-off end, or of no trace.
 */
static bool start_apitrace(struct apitrace *apitrace, const char *path, const char *const *options,
                           struct error *error)
{
    enum { MOST_ARGUMENTS = 8 };
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return fail(error, "cannot make a pipe: %s", strerror(errno));
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    char *arguments[MOST_ARGUMENTS] = {format_string("apitrace")};
    size_t count = 1;
    while (*options)
        arguments[count++] = format_string("%s", *options++);
    arguments[count++] = format_string("%s%s", *path == '/' ? "" : "./", path);
    const int problem =
        posix_spawnp(&apitrace->process, arguments[0], &actions, NULL, arguments, environ);
    while (count)
        free(arguments[--count]);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (!problem) {
        apitrace->output = fdopen(ends[0], "r");
        return true;
    }
    close(ends[0]);
    if (problem == ENOENT)
        return fail(error, "reading a trace takes the program apitrace; on Debian, install the "
                           "package `apitrace`");
    return fail(error, "cannot start apitrace: %s", strerror(problem));
}

/* Gives the signal that had ended it, or 0. */
static int stop_apitrace(const struct apitrace *apitrace)
{
    const bool has_ended = feof(apitrace->output);
    int status = 0;
    fclose(apitrace->output);
    if (!has_ended)
        kill(apitrace->process, SIGKILL);
    waitpid(apitrace->process, &status, 0);
    return has_ended && WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

bool trace_read(const char *path, traced_call_visitor *visit, void *user, struct error *error)
{
    struct apitrace apitrace;
    if (!start_apitrace(&apitrace, path, (const char *[]){"pickle", NULL}, error))
        return false;
    const bool read = read_calls(apitrace.output, visit, user, error);
    const int signal = stop_apitrace(&apitrace);
    /* It aborts where a file stops making sense, which is an end like any other. */
    if (read && signal && signal != SIGABRT)
        return fail(error, "apitrace died while it read %s (%s)", path, strsignal(signal));
    return read;
}

/* A line of the dump starts as "12 @0 glXMakeCurrent(". */
static bool lists_several_threads(FILE *dump)
{
    char *line = NULL;
    size_t capacity = 0;
    long first = -1;
    bool several = false;
    while (!several && getline(&line, &capacity, dump) > 0) {
        const char *after_number = line + strspn(line, "0123456789");
        if (strncmp(after_number, " @", 2) != 0)
            continue;
        const long thread = strtol(after_number + 2, NULL, 16);
        several = first >= 0 && thread != first;
        first = thread;
    }
    free(line);
    return several;
}

bool trace_spans_threads(const char *path, const uint32_t *numbers, size_t count)
{
    char *calls = NULL;
    for (size_t i = 0; i < count; i++)
        append_format(&calls, ",", "%u", numbers[i]);
    struct apitrace apitrace;
    struct error ignored; /* the reading of the calls has met it first */
    const char *const options[] = {"dump", "--thread-ids", "--color=never", "--calls", calls, NULL};
    const bool started = start_apitrace(&apitrace, path, options, &ignored);
    const bool several = started && lists_several_threads(apitrace.output);
    if (started)
        stop_apitrace(&apitrace);
    free(calls);
    return several;
}
