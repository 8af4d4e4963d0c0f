#include "bench/timing/process.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { GRACE_MILLISECONDS = 2000 };

static _Noreturn void become_worker(int socket, pid_t parent, int cpu_number,
                                    const char *const *settings)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    struct reply failure = {.status = WORKLOAD_CRASH};
    if (getppid() == parent && pin_process(cpu_number, &failure.reason)) {
        for (; settings && *settings; settings++)
            putenv(format_string("%s", *settings));
        setenv(WORKER_VARIABLE, "1", 1);
        /* Through a copy: if the socket is descriptor 0 already, dup2 keeps its close-on-exec. */
        dup2(dup(socket), STDIN_FILENO);
        dup2(STDERR_FILENO, STDOUT_FILENO); /* what a driver prints stays out of the results */
        execl("/proc/self/exe", "texproof", "bench", (char *)NULL);
        error_format(&failure.reason, "cannot start a worker: %s", strerror(errno));
    }
    struct request unanswered; /* left unread, it would reset the connection */
    recv(socket, &unanswered, sizeof unanswered, 0);
    send(socket, &failure, sizeof failure, MSG_NOSIGNAL);
    _exit(EXIT_FAILURE);
}

bool bench_process_start(struct bench_process *process, int cpu_number, const char *const *settings,
                         struct error *error)
{
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, sockets) != 0)
        return fail(error, "cannot start a worker: %s", strerror(errno));
    const pid_t parent = getpid(), pid = fork();
    if (pid == 0)
        become_worker(sockets[1], parent, cpu_number, settings);
    if (pid < 0) {
        error_format(error, "cannot start a worker: %s", strerror(errno));
        close(sockets[0]);
    } else {
        *process = (struct bench_process){pid, sockets[0]};
    }
    close(sockets[1]);
    return pid > 0;
}

void bench_process_send(const struct bench_process *process, const struct request *request)
{
    /* A failure means that the worker is gone, which bench_process_receive() will find. */
    (void)TEMP_FAILURE_RETRY(send(process->socket, request, sizeof *request, MSG_NOSIGNAL));
}

static bool wait_for_message_or_end(const struct bench_process *process, int milliseconds)
{
    struct pollfd socket = {.fd = process->socket, .events = POLLIN};
    return TEMP_FAILURE_RETRY(poll(&socket, 1, milliseconds)) > 0;
}

/* Gives its wait status. */
static int reap(struct bench_process *process)
{
    int status = 0;
    kill(process->pid, SIGKILL);
    (void)TEMP_FAILURE_RETRY(waitpid(process->pid, &status, 0));
    close(process->socket);
    *process = (struct bench_process){0};
    return status;
}

struct reply bench_process_receive(struct bench_process *process, double timeout_seconds)
{
    struct reply reply = {.status = WORKLOAD_TIMEOUT};
    if (!wait_for_message_or_end(process, (int)fmin(1000 * timeout_seconds, INT_MAX))) {
        reap(process);
        error_format(&reply.reason, "no answer in %g s", timeout_seconds);
    } else if (recv(process->socket, &reply, sizeof reply, 0) != sizeof reply) {
        const int status = reap(process);
        reply = (struct reply){.status = WORKLOAD_CRASH};
        if (WIFSIGNALED(status))
            error_format(&reply.reason, "killed by signal %d (%s)", WTERMSIG(status),
                         strsignal(WTERMSIG(status)));
        else
            error_format(&reply.reason, "the driver exited with status %d", WEXITSTATUS(status));
    } else if (reply.status == WORKLOAD_CRASH) {
        reap(process);
    }
    return reply;
}

void bench_process_stop(struct bench_process *process)
{
    if (!process->pid)
        return;
    /* A driver may still want to write its shader cache. */
    shutdown(process->socket, SHUT_WR);
    wait_for_message_or_end(process, GRACE_MILLISECONDS);
    reap(process);
}
