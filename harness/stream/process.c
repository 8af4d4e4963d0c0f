#include "harness/stream/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cases/support/clock.h"

enum { PIPE_BYTES = 64 << 10, EXIT_NOT_STARTED = 127 };
enum { FIRST_PAUSE_NS = 200000, LONGEST_PAUSE_NS = 2000000 };
/* A shell whose child is killed exits with this plus the signal. */
enum { SHELL_SIGNAL_BASE = 128 };
/* A process that is stuck in the kernel, as after a GPU hang, may never end. */
static const double KILL_SECONDS = 5;
/* A forker loads the driver before it replies. */
static const double FORK_SECONDS = 10;
enum { FORK_TICK_MILLISECONDS = 50 };

const char *player_program = "/proc/self/exe";

struct launch {
    const struct supervision *supervision;
    const char *command, *spec;
    bool is_forker;
    struct process *forker; /* that is to fork it, or NULL */
    struct player_files files;
};

static _Noreturn void abandon(const char *reason)
{
    (void)!write(STDERR_FILENO, reason, strlen(reason));
    _exit(EXIT_NOT_STARTED);
}

void become_dependant(pid_t parent, struct player_files files)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    /* In a group of its own, Ctrl-C does not reach it and so cannot pass for a crash. */
    setpgid(0, 0);
    dup2(files.stream, STDIN_FILENO);
    dup2(files.stream, STDOUT_FILENO);
    dup2(files.output, STDERR_FILENO);
}

static _Noreturn void become_player(const struct launch *launch, pid_t parent, const char *position)
{
    become_dependant(parent, launch->files);
    /* If memory runs out, the kernel is to take a player and not the run. */
    (void)!write(open("/proc/self/oom_score_adj", O_WRONLY | O_CLOEXEC), "1000", 4);
    if (launch->supervision->no_core_dumps)
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    if (launch->supervision->timed && !launch->command) {
        cpu_set_t cpus[8] = {0};
        for (size_t i = 0; i < launch->supervision->cpu_count; i++)
            CPU_SET_S((size_t)launch->supervision->cpus[i], sizeof cpus, cpus);
        if (sched_setaffinity(0, sizeof cpus, cpus) != 0)
            abandon("texproof cannot pin it to its CPU\n");
    }
    for (const char *const *setting = launch->supervision->settings; setting && *setting; setting++)
        putenv((char *)*setting);
    if (launch->command) {
        execl("/bin/sh", "sh", "-c", launch->command, NULL);
    } else if (launch->is_forker) {
        execl(player_program, "texproof", "player", "--forker", launch->spec, NULL);
    } else {
        fcntl(launch->files.position, F_SETFD, 0);
        execl(player_program, "texproof", "player", position, launch->spec,
              launch->supervision->timed ? "--timed" : NULL, NULL);
    }
    abandon("texproof cannot run its player\n");
}

static pid_t launch_player(const struct launch *launch)
{
    char position[32];
    snprintf(position, sizeof position, "--position=%d", launch->files.position);
    const pid_t parent = getpid();
    signal(SIGCHLD, SIG_DFL);
    const pid_t id = fork();
    if (id == 0)
        become_player(launch, parent, position);
    return id;
}

static pid_t ask_forker(struct process *forker, struct player_files files)
{
    const double deadline = monotonic_seconds() + FORK_SECONDS;
    enum forker_reply reply = forker_request(forker->stream, files) ? FORKER_SILENT : FORKER_GONE;
    int id = -1;
    while (reply == FORKER_SILENT && monotonic_seconds() < deadline &&
           !is_called_off(forker->supervision)) {
        poll(&(struct pollfd){forker->stream, POLLIN}, 1, FORK_TICK_MILLISECONDS);
        process_read_output(forker);
        reply = forker_hear(forker->stream, &id);
    }
    return reply == FORKER_REPLIED ? id : -1;
}

static bool start(struct process *process, struct launch launch, struct error *error)
{
    int stream[2] = {-1, -1};
    int output[2] = {-1, -1};
    const int shared = memfd_create("position", MFD_CLOEXEC);
    void *position = posix_fallocate(shared, 0, sizeof(uint32_t)) == 0
                         ? mmap(NULL, sizeof(uint32_t), PROT_READ, MAP_SHARED, shared, 0)
                         : MAP_FAILED;
    pid_t id = -1;
    if (position != MAP_FAILED && socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, stream) == 0 &&
        pipe2(output, O_CLOEXEC) == 0) {
        launch.files = (struct player_files){stream[1], output[1], shared};
        id = launch.forker ? ask_forker(launch.forker, launch.files) : launch_player(&launch);
    }
    if (id < 0)
        error_format(error, "cannot start a player: %s", strerror(errno));
    close(shared);
    close(stream[1]);
    close(output[1]);
    if (id < 0) {
        close(stream[0]);
        close(output[0]);
        if (position != MAP_FAILED)
            munmap(position, sizeof(uint32_t));
        return false;
    }
    fcntl(output[0], F_SETFL, O_NONBLOCK);
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/statm", id);
    *process = (struct process){
        .supervision = launch.supervision,
        .id = id,
        .is_command = launch.command != NULL,
        .forker = launch.forker,
        .stream = stream[0],
        .output = output[0],
        .memory_figures = open(path, O_RDONLY | O_CLOEXEC),
        .position = position,
    };
    return true;
}

