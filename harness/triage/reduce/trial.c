#include "harness/triage/reduce/trial.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness/triage/reduce/examine.h"
#include "harness/triage/reduce/program.h"
#include "harness/triage/reduce/rounds.h"

/* A driver may take longer to start than a small list may take to run. */
enum { LEAST_START_SECONDS = 30 };

struct shared {
    struct trial trial;
    volatile size_t call_index;
    struct error start_error;
};

struct trial_driver {
    struct trial_options options;
    struct shared *shared;
    pid_t child; /* 0 if there is none */
    int socket;
    bool is_used; /* the first child has had a list */
};

/* The calls follow, each with the bytes of its inputs. The reply is the size of the program, and
 * its text. */
struct request {
    char name[256];
    int width, height, rounds;
    bool fresh_context, wants_program;
    size_t call_count;
};

static bool send_bytes(int socket, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t sent = send(socket, (const char *)bytes + done, size - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return false;
        done += sent > 0 ? (size_t)sent : 0;
    }
    return true;
}

static bool receive_bytes(int socket, void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t received = recv(socket, (char *)bytes + done, size - done, 0);
        if (received == 0 || (received < 0 && errno != EINTR))
            return false;
        done += received > 0 ? (size_t)received : 0;
    }
    return true;
}

static bool has_input_bytes(const struct ref_call *call, int arg)
{
    const enum ref_shape shape = ref_kind_info(ref_call_info(call->op)->args[arg].kind)->shape;
    return (shape == REF_SHAPE_VECTOR || shape == REF_SHAPE_BLOB) &&
           call->args[arg].data.source == REF_SOURCE_MEMORY && call->args[arg].data.bytes;
}

static bool send_list(int socket, const struct call_list *list, struct trial_manner manner,
                      bool wants_program)
{
    struct request request;
    memset(&request, 0, sizeof request);
    snprintf(request.name, sizeof request.name, "%s", list->name);
    request.width = list->width;
    request.height = list->height;
    request.rounds = manner.rounds;
    request.fresh_context = list->fresh_context || manner.isolation == FRESH_CONTEXT;
    request.wants_program = wants_program;
    request.call_count = list->count;
    bool sent = send_bytes(socket, &request, sizeof request) &&
                send_bytes(socket, list->calls, list->count * sizeof *list->calls);
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++)
        for (int i = 0; sent && i < ref_call_info(call->op)->arg_count; i++)
            if (has_input_bytes(call, i))
                sent = send_bytes(socket, call->args[i].data.bytes, call->args[i].data.size);
    return sent;
}

/* In the child, which has nothing left to do once its parent stops talking. */
static void receive_or_exit(int socket, void *bytes, size_t size)
{
    if (!receive_bytes(socket, bytes, size))
        _exit(EXIT_SUCCESS);
}

static struct call_list *receive_list(int socket, const struct request *request)
{
    struct call_list *list = call_list_create(request->name);
    list->width = request->width;
    list->height = request->height;
    list->fresh_context = request->fresh_context;
    list->count = list->capacity = request->call_count;
    list->calls = allocate(list->count, sizeof *list->calls);
    receive_or_exit(socket, list->calls, list->count * sizeof *list->calls);
    for (struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        for (int i = 0; i < ref_call_info(call->op)->arg_count; i++) {
            if (!has_input_bytes(call, i))
                continue;
            call->args[i].data = call_list_data(list, call->args[i].data.size);
            receive_or_exit(socket, call->args[i].data.bytes, call->args[i].data.size);
        }
    }
    return list;
}

static void send_reply(int socket, const char *program)
{
    const size_t size = program ? strlen(program) : 0;
    if (!send_bytes(socket, &size, sizeof size) || !send_bytes(socket, program, size))
        _exit(EXIT_SUCCESS);
}

/* Hundreds of trials would bury the terminal in the driver's messages, and the disk in cores. */
static void isolate_child(pid_t parent)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    const int null = open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (null >= 0) {
        dup2(null, STDOUT_FILENO);
        dup2(null, STDERR_FILENO);
    }
}

static _Noreturn void serve(const struct trial_driver *driver, int socket)
{
    struct shared *shared = driver->shared;
    struct session *session = session_open(driver->options.driver, &shared->start_error);
    if (!session)
        _exit(EXIT_FAILURE);
    session_watch(session, &shared->call_index);
    send_reply(socket, NULL);
    for (;;) {
        struct request request;
        receive_or_exit(socket, &request, sizeof request);
        struct call_list *list = receive_list(socket, &request);
        char *program = NULL;
        examine_list(session, &driver->options, list, request.rounds, &shared->trial,
                     request.wants_program ? &program : NULL);
        send_reply(socket, program);
        free(program);
        call_list_destroy(list);
    }
}

