#include "harness/run/process.h"

#include "harness/run/clock.h"
#include "harness/run/worker.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { READ_BYTES = 64 << 10, MAX_MESSAGE_BYTES = 16 << 20, MAX_LOG_BYTES = 1 << 20 };
/* A process that is stuck in the kernel, as after a GPU hang, may never end. */
static const double KILL_SECONDS = 5;

static void write_to_file(const char *path, int flags, const void *bytes, size_t size)
{
    const int file = open(path, O_WRONLY | O_CLOEXEC | flags, 0666);
    if (file >= 0) {
        /* Nothing depends on these writes. */
        (void)!write(file, bytes, size);
        close(file);
    }
}

static void set_up_child(pid_t parent, int output)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    /* In a group of its own, Ctrl-C does not reach it and so cannot pass for a crash. */
    setpgid(0, 0);
    static const int handled[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(handled); i++)
        signal(handled[i], SIG_DFL);
    /* If memory runs out, the kernel is to take a worker and not the run. */
    write_to_file("/proc/self/oom_score_adj", 0, "1000", 4);

    const int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    dup2(nothing, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    /* What a driver printed last must not die with it in a buffer. */
    setvbuf(stdout, NULL, _IONBF, 0);
}

bool process_start(struct process *process, const struct attempt_rules *rules, size_t memory_limit,
                   struct error *error)
{
    struct whereabouts *whereabouts =
        mmap(NULL, sizeof *whereabouts, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    int channel[2] = {-1, -1};
    int output[2] = {-1, -1};
    const pid_t parent = getpid();
    pid_t id = -1;
    if (whereabouts != MAP_FAILED &&
        socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, channel) == 0 &&
        pipe2(output, O_CLOEXEC) == 0) {
        whereabouts->call_index = SIZE_MAX;
        signal(SIGCHLD, SIG_DFL);
        fflush(NULL);
        id = fork();
    }
    if (id == 0) {
        close(channel[0]);
        close(output[0]);
        set_up_child(parent, output[1]);
        worker_serve(rules, memory_limit, channel[1], whereabouts);
    }
    const int reason = errno;
    close(channel[1]);
    close(output[1]);
    if (id < 0) {
        close(channel[0]);
        close(output[0]);
        if (whereabouts != MAP_FAILED)
            munmap(whereabouts, sizeof *whereabouts);
        return fail(error, "cannot start a worker: %s", strerror(reason));
    }
    fcntl(output[0], F_SETFL, O_NONBLOCK);
    *process = (struct process){
        .id = id, .channel = channel[0], .output = output[0], .whereabouts = whereabouts};
    return true;
}

void process_send_job(struct process *process, const struct task *tasks, size_t count)
{
    /* A failure shows as the end of the channel, after what the worker still had to say. */
    const uint32_t header = (uint32_t)count;
    if (channel_send(process->channel, &header, sizeof header))
        channel_send(process->channel, tasks, count * sizeof *tasks);
}

void process_read_channel(struct process *process)
{
    const size_t kept = process->received_end - process->received_start;
    if (kept + READ_BYTES > process->received_capacity) {
        process->received_capacity = 2 * (kept + READ_BYTES);
        process->received = reallocate(process->received, process->received_capacity, 1);
    }
    memmove(process->received, process->received + process->received_start, kept);
    const ssize_t size = recv(process->channel, process->received + kept, READ_BYTES, MSG_DONTWAIT);
    process->received_start = 0;
    process->received_end = kept + (size > 0 ? (size_t)size : 0);
    if (size == 0 || (size < 0 && errno != EAGAIN && errno != EINTR) || kept > MAX_MESSAGE_BYTES)
        process->hung_up = true;
}

json_t *process_take_message(struct process *process)
{
    const size_t size = process->received_end - process->received_start;
    if (!size)
        return NULL;
    const char *start = process->received + process->received_start;
    const char *end = memchr(start, '\n', size);
    if (!end)
        return NULL;
    process->received_start += (size_t)(end - start) + 1;
    json_t *message = json_loadb(start, (size_t)(end - start), 0, NULL);
    if (!message) {
        process->hung_up = true;
        process->received_start = process->received_end;
    }
    return message;
}

