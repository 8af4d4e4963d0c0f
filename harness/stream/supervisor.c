#include "harness/stream/supervisor.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <sys/socket.h>

#include "cases/support/clock.h"

enum { READ_BYTES = 256 << 10 };
static const double TICK_SECONDS = 0.05, LONGEST_TICK_SECONDS = 1;
/* A driver may take longer to start or to end than a small case may take. */
static const double LEAST_START_SECONDS = 10, EXIT_SECONDS = 5;

bool supervisor_has_player(const struct supervisor *supervisor)
{
    return supervisor->process.id != 0;
}

void supervisor_kill(struct supervisor *supervisor, char output[OUTPUT_TAIL_BYTES + 1])
{
    if (supervisor_has_player(supervisor))
        process_kill(&supervisor->process);
    if (output)
        process_output_tail(&supervisor->process, output);
    process_release(&supervisor->process);
    messages_clear(&supervisor->messages);
    supervisor->hung_up = supervisor->has_settled = false;
}

static void write_stream(struct supervisor *supervisor)
{
    struct byte_queue *out = &supervisor->messages.outgoing;
    const ssize_t size = send(supervisor->process.stream, out->bytes + out->start,
                              out->end - out->start, MSG_DONTWAIT | MSG_NOSIGNAL);
    if (size >= 0)
        out->start += (size_t)size;
    else if (errno != EAGAIN && errno != EINTR)
        out->start = out->end; /* the end of the stream shows after what it still had to say */
}

/* False if there was nothing. */
static bool read_stream(struct supervisor *supervisor)
{
    struct byte_queue *in = &supervisor->messages.incoming;
    const ssize_t size =
        recv(supervisor->process.stream, byte_queue_room(in, READ_BYTES), READ_BYTES, MSG_DONTWAIT);
    if (size > 0)
        in->end += (size_t)size;
    else if (size == 0 || (errno != EAGAIN && errno != EINTR))
        supervisor->hung_up = true;
    return size > 0;
}

static void exchange_bytes(struct supervisor *supervisor)
{
    const struct byte_queue *out = &supervisor->messages.outgoing;
    struct pollfd watched[] = {
        {supervisor->process.stream, POLLIN | (out->start < out->end ? POLLOUT : 0)},
        {supervisor->process.output, POLLIN},
    };
    if (poll(watched, COUNT_OF(watched), (int)(1000 * TICK_SECONDS)) <= 0)
        return;
    if (watched[1].revents)
        process_read_output(&supervisor->process);
    if (watched[0].revents & POLLOUT)
        write_stream(supervisor);
    if (watched[0].revents & ~POLLOUT)
        read_stream(supervisor);
}

static double time_limit(const struct supervisor *supervisor)
{
    return fmax(supervisor->supervision->timeout,
                supervisor->has_settled ? 0 : LEAST_START_SECONDS);
}

static bool note_end(struct supervisor *supervisor, struct mishap *mishap)
{
    (void)suffer(mishap, MISHAP_CRASH, "broke the connection to texproof");
    if (process_await_end(&supervisor->process, EXIT_SECONDS))
        mishap->signal = process_describe_end(&supervisor->process, &mishap->reason);
    return false;
}

static bool inspect(struct supervisor *supervisor, double waited, struct mishap *mishap)
{
    const struct supervision *supervision = supervisor->supervision;
    if (is_called_off(supervision))
        return suffer(mishap, MISHAP_CANCELLED, "interrupted");
    /* A child of the driver's may hold the stream open. */
    if (process_await_end(&supervisor->process, 0) && !read_stream(supervisor))
        supervisor->hung_up = true;
    if (waited > time_limit(supervisor))
        return suffer(mishap, MISHAP_HANG, "no answer for %g s", time_limit(supervisor));
    if (supervision->memory_bytes &&
        process_resident_bytes(&supervisor->process) > supervision->memory_bytes)
        return suffer(mishap, MISHAP_CRASH, "used more than %zu MB of memory",
                      supervision->memory_bytes >> 20);
    return true;
}

static bool listen_for(struct supervisor *supervisor, struct script *script, struct mishap *mishap)
{
    double waited = 0, inspected = monotonic_seconds();
    for (;;) {
        struct error reason;
        const enum hearing hearing = messages_take(&supervisor->messages, script, &reason);
        if (hearing == HEARD_ALL)
            return true;
        if (hearing != HEARD_TOO_LITTLE) {
            (void)suffer(mishap, MISHAP_CRASH, "%s", reason.message);
            mishap->gave_up = hearing == HEARD_FAILURE;
            return false;
        }
        if (supervisor->hung_up)
            return note_end(supervisor, mishap);
        const double elapsed = monotonic_seconds() - inspected;
        if (elapsed >= TICK_SECONDS) {
            /* Time for which the run was suspended is not held against a case. */
            waited += fmin(elapsed, LONGEST_TICK_SECONDS);
            inspected += elapsed;
            if (!inspect(supervisor, waited, mishap))
                return false;
        }
        exchange_bytes(supervisor);
    }
}

bool supervisor_await(struct supervisor *supervisor, struct script *script, struct mishap *mishap)
{
    if (listen_for(supervisor, script, mishap))
        return true;
    process_kill(&supervisor->process);
    const player_address shared = *supervisor->process.position;
    const player_address position = shared ? shared : supervisor->messages.traced;
    if (script && position && !mishap->gave_up) {
        mishap->call_index = script_call_at(script, position);
        mishap->between_calls = mishap->call_index == SIZE_MAX;
    }
    supervisor_kill(supervisor, mishap->output);
    return false;
}

bool supervisor_start(struct supervisor *supervisor, const char *command, const char *spec,
                      struct mishap *mishap)
{
    struct error reason;
    if (!process_start(&supervisor->process, command, spec, supervisor->supervision, &reason))
        return suffer(mishap, MISHAP_NO_DRIVER, "%s", reason.message);
    supervisor->player_count++;
    messages_put_hello(&supervisor->messages);
    return supervisor_await(supervisor, NULL, mishap);
}

void supervisor_settle(struct supervisor *supervisor)
{
    supervisor->has_settled = true;
    supervisor->settled_bytes = process_resident_bytes(&supervisor->process);
}

void supervisor_send(struct supervisor *supervisor, struct script *script, bool traced)
{
    messages_put_script(&supervisor->messages, script, traced && !*supervisor->process.position);
    write_stream(supervisor);
}

bool supervisor_is_spent(const struct supervisor *supervisor)
{
    const size_t limit = supervisor->supervision->memory_bytes, start = supervisor->settled_bytes;
    return limit && supervisor_has_player(supervisor) &&
           process_resident_bytes(&supervisor->process) >
               (limit > start ? start + (limit - start) / 4 : 0);
}

bool supervisor_dismiss(struct supervisor *supervisor, struct mishap *mishap)
{
    if (!supervisor_has_player(supervisor))
        return true;
    messages_put_goodbye(&supervisor->messages);
    write_stream(supervisor);
    supervisor->has_settled = false;
    bool good = true;
    for (int ticks = 1; good && !process_await_end(&supervisor->process, TICK_SECONDS); ticks++)
        good = inspect(supervisor, ticks * TICK_SECONDS, mishap);
    if (good && supervisor->process.wait_status != 0)
        good = note_end(supervisor, mishap);
    supervisor_kill(supervisor, good ? NULL : mishap->output);
    return good;
}
