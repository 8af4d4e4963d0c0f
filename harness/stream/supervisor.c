#include "harness/stream/supervisor.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "cases/support/clock.h"
#include "harness/stream/connection.h"

enum { READ_BYTES = 256 << 10 };
/* A driver keeps every shader that it has made, and few are ever met again. */
enum { MOST_GROWTH_BYTES = 224 << 20 };
static const double TICK_SECONDS = 0.05, LONGEST_TICK_SECONDS = 1;
/* A driver may take longer to start or to end than a small case may take. */
static const double LEAST_START_SECONDS = 10, EXIT_SECONDS = 5;
/* Between two looks at whether a player is spent. It cannot grow by much in so short a time. */
static const double WEIGHING_SECONDS = 0.005;
/* For the rest of a watcher's report, whose start may have passed for a garbled message. */
static const double REPORT_SECONDS = 0.25;

bool supervisor_has_player(const struct supervisor *supervisor)
{
    return supervisor->link != LINK_NONE;
}

static bool has_process(const struct supervisor *supervisor)
{
    return supervisor->process.id != 0;
}

size_t supervisor_most_players(const struct supervisor *supervisor)
{
    if (supervisor->link != LINK_TCP)
        return SIZE_MAX;
    return supervisor->messages.seats ? supervisor->messages.seats : 1;
}

static bool has_unsent_bytes(const struct supervisor *supervisor)
{
    const struct byte_queue *out = &supervisor->messages.outgoing;
    return supervisor_has_player(supervisor) && out->start < out->end;
}

static void write_stream(struct supervisor *supervisor)
{
    struct byte_queue *out = &supervisor->messages.outgoing;
    const ssize_t size = send(supervisor->stream, out->bytes + out->start, out->end - out->start,
                              MSG_DONTWAIT | MSG_NOSIGNAL);
    if (size >= 0)
        out->start += (size_t)size;
    else if (errno != EAGAIN && errno != EINTR)
        out->start = out->end; /* the end of the stream shows after what it still had to say */
}

/* An idle player is told goodbye, so that a port need not take each second try for a failure. */
static void disconnect(struct supervisor *supervisor)
{
    if (supervisor->scripts_under_way || !supervisor->has_settled) {
        close(supervisor->stream);
        return;
    }
    messages_put_goodbye(&supervisor->messages);
    write_stream(supervisor);
    connection_close_gently(supervisor->stream);
}

void supervisor_kill(struct supervisor *supervisor, char output[OUTPUT_TAIL_BYTES + 1])
{
    if (has_process(supervisor))
        process_kill(&supervisor->process);
    if (output)
        output_tail_text(&supervisor->process.tail, output);
    if (supervisor->link == LINK_TCP)
        disconnect(supervisor);
    process_release(&supervisor->process);
    messages_clear(&supervisor->messages);
    *supervisor =
        (struct supervisor){supervisor->supervision, .player_count = supervisor->player_count,
                            .forking = supervisor->forking};
}

void supervisor_forget_loss(struct supervisor *supervisor)
{
    supervisor->forking.is_wanted = false;
}

void supervisor_stop_forking(struct supervisor *supervisor)
{
    process_release(&supervisor->forking.forker);
    supervisor->forking = (struct forking){.has_failed = true};
}

/* False if there was nothing. */
static bool read_stream(struct supervisor *supervisor)
{
    struct byte_queue *in = &supervisor->messages.incoming;
    const ssize_t size =
        recv(supervisor->stream, byte_queue_room(in, READ_BYTES), READ_BYTES, MSG_DONTWAIT);
    if (size > 0)
        in->end += (size_t)size;
    else if (size == 0 || (errno != EAGAIN && errno != EINTR))
        supervisor->hung_up = true;
    return size > 0;
}