static void log_output(struct output_log *log, const char *bytes, size_t size)
{
    if (!*log->folder || log->size >= MAX_LOG_BYTES)
        return;
    char *path = format_string("%s/driver.log", *log->folder);
    write_to_file(path, O_CREAT | O_APPEND, bytes, size);
    log->size += size;
    if (log->size >= MAX_LOG_BYTES) {
        static const char notice[] = "\n[texproof: the rest is left out]\n";
        write_to_file(path, O_APPEND, notice, sizeof notice - 1);
    }
    free(path);
}

static void keep_tail(struct process *process, const char *bytes, size_t size)
{
    const size_t added = size < OUTPUT_TAIL_BYTES ? size : OUTPUT_TAIL_BYTES;
    const size_t room = OUTPUT_TAIL_BYTES - added;
    const size_t kept = process->tail_size < room ? process->tail_size : room;
    memmove(process->tail, process->tail + process->tail_size - kept, kept);
    memcpy(process->tail + kept, bytes + size - added, added);
    process->tail_size = kept + added;
}

void process_read_output(struct process *process, struct output_log *log)
{
    if (process->output < 0)
        return;
    char bytes[READ_BYTES]; /* all that a pipe holds */
    const ssize_t size = read(process->output, bytes, sizeof bytes);
    if (size > 0) {
        keep_tail(process, bytes, (size_t)size);
        log_output(log, bytes, (size_t)size);
    } else if (size == 0) {
        close(process->output);
        process->output = -1;
    }
}

static bool has_ended(struct process *process)
{
    siginfo_t info = {0};
    if (process->ended || waitid(P_PID, (id_t)process->id, &info, WEXITED | WNOHANG | WNOWAIT) != 0)
        return true;
    if (!info.si_pid)
        return false;
    /* Until it is reaped its id cannot be reused, so the group is certainly still its own. */
    kill(-process->id, SIGKILL);
    waitpid(process->id, &process->wait_status, 0);
    process->ended = true;
    return true;
}

bool process_await_end(struct process *process, double seconds, struct output_log *log)
{
    const double deadline = monotonic_seconds() + seconds;
    for (;;) {
        const bool ended = has_ended(process);
        process_read_output(process, log);
        if (ended || monotonic_seconds() >= deadline)
            return ended;
        nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
    }
}

void process_kill(struct process *process, struct output_log *log)
{
    if (!has_ended(process))
        kill(process->id, SIGKILL);
    process_await_end(process, KILL_SECONDS, log);
    process->ended = true;
}

void process_release(struct process *process, struct output_log *log)
{
    if (!process->id)
        return;
    process_kill(process, log);
    close(process->channel);
    if (process->output >= 0)
        close(process->output);
    munmap(process->whereabouts, sizeof *process->whereabouts);
    free(process->received);
    *process = (struct process){0};
}

size_t process_resident_bytes(const struct process *process)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/statm", process->id);
    char text[128] = "";
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return 0;
    const bool has_text = read(file, text, sizeof text - 1) > 0;
    close(file);
    const char *second_field = has_text ? strchr(text, ' ') : NULL;
    return second_field ? strtoul(second_field, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE) : 0;
}

char *process_describe_end(const struct process *process)
{
    if (!WIFSIGNALED(process->wait_status))
        return format_string("called exit(%d)", WEXITSTATUS(process->wait_status));
    const int number = WTERMSIG(process->wait_status);
    const char *name = sigabbrev_np(number);
    return name ? format_string("killed by SIG%s", name)
                : format_string("killed by signal %d", number);
}

char *process_output_tail(const struct process *process)
{
    size_t size = process->tail_size;
    while (size && process->tail[size - 1] == '\n')
        size--;
    if (!size)
        return NULL;
    const char *cut =
        process->tail_size == OUTPUT_TAIL_BYTES ? memchr(process->tail, '\n', size) : NULL;
    const size_t start = cut ? (size_t)(cut - process->tail) + 1 : 0;
    char *text = allocate(size - start + 1, 1);
    for (size_t i = start; i < size; i++)
        text[i - start] = process->tail[i] ? process->tail[i] : '?';
    return text;
}
