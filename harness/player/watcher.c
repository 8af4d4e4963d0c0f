/* The listener forks a watcher for each host, and that forks the player. Neither outlives it. */
#include "harness/player/watcher.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

bool watcher_is_parent(void)
{
    return false;
}

socket_id watcher_open_socket(int family)
{
    return socket(family, SOCK_STREAM, 0);
}

const char *watcher_socket_error(void)
{
    return strerror(errno);
}

unsigned watcher_count_cpus(void)
{
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (unsigned)count : 1;
}

static pid_t fork_dependant(void)
{
    const pid_t parent = getpid();
    const pid_t id = fork();
    if (id < 0)
        fprintf(stderr, "cannot start a player: %s\n", strerror(errno));
#ifdef __linux__
    if (id == 0)
        prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (id == 0 && getppid() != parent)
        _exit(EXIT_FAILURE);
    return id;
}

/* -1 where there is no such thing, and a host then traces the case. */
static int open_position(void)
{
#ifdef MFD_CLOEXEC
    const int file = memfd_create("position", MFD_CLOEXEC);
    if (ftruncate(file, sizeof(uint32_t)) == 0)
        return file;
    close(file);
#endif
    return -1;
}

/* Waits for some, and is false once there can be no more. */
static bool pass_output_on(int output, int milliseconds, struct output_tail *tail)
{
    char bytes[64 << 10];
    if (poll(&(struct pollfd){output, POLLIN}, 1, milliseconds) <= 0)
        return true;
    const ssize_t size = read(output, bytes, sizeof bytes);
    if (size <= 0)
        return false;
    output_tail_add(tail, bytes, (size_t)size);
    (void)!write(STDERR_FILENO, bytes, (size_t)size);
    return true;
}

/* It is not reaped, so that the id of its group stays its own. */
static bool has_ended(pid_t player)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)player, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid;
}

static _Noreturn void watch(pid_t player, socket_id connection, int output, int position_file)
{
    struct player_end end = {0};
    signal(SIGPIPE, SIG_IGN);
    while (!has_ended(player) && !host_has_left(connection))
        if (!pass_output_on(output, WATCHER_TICK_MILLISECONDS, &end.output))
            poll(NULL, 0, 1);
    int status = 0;
    kill(-player, SIGKILL);
    waitpid(player, &status, 0);
    pass_output_on(output, 0, &end.output);
    end.signal = WIFSIGNALED(status) ? (uint32_t)WTERMSIG(status) : 0;
    end.exit_status = WIFEXITED(status) ? (uint32_t)WEXITSTATUS(status) : 0;
    (void)!pread(position_file, &end.position, sizeof end.position, 0);
    report_end(connection, &end);
    _exit(EXIT_SUCCESS);
}

bool watcher_start(socket_id listener, socket_id connection, int *position_file)
{
    signal(SIGCHLD, SIG_IGN); /* nobody waits for a watcher */
    if (fork_dependant() != 0) {
        close(connection);
        return false;
    }
    signal(SIGCHLD, SIG_DFL);
    close(listener);
    *position_file = open_position();
    int output[2];
    const pid_t player = pipe(output) == 0 ? fork_dependant() : -1;
    if (player < 0)
        _exit(EXIT_FAILURE);
    setpgid(player, player); /* in both, as either may come first */
    if (player > 0) {
        close(output[1]);
        watch(player, connection, output[0], *position_file);
    }
    dup2(connection, STDIN_FILENO);
    dup2(connection, STDOUT_FILENO);
    dup2(output[1], STDERR_FILENO);
    close(connection);
    close(output[0]);
    close(output[1]);
    return true;
}
