#include "harness/stream/forker.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness/stream/preload.h"
#include "harness/stream/process.h"

enum { MOST_LIST_BYTES = 64 << 10 };

/* Where a player lists its libraries; -1 once that is done. */
static int list_file = -1;

/* One byte, and the files that go with it. */
struct request {
    char byte;
    struct iovec data;
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(struct player_files))];
};

static struct msghdr message_for(struct request *request)
{
    *request = (struct request){.data = {&request->byte, 1}};
    return (struct msghdr){.msg_iov = &request->data,
                           .msg_iovlen = 1,
                           .msg_control = request->control,
                           .msg_controllen = sizeof request->control};
}

bool forker_request(int forker, struct player_files files)
{
    struct request request;
    const struct msghdr message = message_for(&request);
    struct cmsghdr *header = CMSG_FIRSTHDR(&message);
    *header = (struct cmsghdr){
        .cmsg_len = CMSG_LEN(sizeof files), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};
    memcpy(CMSG_DATA(header), &files, sizeof files);
    return sendmsg(forker, &message, MSG_DONTWAIT | MSG_NOSIGNAL) == 1;
}

enum forker_reply forker_hear(int forker, int *number)
{
    const ssize_t size = recv(forker, number, sizeof *number, MSG_DONTWAIT);
    if (size == sizeof *number)
        return FORKER_REPLIED;
    return size < 0 && (errno == EAGAIN || errno == EINTR) ? FORKER_SILENT : FORKER_GONE;
}

static bool take_request(int host, struct player_files *files)
{
    struct request request;
    struct msghdr message = message_for(&request);
    const struct cmsghdr *header =
        recvmsg(host, &message, MSG_CMSG_CLOEXEC) == 1 ? CMSG_FIRSTHDR(&message) : NULL;
    if (!header || header->cmsg_len != CMSG_LEN(sizeof *files))
        return false;
    memcpy(files, CMSG_DATA(header), sizeof *files);
    return true;
}

static void reply(int host, int number)
{
    send(host, &number, sizeof number, MSG_NOSIGNAL);
}

/* The next two are -1 if they cannot tell. */
static int count_entries(const char *path)
{
    DIR *folder = opendir(path);
    if (!folder)
        return -1;
    int count = 0;
    for (const struct dirent *entry; (entry = readdir(folder));)
        count += entry->d_name[0] != '.';
    closedir(folder);
    return count;
}

static int count_shared_mappings(void)
{
    FILE *maps = fopen("/proc/self/maps", "re");
    if (!maps)
        return -1;
    int count = 0;
    for (char access[5]; fscanf(maps, "%*s %4s%*[^\n]", access) == 1;)
        count += access[1] == 'w' && access[3] == 's';
    fclose(maps);
    return count;
}

/* False if that left anything which a player would lack or would share with the next, or which
 * would hide a player's end. */
static bool load_listed_libraries(void)
{
    static char list[MOST_LIST_BYTES];
    if (list_file < 0 || pread(list_file, list, sizeof list - 1, 0) <= 0)
        return true;
    close(list_file);
    list_file = -1;
    const int file_count = count_entries("/proc/self/fd");
    preload_libraries(list);
    fflush(NULL);
    struct sigaction on_child;
    sigaction(SIGCHLD, NULL, &on_child);
    const bool minds_children = on_child.sa_handler != SIG_DFL || waitpid(-1, NULL, WNOHANG) >= 0;
    return !minds_children && count_entries("/proc/self/task") == 1 &&
           count_entries("/proc/self/fd") == file_count && count_shared_mappings() == 0;
}

void forker_note_libraries(void)
{
    if (list_file < 0)
        return;
    preload_write_list(list_file);
    close(list_file);
    list_file = -1;
}

/* Gives its wait status. The signals must be blocked. */
static int await_player(pid_t player, const sigset_t *signals)
{
    int status = 0;
    while (!reap_if_ended(player, &status))
        if (sigwaitinfo(signals, NULL) == SIGTERM)
            kill(player, SIGKILL);
    return status;
}

int forker_serve(void)
{
    /* Libraries are to find the standard files as in a player. */
    const int host = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (!freopen("/dev/null", "r", stdin) || dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
        _exit(EXIT_FAILURE);
    list_file = memfd_create("libraries", MFD_CLOEXEC);
    sigset_t signals, usual;
    sigemptyset(&signals);
    sigaddset(&signals, SIGCHLD);
    sigaddset(&signals, SIGTERM);
    sigprocmask(SIG_BLOCK, &signals, &usual);
    const pid_t forker = getpid();
    for (struct player_files files; take_request(host, &files);) {
        /* A SIGTERM for the last player may have come after its end. */
        while (sigtimedwait(&signals, NULL, &(struct timespec){0}) > 0)
            continue;
        const pid_t player = load_listed_libraries() ? fork() : -1;
        if (player < 0)
            break;
        if (player == 0)
            become_dependant(forker, files);
        close(files.stream);
        close(files.output);
        if (player == 0) {
            close(host);
            sigprocmask(SIG_SETMASK, &usual, NULL);
            return files.position;
        }
        close(files.position);
        reply(host, player);
        reply(host, await_player(player, &signals));
    }
    _exit(EXIT_SUCCESS); /* past the destructors of a driver that has never started */
}