static void exchange_bytes(struct supervisor *supervisor)
{
    struct pollfd watched[] = {
        {supervisor->stream, POLLIN | (has_unsent_bytes(supervisor) ? POLLOUT : 0)},
        {has_process(supervisor) ? supervisor->process.output : -1, POLLIN},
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
    const struct byte_queue *unread = &supervisor->messages.incoming;
    (void)suffer(mishap, MISHAP_CRASH, "broke the connection to texproof");
    if (has_process(supervisor) && process_await_end(&supervisor->process, EXIT_SECONDS))
        process_describe_end(&supervisor->process, mishap);
    /* A watcher outlives a driver. Without one, a crash and a pulled cable look alike. */
    mishap->link_fault = supervisor->link == LINK_TCP && supervisor->messages.seats;
    if (supervisor->messages.heard_magic && unread->start < unread->end && !mishap->signal) {
        const struct error how = mishap->reason;
        error_format(&mishap->reason, "%s in the middle of a message", how.message);
    }
    return false;
}

static bool inspect(struct supervisor *supervisor, double waited, struct mishap *mishap)
{
    const struct supervision *supervision = supervisor->supervision;
    if (is_called_off(supervision))
        return suffer(mishap, MISHAP_CANCELLED, "interrupted");
    /* A child of the driver's may hold the stream open. */
    if (has_process(supervisor) && process_await_end(&supervisor->process, 0) &&
        !read_stream(supervisor))
        supervisor->hung_up = true;
    if (waited > time_limit(supervisor)) {
        const bool is_queued = supervisor->link == LINK_TCP && !supervisor->messages.greeted;
        return suffer(mishap, MISHAP_HANG, "no answer for %g s%s", time_limit(supervisor),
                      is_queued ? "; it may be no player, or busy with another host" : "");
    }
    if (supervision->memory_bytes && has_process(supervisor) &&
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
        const size_t changes = script ? script->changes_answered : 0;
        const enum hearing hearing = messages_take(&supervisor->messages, script, &reason);
        if (script && script->changes_answered > changes)
            waited = 0;
        if (hearing == HEARD_ALL)
            return true;
        if (hearing != HEARD_TOO_LITTLE) {
            (void)suffer(mishap, MISHAP_CRASH, "%s", reason.message);
            mishap->gave_up = hearing == HEARD_FAILURE;
            mishap->link_fault = hearing == HEARD_NONSENSE && supervisor->link != LINK_LOCAL;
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

/* Lets a watcher's report, if one comes, take the place of the mishap. */
static bool hear_report(struct supervisor *supervisor, struct player_end *end,
                        struct mishap *mishap)
{
    if (!supervisor->messages.seats)
        return false;
    const double deadline = monotonic_seconds() + REPORT_SECONDS;
    while (!supervisor->hung_up && monotonic_seconds() < deadline)
        exchange_bytes(supervisor);
    if (!messages_find_report(&supervisor->messages, end))
        return false;
    mishap_set_death(mishap, end->signal, end->exit_status);
    output_tail_text(&end->output, mishap->output);
    return true;
}

/* Whether an intact stream has ended, or is about to, with the watcher's report. */
static bool may_have_died(const struct supervisor *supervisor, const struct mishap *mishap)
{
    return mishap->link_fault && !supervisor->messages.player_misheard;
}

bool supervisor_await(struct supervisor *supervisor, struct script *script, struct mishap *mishap)
{
    if (has_unsent_bytes(supervisor))
        write_stream(supervisor);
    if (listen_for(supervisor, script, mishap)) {
        supervisor->scripts_under_way -= script != NULL;
        return true;
    }
    struct player_end end = {0};
    const bool reported =
        may_have_died(supervisor, mishap) && hear_report(supervisor, &end, mishap);
    if (has_process(supervisor)) {
        process_kill(&supervisor->process);
        end.position = *supervisor->process.position;
    }
    const player_address position = end.position ? end.position : supervisor->messages.traced;
    if (script && position && !mishap->gave_up) {
        mishap->call_index = script_call_at(script, position);
        mishap->between_calls = mishap->call_index == SIZE_MAX;
    }
    mishap->needs_trace = script && !position && !mishap->gave_up &&
                          supervisor->link != LINK_LOCAL && mishap->kind != MISHAP_CANCELLED;
    supervisor_kill(supervisor, reported ? NULL : mishap->output);
    supervisor->forking.is_wanted = supervisor->supervision->may_fork;
    return false;
}

/* False if the player is to be a new program. */
static bool fork_player(struct supervisor *supervisor, const char *spec_text)
{
    struct forking *forking = &supervisor->forking;
    if (forking->is_on_trial)
        supervisor_stop_forking(supervisor);
    if (!forking->is_wanted || forking->has_failed)
        return false;
    forking->is_wanted = false;
    forking->is_on_trial = (forking->forker.id || process_start_forker(&forking->forker, spec_text,
                                                                       supervisor->supervision)) &&
                           process_fork(&supervisor->process, &forking->forker);
    if (!forking->is_on_trial)
        supervisor_stop_forking(supervisor);
    return forking->is_on_trial;
}

static bool reach_player(struct supervisor *supervisor, const struct driver_spec *spec,
                         const char *spec_text, struct mishap *mishap)
{
    if (spec->adapter == &tcp_adapter) {
        supervisor->stream = connection_open(spec->path, supervisor->supervision, mishap);
        supervisor->link = supervisor->stream < 0 ? LINK_NONE : LINK_TCP;
        return supervisor_has_player(supervisor);
    }
    const char *command = spec->adapter == &exec_adapter ? spec->path : NULL;
    struct error reason;
    const bool is_forked = !command && fork_player(supervisor, spec_text);
    if (!is_forked &&
        !process_start(&supervisor->process, command, spec_text, supervisor->supervision, &reason))
        return suffer(mishap, MISHAP_NO_DRIVER, "%s", reason.message);
    supervisor->stream = supervisor->process.stream;
    supervisor->link = command ? LINK_COMMAND : LINK_LOCAL;
    return true;
}

bool supervisor_start(struct supervisor *supervisor, const struct driver_spec *spec,
                      const char *spec_text, struct mishap *mishap)
{
    if (!reach_player(supervisor, spec, spec_text, mishap))
        return false;
    supervisor->player_count++;
    messages_put_hello(&supervisor->messages);
    return supervisor_await(supervisor, NULL, mishap);
}

void supervisor_settle(struct supervisor *supervisor)
{
    supervisor->has_settled = true;
    supervisor->forking.is_on_trial = false;
    if (has_process(supervisor))
        supervisor->settled_bytes = process_resident_bytes(&supervisor->process);
}

void supervisor_send(struct supervisor *supervisor, struct script *script, bool traced)
{
    messages_put_script(&supervisor->messages, script, traced && supervisor->link != LINK_LOCAL);
    supervisor->scripts_under_way++;
    if (supervisor_has_player(supervisor) && supervisor->scripts_under_way <= SCRIPTS_IN_HAND)
        write_stream(supervisor);
}

bool supervisor_is_spent(struct supervisor *supervisor)
{
    const struct supervision *supervision = supervisor->supervision;
    const size_t limit = supervision->memory_bytes, start = supervisor->settled_bytes;
    const double now = monotonic_seconds();
    if (!limit || !has_process(supervisor) || now < supervisor->next_weighing)
        return false;
    const size_t resident = process_resident_bytes(&supervisor->process);
    /* A timed player stands for one run of a program, so it lasts as long as it safely can. */
    const bool is_spent = resident > (limit > start ? start + (limit - start) / 4 : 0) ||
                          (!supervision->timed && resident > start + MOST_GROWTH_BYTES);
    supervisor->next_weighing = is_spent ? now : now + WEIGHING_SECONDS;
    return is_spent;
}

static bool await_exit(struct supervisor *supervisor, struct mishap *mishap)
{
    bool good = true;
    for (int ticks = 1; good && !process_await_end(&supervisor->process, TICK_SECONDS); ticks++)
        good = inspect(supervisor, ticks * TICK_SECONDS, mishap);
    if (good && supervisor->process.wait_status != 0)
        good = note_end(supervisor, mishap);
    supervisor_kill(supervisor, good ? NULL : mishap->output);
    return good;
}

/* Only a watcher can say how a player on TCP has ended. */
static bool await_report(struct supervisor *supervisor, struct mishap *mishap)
{
    const double start = monotonic_seconds();
    struct player_end end = {0};
    bool good = true;
    while (good && supervisor->messages.seats && !supervisor->hung_up) {
        exchange_bytes(supervisor);
        good = inspect(supervisor, monotonic_seconds() - start, mishap);
    }
    if (good && messages_find_report(&supervisor->messages, &end) &&
        (end.signal || end.exit_status))
        good = !hear_report(supervisor, &end, mishap);
    if (good) {
        connection_close_gently(supervisor->stream);
        supervisor->link = LINK_NONE;
    }
    supervisor_kill(supervisor, NULL);
    return good;
}

bool supervisor_dismiss(struct supervisor *supervisor, struct mishap *mishap)
{
    if (!supervisor_has_player(supervisor))
        return true;
    messages_put_goodbye(&supervisor->messages);
    write_stream(supervisor);
    supervisor->has_settled = false;
    return has_process(supervisor) ? await_exit(supervisor, mishap)
                                   : await_report(supervisor, mishap);
}
