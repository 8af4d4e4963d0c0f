#include "harness/stream/supervision.h"

#include <signal.h>
#include <stdarg.h>

/* Windows ends a process that has crashed with a status from here on. */
static const uint32_t FIRST_EXCEPTION = 0x80000000;

void echo_output(void *user, const char *bytes, size_t size)
{
    (void)user;
    fwrite(bytes, 1, size, stderr);
}

void echo_notice(void *user, const char *line)
{
    (void)user;
    fprintf(stderr, "texproof: %s\n", line);
}

void give_notice(const struct supervision *supervision, const char *format, ...)
{
    char line[2 * sizeof(struct error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    if (supervision->hear_notice)
        supervision->hear_notice(supervision->user, line);
}

void mishap_set_death(struct mishap *mishap, uint32_t signal, uint32_t exit_status)
{
    const char *name = signal < NSIG ? sigabbrev_np((int)signal) : NULL;
    if (name && signal)
        (void)suffer(mishap, MISHAP_CRASH, "killed by SIG%s", name);
    else if (signal)
        (void)suffer(mishap, MISHAP_CRASH, "killed by signal %u", signal);
    else if (exit_status >= FIRST_EXCEPTION)
        (void)suffer(mishap, MISHAP_CRASH, "killed by exception 0x%08X", exit_status);
    else
        (void)suffer(mishap, MISHAP_CRASH, "called exit(%u)", exit_status);
    mishap->signal = (int)signal;
}

void output_tail_text(const struct output_tail *tail, char text[OUTPUT_TAIL_BYTES + 1])
{
    size_t size = tail->size;
    while (size && tail->bytes[size - 1] == '\n')
        size--;
    const char *cut = tail->size == OUTPUT_TAIL_BYTES ? memchr(tail->bytes, '\n', size) : NULL;
    for (size_t i = cut ? (size_t)(cut - tail->bytes) + 1 : 0; i < size; i++)
        *text++ = tail->bytes[i] ? tail->bytes[i] : '?';
    *text = '\0';
}
