/* A case is sent on the assumption that those before it go as planned. Where one kills the player
 * or spoils the context after all, the answers to the later ones are dropped, and they are sent
 * again.
 */
#include "harness/replay/session.h"

#include <stdlib.h>

#include "harness/driver/checkup.h"
#include "harness/replay/alpha_view.h"
#include "harness/replay/lowering.h"
#include "harness/replay/needs.h"
#include "harness/replay/scaffolding.h"
#include "harness/replay/view.h"

enum {
    BATCH = 3, /* cases that are best built and sent together */
    LOCAL_WINDOW = SCRIPTS_IN_HAND + BATCH,
    MOST_BYTES = 16 << 20, /* of the scripts and recordings that are under way */
    LINK_RETRIES = 2,      /* of one case; what fails more often than that is the case's doing */
    WARY_CASES = 256,      /* are traced after a death, since deaths come in runs */
    SEASONED_CASES = 32,   /* after so many, a context has shaders that are worth keeping */
    MOST_JOBS = SESSION_MOST_CASES + 3, /* the last case may bring three more with it */
};

/* In this order. The trial of blending comes only before an alpha view. */
enum job_role { JOB_CASE, JOB_BLENDING_TRIAL, JOB_ALPHA_VIEW, JOB_PLAIN_VIEW };

struct job {
    const struct call_list *list;
    bool traced;
    struct call_list *owned; /* the same as `list`, if that is the job's own */
    bool is_replaced;        /* its scaffolding */
    enum job_role role;
    const struct call_list *viewed; /* the case of a view */
    bool held; /* its script is the caller's work, and cannot be written again */
    bool unsupported;
    struct error reason;      /* why it is */
    bool may_wait, postponed; /* then it counts as unsupported too */
    struct lowering lowering;
    struct context_plan context_before;
    struct recording recording;
    struct script *calls, *trials; /* that have been sent and not answered, or NULL */
    size_t bytes;
};

struct session {
    struct driver *driver;
    struct storage_table storage; /* all that the driver has said so far */
    struct job jobs[MOST_JOBS];
    size_t first, count;
    size_t sent;   /* of those */
    size_t window; /* the most to have sent; it starts anew at 1 whenever cases are sent in vain */
    size_t bytes;
    bool spent;            /* the player is to get no more */
    size_t wary_cases;     /* that are yet to be traced */
    size_t last_player;    /* see session_last_player() */
    struct mishap absence; /* of the driver, if a traced try has met it; for the next case */
    enum { BLENDING_UNTRIED, BLENDING_WORKS, BLENDING_FAILS } blending;
};

static struct job *job_at(struct session *session, size_t place)
{
    return &session->jobs[(session->first + place) % MOST_JOBS];
}

static size_t widest_window(const struct session *session)
{
    return session->driver->spec.adapter->open ? LOCAL_WINDOW : SESSION_MOST_CASES;
}

static struct session *session_for(struct driver *driver)
{
    struct session *session = allocate(1, sizeof *session);
    session->driver = driver;
    session->window = 1;
    return session;
}

struct session *session_open(const char *spec, const struct supervision *supervision,
                             struct error *error)
{
    struct driver *driver = driver_open(spec, supervision, error);
    return driver ? session_for(driver) : NULL;
}

struct session *session_copy(const struct session *session, const struct supervision *supervision)
{
    return session_for(driver_copy(session->driver, supervision));
}

const struct driver *session_driver(const struct session *session)
{
    return session->driver;
}

size_t session_last_player(const struct session *session)
{
    return session->last_player;
}

/* Leaves it as it was submitted. */
static void unsend(struct session *session, struct job *job)
{
    script_destroy(job->calls);
    script_destroy(job->trials);
    job->calls = job->trials = NULL;
    usage_clear(&job->lowering.usage);
    recording_clear(&job->recording);
    session->bytes -= job->bytes;
    job->bytes = 0;
}

/* Gives the script up once its answers have come. True if there is none. */
static bool await(struct session *session, struct script **script, struct mishap *mishap)
{
    struct supervisor *supervisor = &session->driver->supervisor;
    const bool answered = !*script || supervisor_await(supervisor, *script, mishap);
    script_destroy(*script);
    *script = NULL;
    return answered;
}

