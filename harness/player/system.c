#include "harness/player/system.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

bool system_take_standard_files(FILE **input, FILE **output)
{
    *input = fdopen(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1), "rb");
    *output = fdopen(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1), "wb");
    return *input && *output && freopen("/dev/null", "r", stdin) &&
           dup2(STDERR_FILENO, STDOUT_FILENO) >= 0;
}

/* As much address space as is to be had. Only what a case touches becomes memory. */
void system_reserve_memory(struct texproof_port *port)
{
    for (uint32_t size = sizeof(void *) > 4 ? 1U << 31 : 1U << 28; size && !port->memory;
         size /= 2) {
        void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        port->memory = memory == MAP_FAILED ? NULL : memory;
        port->memory_size = port->memory ? size : 0;
    }
}

volatile uint32_t *system_share_word(int file)
{
    void *word = mmap(NULL, sizeof(uint32_t), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    return word == MAP_FAILED ? NULL : word;
}