bool process_start(struct process *process, const char *command, const char *spec,
                   const struct supervision *supervision, struct error *error)
{
    return start(process, (struct launch){supervision, command, spec}, error);
}

bool process_start_forker(struct process *forker, const char *spec,
                          const struct supervision *supervision)
{
    struct error ignored;
    return start(forker, (struct launch){supervision, .spec = spec, .is_forker = true}, &ignored);
}

bool process_fork(struct process *process, struct process *forker)
{
    struct error ignored;
    return start(process, (struct launch){forker->supervision, .forker = forker}, &ignored);
}

void process_read_output(struct process *process)
{
    if (process->output < 0)
        return;
    char bytes[PIPE_BYTES];
    const ssize_t size = read(process->output, bytes, sizeof bytes);
    if (size > 0) {
        output_tail_add(&process->tail, bytes, (size_t)size);
        if (process->supervision->hear_output)
            process->supervision->hear_output(process->supervision->user, bytes, (size_t)size);
    } else if (size == 0) {
        close(process->output);
        process->output = -1;
    }
}

bool reap_if_ended(pid_t child, int *wait_status)
{
    siginfo_t info = {0};
    if (waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) != 0)
        return true;
    if (!info.si_pid)
        return false;
    /* Until it is reaped its id cannot be reused, so the group is certainly still its own. */
    kill(-child, SIGKILL);
    waitpid(child, wait_status, 0);
    return true;
}

static bool forker_tells_of_end(struct process *process)
{
    const enum forker_reply reply = forker_hear(process->forker->stream, &process->wait_status);
    if (reply == FORKER_GONE) {
        /* That has killed the player, but not what it started. */
        kill(-process->id, SIGKILL);
        process->wait_status = W_EXITCODE(0, SIGKILL);
    }
    return reply != FORKER_SILENT;
}

static bool has_ended(struct process *process)
{
    if (!process->ended)
        process->ended = process->forker ? forker_tells_of_end(process)
                                         : reap_if_ended(process->id, &process->wait_status);
    return process->ended;
}

bool process_await_end(struct process *process, double seconds)
{
    const double deadline = monotonic_seconds() + seconds;
    /* A large process takes milliseconds to end, so the pauses grow. */
    for (long pause = FIRST_PAUSE_NS;; pause += pause < LONGEST_PAUSE_NS ? pause / 4 : 0) {
        const bool ended = has_ended(process);
        process_read_output(process);
        if (ended || monotonic_seconds() >= deadline)
            return ended;
        nanosleep(&(struct timespec){.tv_nsec = pause}, NULL);
    }
}

void process_kill(struct process *process)
{
    struct process *forker = process->forker;
    if (!has_ended(process))
        kill(forker ? forker->id : process->id, forker ? SIGTERM : SIGKILL);
    /* A forker that is still waiting can fork no more. */
    if (!process_await_end(process, KILL_SECONDS) && forker)
        kill(forker->id, SIGKILL);
    process->ended = true;
}

void process_release(struct process *process)
{
    if (!process->id)
        return;
    process_kill(process);
    close(process->stream);
    close(process->output);
    close(process->memory_figures);
    munmap((void *)process->position, sizeof(uint32_t));
    *process = (struct process){0};
}

size_t process_resident_bytes(const struct process *process)
{
    char text[128] = "";
    const bool has_text = pread(process->memory_figures, text, sizeof text - 1, 0) > 0;
    const char *second_field = has_text ? strchr(text, ' ') : NULL;
    return second_field ? strtoul(second_field, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE) : 0;
}

void process_describe_end(const struct process *process, struct mishap *mishap)
{
    const int status = process->wait_status;
    const int number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    const int passed_on = WEXITSTATUS(status) - SHELL_SIGNAL_BASE;
    const bool by_shell = process->is_command && !number && passed_on > 0 && passed_on < SIGRTMIN;
    mishap_set_death(mishap, (uint32_t)(by_shell ? passed_on : number),
                     (uint32_t)WEXITSTATUS(status));
}