/* Takes back all that has been sent after the first job's calls. */
static void rewind_jobs(struct session *session)
{
    struct mishap ignored;
    bool alive = supervisor_has_player(&session->driver->supervisor);
    for (size_t i = 0; i < session->sent; i++) {
        struct job *job = job_at(session, i);
        alive = alive && await(session, &job->calls, &ignored) &&
                await(session, &job->trials, &ignored);
        if (i > 0)
            unsend(session, job);
    }
    session->sent = session->sent > 0;
    session->window = 1;
    session->driver->context.state = CONTEXT_SPOILT;
    /* A player with one context gets a new one by starting again, unless that has been seen to
     * fail. */
    session->spent |=
        session->driver->has_one_context &&
        session->driver->supervisor.messages.traits.abilities & PLAYER_CONTEXT_IS_UNUSED;
}

static void drop_first(struct session *session)
{
    unsend(session, job_at(session, 0));
    call_list_destroy(job_at(session, 0)->owned);
    session->first++;
    session->count--;
    session->sent -= session->sent > 0;
}

void session_restart(struct session *session)
{
    supervisor_kill(&session->driver->supervisor, NULL);
    while (session->count)
        drop_first(session);
    session->spent = false;
    supervisor_forget_loss(&session->driver->supervisor);
}

bool session_retire(struct session *session, struct mishap *mishap)
{
    session->spent = false;
    supervisor_forget_loss(&session->driver->supervisor);
    return supervisor_dismiss(&session->driver->supervisor, mishap);
}

void session_close(struct session *session)
{
    if (!session)
        return;
    session_restart(session);
    supervisor_stop_forking(&session->driver->supervisor);
    driver_close(session->driver);
    storage_table_clear(&session->storage);
    free(session);
}

static struct script *send_script(struct session *session, bool traced)
{
    struct script *script = session->driver->script;
    session->driver->script = NULL;
    supervisor_send(&session->driver->supervisor, script, traced);
    return script;
}

static void send_trials(struct session *session, struct job *job)
{
    script_destroy(job->trials);
    job->trials = lower_storage_trials(session->driver, &session->storage, &job->recording)
                      ? send_script(session, false)
                      : NULL;
}

static bool begin_job(struct session *session, struct job *job)
{
    job->context_before = session->driver->context;
    job->unsupported =
        !lowering_begin(&job->lowering, session->driver, job->list, &job->recording, &job->reason);
    return !job->unsupported;
}

static void take_back(struct session *session, struct job *job)
{
    session->driver->context = job->context_before;
    if (session->driver->script->sent_size)
        session->driver->context.state = CONTEXT_SPOILT;
    job->unsupported = true;
}

/* If the player has no room for the script, the job is unsupported after all. */
static bool fits(struct session *session, struct job *job)
{
    const struct script *script = session->driver->script;
    if (script_footprint(script) <= script->traits.memory_size)
        return true;
    take_back(session, job);
    return fail(&job->reason, "needs %llu KB in the player, which has %u KB",
                (unsigned long long)(script_footprint(script) + 1023) >> 10,
                script->traits.memory_size >> 10);
}

/* Whether the script that has just been written replaces or spoils a context worth keeping. One
 * that is too large is not: it is about to be replaced anyway. */
static bool wastes_context(const struct session *session, const struct job *job)
{
    const struct context_plan *before = &job->context_before, *after = &session->driver->context;
    return before->cases >= SEASONED_CASES && before->state != CONTEXT_SPOILT &&
           !before->oversized_cases && (!after->cases || after->state == CONTEXT_SPOILT);
}

/* The next job to be sent, with the views that follow it. */
static void postpone(struct session *session, struct job *job)
{
    take_back(session, job);
    job->postponed = true;
    for (size_t i = session->sent + 1; i < session->count && job_at(session, i)->role != JOB_CASE;
         i++)
        job_at(session, i)->unsupported = true;
}