/* Gives the wait status. */
static int end_child(struct trial_driver *driver)
{
    int status = 0;
    if (driver->child) {
        kill(driver->child, SIGKILL);
        while (waitpid(driver->child, &status, 0) < 0 && errno == EINTR)
            continue;
        close(driver->socket);
    }
    driver->child = 0;
    return status;
}

enum reply { REPLY_GIVEN, REPLY_DIED, REPLY_LATE };

static enum reply await_reply(const struct trial_driver *driver, double seconds, char **program)
{
    struct pollfd waiting = {.fd = driver->socket, .events = POLLIN};
    int ready;
    while ((ready = poll(&waiting, 1, (int)(seconds * 1000))) < 0 && errno == EINTR)
        continue;
    size_t size;
    if (ready == 0)
        return REPLY_LATE;
    if (!receive_bytes(driver->socket, &size, sizeof size))
        return REPLY_DIED;
    if (!size || !program)
        return REPLY_GIVEN;
    *program = allocate(size + 1, 1);
    return receive_bytes(driver->socket, *program, size) ? REPLY_GIVEN : REPLY_DIED;
}

static bool start_child(struct trial_driver *driver, struct error *error)
{
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        return fail(error, "cannot make a socket: %s", strerror(errno));
    error_format(&driver->shared->start_error, "the driver crashed or hung as it started");
    const pid_t parent = getpid();
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        close(sockets[0]);
        isolate_child(parent);
        serve(driver, sockets[1]);
    }
    close(sockets[1]);
    if (child < 0) {
        close(sockets[0]);
        return fail(error, "cannot start a process: %s", strerror(errno));
    }
    driver->child = child;
    driver->socket = sockets[0];
    const double seconds = driver->options.timeout;
    if (await_reply(driver, seconds > LEAST_START_SECONDS ? seconds : LEAST_START_SECONDS, NULL) ==
        REPLY_GIVEN)
        return true;
    end_child(driver);
    *error = driver->shared->start_error;
    return false;
}

struct trial_driver *trial_driver_start(const struct trial_options *options, struct error *error)
{
    struct shared *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED) {
        error_format(error, "cannot map shared memory: %s", strerror(errno));
        return NULL;
    }
    struct trial_driver *driver = allocate(1, sizeof *driver);
    *driver = (struct trial_driver){*options, shared};
    if (start_child(driver, error))
        return driver;
    trial_driver_stop(driver);
    return NULL;
}

void trial_driver_stop(struct trial_driver *driver)
{
    if (!driver)
        return;
    end_child(driver);
    munmap(driver->shared, sizeof *driver->shared);
    free(driver);
}

static void describe_death(struct trial *trial, enum reply reply, int status)
{
    trial->outcome = reply == REPLY_LATE ? TRIAL_HUNG : TRIAL_CRASHED;
    trial->result = reply == REPLY_DIED && WIFSIGNALED(status) ? (GLuint)WTERMSIG(status) : 0;
    if (reply == REPLY_LATE)
        snprintf(trial->summary, sizeof trial->summary, "the driver hangs");
    else if (trial->result)
        snprintf(trial->summary, sizeof trial->summary, "the driver crashes (%s)",
                 strsignal(WTERMSIG(status)));
    else
        snprintf(trial->summary, sizeof trial->summary, "the driver exits with status %d",
                 WEXITSTATUS(status));
}

struct trial trial_run(struct trial_driver *driver, const struct call_list *list,
                       struct trial_manner manner, char **program)
{
    struct trial trial = {.outcome = TRIAL_UNFIT, .call_index = SIZE_MAX};
    struct error error;
    if (program)
        *program = NULL;
    if (manner.isolation == FRESH_PROCESS && driver->is_used)
        end_child(driver);
    driver->is_used = true;
    if (!driver->child && !start_child(driver, &error)) {
        snprintf(trial.summary, sizeof trial.summary, "%s", error.message);
        return trial;
    }
    driver->shared->trial = trial;
    driver->shared->call_index = SIZE_MAX;
    const enum reply reply = send_list(driver->socket, list, manner, program != NULL)
                                 ? await_reply(driver, manner.timeout, program)
                                 : REPLY_DIED;
    const bool alive = reply == REPLY_GIVEN && driver->shared->trial.outcome != TRIAL_CRASHED;
    const int status = alive ? 0 : end_child(driver);
    trial = driver->shared->trial;
    if (reply != REPLY_GIVEN) {
        trial.call_index = index_in_round(list, manner.rounds, driver->shared->call_index);
        describe_death(&trial, reply, status);
    }
    if (program && !alive) {
        free(*program);
        *program = print_program(&driver->options, list, manner.rounds, trial.summary, NULL);
    }
    return trial;
}
