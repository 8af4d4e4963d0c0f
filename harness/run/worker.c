#include "harness/run/worker.h"

#include "harness/results/quoting.h"
#include "harness/results/run_json.h"
#include "harness/verdict/minimums.h"
#include "harness/verdict/sight.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

bool channel_send(int channel, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t sent = send(channel, (const char *)bytes + done, size - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return false;
        done += sent < 0 ? 0 : (size_t)sent;
    }
    return true;
}

static bool channel_receive(int channel, void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t received = read(channel, (char *)bytes + done, size - done);
        if (received == 0 || (received < 0 && errno != EINTR))
            return false;
        done += received < 0 ? 0 : (size_t)received;
    }
    return true;
}

static void send_message(int channel, json_t *message)
{
    char *line = json_dumps(message, JSON_LINE);
    json_decref(message);
    if (!line)
        _exit(EXIT_FAILURE);
    const size_t length = strlen(line);
    line[length] = '\n';
    if (!channel_send(channel, line, length + 1))
        _exit(EXIT_FAILURE);
    free(line);
}

static _Noreturn void give_up(int channel, const struct error *error)
{
    char *text = clean_line(error->message);
    send_message(channel, json_pack("{ss}", "error", text));
    free(text);
    _exit(EXIT_FAILURE);
}

static void introduce(int channel, struct session *session)
{
    const struct driver_identity *identity = session_identity(session);
    const struct ref_limits limits = session_config(session).limits;
    struct run_driver driver = {
        .adapter = clean_line(identity->adapter),
        .vendor = clean_line(identity->vendor),
        .renderer = clean_line(identity->renderer),
        .version = clean_line(identity->version),
        .extensions = clean_line(identity->extensions),
        .offered = clean_line(identity->offered),
        .precision = describe_reported_bits(&limits),
        .shortfalls = describe_shortfalls(&limits),
    };
    send_message(channel, json_pack("{so}", "driver", driver_to_json(&driver)));
    run_driver_clear(&driver);
}

static size_t peak_memory(void)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    return (size_t)usage.ru_maxrss * 1024;
}

void worker_serve(const struct attempt_rules *rules, size_t memory_limit, int channel,
                  struct whereabouts *whereabouts)
{
    struct error error;
    struct session *session = session_open(rules->driver, &error);
    if (!session)
        give_up(channel, &error);
    session_watch(session, &whereabouts->call_index);
    introduce(channel, session);
    const size_t at_start = peak_memory();
    const size_t allowance = memory_limit > at_start ? at_start + (memory_limit - at_start) / 4 : 0;

    for (uint32_t count; channel_receive(channel, &count, sizeof count) && count;) {
        struct task *tasks = allocate(count, sizeof *tasks);
        if (!channel_receive(channel, tasks, count * sizeof *tasks))
            _exit(EXIT_FAILURE);
        for (uint32_t i = 0; i < count; i++) {
            struct result result = result_empty();
            if (!attempt_case(rules, session, tasks[i], whereabouts, &result, &error))
                give_up(channel, &error);
            const bool spent = result.observed == STATUS_CRASH || peak_memory() > allowance;
            send_message(channel,
                         json_pack("{so sb}", "result", result_to_json(&result), "spent", spent));
            result_clear(&result);
            if (spent)
                _exit(EXIT_SUCCESS);
        }
        free(tasks);
    }
    /* An orderly end lets the driver save its shader cache, and profilers their data. */
    session_close(session);
    exit(EXIT_SUCCESS);
}