static void finish_job(struct session *session, struct job *job)
{
    lowering_end(&job->lowering);
    if (!fits(session, job))
        return;
    if (session->driver->has_one_context && session->driver->context.state == CONTEXT_SPOILT) {
        take_back(session, job);
        error_format(&job->reason, "the driver lacks a call that would put its one context back");
        return;
    }
    if (job->may_wait && wastes_context(session, job)) {
        postpone(session, job);
        return;
    }
    session->driver->context.cases++;
    job->traced |= session->wary_cases > 0;
    job->calls = send_script(session, job->traced);
    send_trials(session, job);
    job->bytes = job->calls->size;
    for (size_t i = 0; i < job->recording.count; i++)
        job->bytes += job->recording.observations[i].size;
    session->bytes += job->bytes;
}

static void send_waiting_jobs(struct session *session)
{
    while (session->sent < session->count && session->sent < session->window &&
           session->bytes < MOST_BYTES) {
        struct job *job = job_at(session, session->sent);
        if (!job->unsupported) {
            if (session->spent || !supervisor_has_player(&session->driver->supervisor))
                return;
            if (begin_job(session, job)) {
                lowering_add(&job->lowering, 0, job->list->count);
                finish_job(session, job);
            }
        }
        session->sent++;
    }
}

bool session_runs_low(const struct session *session)
{
    return session->count <= session->window / 2 || session->count + BATCH <= session->window;
}

bool session_has_room(const struct session *session)
{
    return session->count < session->window && session->bytes < MOST_BYTES;
}

static struct job *add_job(struct session *session, const struct call_list *list, bool traced)
{
    const struct driver *driver = session->driver;
    struct job *job = job_at(session, session->count++);
    *job = (struct job){list, traced};
    job->unsupported = (driver->spec.adapter != &reference_adapter || driver->lacks.any) &&
                       !driver_supports(driver, list, &job->reason);
    return job;
}

static struct job *add_replaced_job(struct session *session, const struct call_list *list,
                                    bool traced)
{
    struct call_list *replaced = replace_scaffolding(session->driver, list);
    struct job *job = add_job(session, replaced ? replaced : list, traced);
    job->owned = replaced;
    job->is_replaced = replaced != NULL;
    return job;
}

/* Takes the list over. */
static struct job *add_follower(struct session *session, enum job_role role, struct call_list *list,
                                bool traced)
{
    struct job *job = add_replaced_job(session, list, traced);
    job->role = role;
    if (job->is_replaced)
        call_list_destroy(list);
    else
        job->owned = list;
    return job;
}

void session_submit(struct session *session, const struct call_list *list, bool traced,
                    bool may_wait)
{
    struct job *job = add_replaced_job(session, list, traced);
    job->may_wait = may_wait;
    const bool is_supported = !job->unsupported;
    const bool wants_alpha = is_supported && hides_alpha(&session->driver->limits) &&
                             session->blending != BLENDING_FAILS;
    struct call_list *view = wants_alpha ? alpha_view_of(list) : NULL;
    if (view && session->blending == BLENDING_UNTRIED)
        add_follower(session, JOB_BLENDING_TRIAL, blending_trial(), false);
    if (view)
        add_follower(session, JOB_ALPHA_VIEW, view, traced)->viewed = list;
    view = is_supported ? view_of(VIEW_PLAIN, list) : NULL;
    if (view)
        add_follower(session, JOB_PLAIN_VIEW, view, traced)->viewed = list;
    send_waiting_jobs(session);
}

/* No script may be under way. */
static bool ready_player(struct session *session, struct mishap *mishap)
{
    if (session->absence.kind != MISHAP_NONE) {
        *mishap = session->absence;
        session->absence.kind = MISHAP_NONE;
        return false;
    }
    if (session->spent)
        session_retire(session, mishap); /* a fault in that shows again at the last player's end */
    if (driver_start(session->driver))
        return true;
    /* That a forked player does not start says nothing against the driver. */
    if (session->driver->supervisor.forking.is_on_trial && driver_start(session->driver))
        return true;
    *mishap = session->driver->mishap;
    return false;
}

/* What the case's own calls of GetError have shown. */
static unsigned findings_in(const struct recording *recording)
{
    unsigned findings = 0;
    for (size_t i = 0; i < recording->count; i++) {
        const GLuint result = recording->observations[i].result;
        findings |= result == GL_CONTEXT_LOST    ? FOUND_LOST
                    : result == GL_OUT_OF_MEMORY ? FOUND_SPOILT
                                                 : 0;
    }
    return findings;
}

