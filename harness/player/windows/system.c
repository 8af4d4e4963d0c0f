#include "harness/player/system.h"

#include <fcntl.h>
#include <io.h>
#include <signal.h>
#include <stdlib.h>
#include <windows.h>

/* Windows charges all of it to the paging file at once, so it is no more than a 32-bit player's. */
enum { MEMORY_BYTES = 256 << 20 };

/* A driver may use another C runtime than the player's, with files and habits of its own. */
static const char *const runtime_names[] = {"msvcrt.dll", "ucrtbase.dll"};

#define IN_RUNTIME(runtime, name)                                                                  \
    ((__typeof__(&name))(void (*)(void))GetProcAddress(runtime, #name))

/* As a shell tells of a death by a signal, since an exception's code does not fit in the byte that
 * Wine and ssh pass on. Whatever a driver does at its exit is skipped. */
static void end_as_by_signal(int posix_number)
{
    TerminateProcess(GetCurrentProcess(), (UINT)(128 + posix_number));
}

static void end_by_abort(int number)
{
    enum { POSIX_SIGABRT = 6 };
    (void)number;
    end_as_by_signal(POSIX_SIGABRT);
}

static LONG WINAPI end_by_exception(EXCEPTION_POINTERS *exception)
{
    /* Static, and with no stdio: the stack may be at its end, and a lock may be held. */
    static char module_name[MAX_PATH], line[2 * MAX_PATH];
    const EXCEPTION_RECORD *record = exception->ExceptionRecord;
    HMODULE module = NULL;
    if (GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, record->ExceptionAddress,
                           &module))
        GetModuleFileNameA(module, module_name, sizeof module_name - 1);
    const int length =
        wsprintfA(line, "exception 0x%08lX at %s+0x%IX\n", record->ExceptionCode, module_name,
                  (uintptr_t)record->ExceptionAddress - (uintptr_t)module);
    WriteFile(GetStdHandle(STD_ERROR_HANDLE), line, (DWORD)length, &(DWORD){0}, NULL);
    end_as_by_signal(SIGSEGV); /* whose number is the same everywhere */
    return EXCEPTION_EXECUTE_HANDLER;
}

/* A dialog about a crash or an assertion would wait for a click that never comes. */
static void forbid_dialogs(const HMODULE runtimes[COUNT_OF(runtime_names)])
{
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
    SetUnhandledExceptionFilter(end_by_exception);
    for (size_t i = 0; i < COUNT_OF(runtime_names); i++)
        if (runtimes[i]) {
            IN_RUNTIME(runtimes[i], _set_error_mode)(_OUT_TO_STDERR);
            IN_RUNTIME(runtimes[i], signal)(SIGABRT, end_by_abort);
        }
}

static FILE *open_copy(HANDLE handle, const char *mode)
{
    HANDLE self = GetCurrentProcess(), copy;
    if (!DuplicateHandle(self, handle, self, &copy, 0, FALSE, DUPLICATE_SAME_ACCESS))
        return NULL;
    const int file = _open_osfhandle((intptr_t)copy, _O_BINARY | _O_NOINHERIT);
    return file < 0 ? NULL : _fdopen(file, mode);
}

static bool redirect(HMODULE runtime)
{
    const int nothing = IN_RUNTIME(runtime, _open)("NUL", _O_RDWR);
    /* What a driver printed last must not die with it. Only the universal runtime has this. */
    __typeof__(&__acrt_iob_func) standard_file = IN_RUNTIME(runtime, __acrt_iob_func);
    for (unsigned file = 1; standard_file && file <= 2; file++)
        IN_RUNTIME(runtime, setvbuf)(standard_file(file), NULL, _IONBF, 0);
    return IN_RUNTIME(runtime, _dup2)(nothing, 0) == 0 &&
           (IN_RUNTIME(runtime, _dup2)(2, 1) == 0 || IN_RUNTIME(runtime, _dup2)(nothing, 1) == 0);
}

bool system_take_standard_files(FILE **input, FILE **output)
{
    HMODULE runtimes[COUNT_OF(runtime_names)];
    for (size_t i = 0; i < COUNT_OF(runtimes); i++)
        runtimes[i] = LoadLibraryA(runtime_names[i]);
    forbid_dialogs(runtimes);
    setvbuf(stderr, NULL, _IONBF, 0);

    const HANDLE old[] = {GetStdHandle(STD_INPUT_HANDLE), GetStdHandle(STD_OUTPUT_HANDLE)};
    *input = open_copy(old[0], "rb");
    *output = open_copy(old[1], "wb");
    /* Each runtime closes them, and the second would hit whatever had got their numbers. */
    for (size_t i = 0; i < COUNT_OF(old); i++)
        SetHandleInformation(old[i], HANDLE_FLAG_PROTECT_FROM_CLOSE,
                             HANDLE_FLAG_PROTECT_FROM_CLOSE);
    bool ok = *input && *output;
    for (size_t i = 0; i < COUNT_OF(runtimes); i++)
        ok = ok && (!runtimes[i] || redirect(runtimes[i]));
    return ok && SetStdHandle(STD_INPUT_HANDLE, (HANDLE)_get_osfhandle(0)) && // NOLINT(perf*)
           SetStdHandle(STD_OUTPUT_HANDLE, GetStdHandle(STD_ERROR_HANDLE));
}

void system_reserve_memory(struct texproof_port *port)
{
    for (uint32_t size = MEMORY_BYTES; size && !port->memory; size /= 2) {
        port->memory = VirtualAlloc(NULL, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
        port->memory_size = port->memory ? size : 0;
    }
}

/* No host runs on Windows. */
volatile uint32_t *system_share_word(int file)
{
    (void)file;
    return NULL;
}
