/* The listener starts its own command line again for each host, and watches that from a thread. */
#include "harness/player/watcher.h"

#include <stdlib.h>
#include <windows.h>

#define PLAYER_MARK "TEXPROOF_PLAYER_HAS_HOST"

struct watched {
    socket_id connection;
    HANDLE player;
};

bool watcher_is_parent(void)
{
    WSADATA ignored;
    WSAStartup(MAKEWORD(2, 2), &ignored);
    return getenv(PLAYER_MARK) != NULL;
}

/* Unlike socket(), this gives one that is not overlapped, which ReadFile() needs. */
socket_id watcher_open_socket(int family)
{
    const socket_id id = WSASocketW(family, SOCK_STREAM, 0, NULL, 0, 0);
    if (id != INVALID_SOCKET)
        SetHandleInformation((HANDLE)id, HANDLE_FLAG_INHERIT, 0);
    return id;
}

const char *watcher_socket_error(void)
{
    static char text[32];
    if (WSAGetLastError() == WSAEADDRINUSE)
        return "Address already in use";
    snprintf(text, sizeof text, "Winsock error %d", WSAGetLastError());
    return text;
}

unsigned watcher_count_cpus(void)
{
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return system.dwNumberOfProcessors;
}

static DWORD WINAPI watch(void *user)
{
    struct watched *watched = user;
    while (WaitForSingleObject(watched->player, WATCHER_TICK_MILLISECONDS) == WAIT_TIMEOUT)
        if (host_has_left(watched->connection))
            TerminateProcess(watched->player, EXIT_FAILURE);
    DWORD status = 0;
    GetExitCodeProcess(watched->player, &status);
    CloseHandle(watched->player);
    /* A player tells of a crash as a shell does. */
    const DWORD number = status > 128 && status < 160 ? status - 128 : 0;
    report_end(watched->connection, &(struct player_end){number, status});
    free(watched);
    return 0;
}

/* Its processes end with the listener. */
static HANDLE job_of_players(void)
{
    static HANDLE job;
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
                                                       JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION};
    if (!job && (job = CreateJobObjectW(NULL, NULL)))
        SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    return job;
}

// NOLINTNEXTLINE(readability-non-const-parameter): POSIX sets it
bool watcher_start(socket_id listener, socket_id connection, int *position_file)
{
    (void)listener;
    *position_file = -1;
    STARTUPINFOW files = {.cb = sizeof files,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = (HANDLE)connection,
                          .hStdOutput = (HANDLE)connection,
                          .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION player;
    WCHAR program[4096];
    GetModuleFileNameW(NULL, program, COUNT_OF(program));
    SetEnvironmentVariableA(PLAYER_MARK, "1");
    SetHandleInformation((HANDLE)connection, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    if (!CreateProcessW(program, GetCommandLineW(), NULL, NULL, TRUE, 0, NULL, NULL, &files,
                        &player)) {
        fprintf(stderr, "cannot start a player: error %lu\n", GetLastError());
        close_socket(connection);
        return false;
    }
    SetHandleInformation((HANDLE)connection, HANDLE_FLAG_INHERIT, 0);
    AssignProcessToJobObject(job_of_players(), player.hProcess);
    CloseHandle(player.hThread);
    struct watched *watched = allocate(1, sizeof *watched);
    *watched = (struct watched){connection, player.hProcess};
    CloseHandle(CreateThread(NULL, 0, watch, watched, 0, NULL));
    return false;
}