/* False, with no player left, if the findings allow no verdict. */
static bool check_findings(struct session *session, struct mishap *mishap)
{
    struct driver *driver = session->driver;
    struct error reason;
    if (context_is_sound(driver, &reason))
        return true;
    (void)suffer(mishap, driver->findings & FOUND_OTHER_DRIVER ? MISHAP_NO_DRIVER : MISHAP_CRASH,
                 "%s", reason.message);
    supervisor_kill(&driver->supervisor, mishap->output);
    return false;
}

static bool hear_job(struct session *session, struct job *job, struct mishap *mishap)
{
    struct driver *driver = session->driver;
    driver->findings = 0;
    if (!await(session, &job->calls, mishap))
        return false;
    driver->findings |= findings_in(&job->recording);
    if (!check_findings(session, mishap))
        return false;
    if (driver->findings & FOUND_SPOILT) {
        rewind_jobs(session);
        if (!ready_player(session, mishap))
            return false;
        send_trials(session, job);
    } else {
        const size_t widest = widest_window(session);
        session->window = 2 * session->window < widest ? 2 * session->window : widest;
    }
    driver->findings = 0;
    if (!await(session, &job->trials, mishap) || !check_findings(session, mishap))
        return false;
    for (size_t i = 0; i < job->recording.storage.count; i++)
        *storage_table_add(&session->storage, job->recording.storage.entries[i].kind) =
            job->recording.storage.entries[i];
    if (driver->findings & FOUND_SPOILT)
        rewind_jobs(session);
    return true;
}

/* Ends the first job, and is false. */
static bool give_up(struct session *session, struct mishap *mishap)
{
    const struct job *job = job_at(session, 0);
    if (job->unsupported)
        (void)suffer(mishap, job->postponed ? MISHAP_POSTPONED : MISHAP_UNSUPPORTED, "%s",
                     job->reason.message);
    else
        rewind_jobs(session);
    drop_first(session);
    return false;
}

static bool try_job(struct session *session, struct job *job, struct mishap *mishap)
{
    if (!session->sent && !job->unsupported && !ready_player(session, mishap))
        return false;
    send_waiting_jobs(session);
    return !job->unsupported && hear_job(session, job, mishap);
}

/* After a mishap, so on a new player. */
static bool retry_job(struct session *session, struct job *job, struct mishap *mishap)
{
    rewind_jobs(session);
    unsend(session, job);
    session->sent = 0;
    job->traced = true;
    return try_job(session, job, mishap);
}

static bool try_despite_link(struct session *session, struct job *job, struct mishap *mishap)
{
    bool heard = try_job(session, job, mishap);
    for (int i = 0;
         !heard && !job->unsupported && !job->held && mishap->link_fault && i < LINK_RETRIES; i++) {
        give_notice(session->driver->supervisor.supervision,
                    "the link failed at %s (%s); sending it again", job->list->name,
                    mishap->reason.message);
        heard = retry_job(session, job, mishap);
    }
    return heard;
}

/* Adds the call to the mishap, if a traced try stops too. The mishap stands either way. */
static void find_fatal_call(struct session *session, struct job *job, struct mishap *mishap)
{
    struct mishap again = {MISHAP_NONE};
    session->wary_cases = WARY_CASES;
    if (job->traced || job->held)
        return;
    if (retry_job(session, job, &again)) {
        supervisor_kill(&session->driver->supervisor, NULL);
    } else if (again.kind == MISHAP_NO_DRIVER) {
        session->absence = again;
    } else if (again.kind == mishap->kind) {
        mishap->call_index = again.call_index;
        mishap->between_calls = again.between_calls;
    }
    job->unsupported = false; /* whatever the new player makes of it */
}

static bool collect_job(struct session *session, struct recording *recording, struct mishap *mishap)
{
    struct job *job = job_at(session, 0);
    const bool heard = try_despite_link(session, job, mishap);
    session->last_player = session->driver->supervisor.player_count;
    session->wary_cases -= session->wary_cases > 0;
    if (!heard && !job->unsupported && mishap->needs_trace)
        find_fatal_call(session, job, mishap);
    if (!heard)
        return give_up(session, mishap);
    if (job->is_replaced)
        credit_replaced_uploads(&job->recording.storage);
    *recording = job->recording;
    job->recording = (struct recording){0};
    drop_first(session);
    session->spent = session->spent || supervisor_is_spent(&session->driver->supervisor);
    return true;
}

static bool comes_next(struct session *session, enum job_role role)
{
    return session->count && job_at(session, 0)->role == role;
}

/* What has been sent must be heard, but need not be sent for that. */
static void discard_if_next(struct session *session, enum job_role role)
{
    if (!comes_next(session, role))
        return;
    struct recording recording = {0};
    struct mishap ignored;
    if (session->sent)
        collect_job(session, &recording, &ignored);
    else
        drop_first(session);
    recording_clear(&recording);
}

/* False if the run cannot go on. Any other mishap only speaks against the driver's blending. */
static bool collect_blending_trial(struct session *session, struct mishap *mishap)
{
    struct recording recording = {0};
    const bool heard = collect_job(session, &recording, mishap);
    if (!heard && (mishap->kind == MISHAP_NO_DRIVER || mishap->kind == MISHAP_CANCELLED))
        return false;
    session->blending =
        heard && passes_blending_trial(&recording) ? BLENDING_WORKS : BLENDING_FAILS;
    recording_clear(&recording);
    return true;
}

/* A view that the driver cannot be given is no mishap of the case. */
static bool collect_view(struct session *session, enum view view, struct recording *recording,
                         struct mishap *mishap)
{
    const struct call_list *viewed = job_at(session, 0)->viewed;
    struct recording played = {0};
    if (collect_job(session, &played, mishap)) {
        recording->views[view] = allocate(1, sizeof played);
        *recording->views[view] = played;
        return true;
    }
    mishap->view = view;
    if (mishap->call_index != SIZE_MAX)
        mishap->call_index = view_origin(view, viewed, mishap->call_index);
    return mishap->kind == MISHAP_UNSUPPORTED;
}

bool session_collect(struct session *session, struct recording *recording, struct mishap *mishap)
{
    bool heard = collect_job(session, recording, mishap);
    const size_t player = session->last_player;
    if (heard && comes_next(session, JOB_BLENDING_TRIAL))
        heard = collect_blending_trial(session, mishap);
    if (heard && session->blending == BLENDING_WORKS && comes_next(session, JOB_ALPHA_VIEW))
        heard = collect_view(session, VIEW_ALPHA, recording, mishap);
    discard_if_next(session, JOB_BLENDING_TRIAL);
    discard_if_next(session, JOB_ALPHA_VIEW);
    if (heard && comes_next(session, JOB_PLAIN_VIEW))
        heard = collect_view(session, VIEW_PLAIN, recording, mishap);
    discard_if_next(session, JOB_PLAIN_VIEW);
    if (heard || !mishap->view)
        session->last_player = player;
    if (!heard)
        recording_clear(recording);
    return heard;
}

bool session_replay(struct session *session, const struct call_list *list,
                    struct recording *recording, struct mishap *mishap)
{
    session_submit(session, list, true, false);
    return session_collect(session, recording, mishap);
}

struct script *session_hold(struct session *session, const struct call_list *list,
                            struct mishap *mishap)
{
    struct job *job = add_job(session, list, false);
    if (job->unsupported || !ready_player(session, mishap) || !begin_job(session, job)) {
        give_up(session, mishap);
        return NULL;
    }
    job->held = true;
    session->sent = 1;
    return session->driver->script;
}

void session_add_calls(struct session *session, size_t first, size_t end)
{
    lowering_add(&job_at(session, 0)->lowering, first, end);
}

void session_send_part(struct session *session)
{
    if (fits(session, job_at(session, 0)))
        supervisor_send(&session->driver->supervisor, session->driver->script, false);
}

bool session_await_part(struct session *session, struct mishap *mishap)
{
    struct driver *driver = session->driver;
    driver->findings = 0;
    return (!job_at(session, 0)->unsupported &&
            supervisor_await(&driver->supervisor, driver->script, mishap) &&
            check_findings(session, mishap)) ||
           give_up(session, mishap);
}

bool session_release(struct session *session, struct recording *recording, struct mishap *mishap)
{
    finish_job(session, job_at(session, 0));
    return session_collect(session, recording, mishap);
}
