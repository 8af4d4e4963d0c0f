/* A frame of a program as a workload: its calls without their checks, and then those that give the
 * next round the state that the first one met. */
#include <string.h>
#include <strings.h>

#include "bench/workloads/workload.h"
#include "harness/recording/pass.h"
#include "harness/trace/catch_up.h"
#include "harness/verdict/exact.h"

/* What a frame needs in order to leave the same picture each time, from the least. */
enum remedy {
    REMEDY_NONE,
    REMEDY_CLEAR,     /* it draws over what the frame before has left */
    REMEDY_REHEARSAL, /* it also uses textures or buffers that it changes later */
    REMEDY_COUNT,
};

struct building {
    const struct call_list *frame;
    size_t start; /* of the frame's own calls */
    enum remedy remedy;
    struct workload workload;
    struct draft draft; /* of the workload's list */
};

/* A stretch can hold no query, and so no MapBuffer. */
static void add_calls(struct building *building, size_t first, size_t end)
{
    for (const struct ref_call *call = building->frame->calls + first;
         call < building->frame->calls + end; call++)
        if (call->op == REF_OP_WriteMapping)
            draft_write_without_mapping(&building->draft, call);
        else if (!call_is_observed(call))
            draft_add(&building->draft, call);
}

static void add_round(struct building *building, struct program *program_at_start)
{
    if (building->remedy >= REMEDY_CLEAR)
        gl_Clear(building->draft.list, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    add_calls(building, building->start, building->frame->count);
    catch_up_on_stacks(&building->draft, program_at_start);
}

static void add_all(void *user, struct program *program, const struct program_call *shown)
{
    struct building *building = user;
    if (shown->number != building->start)
        return;
    add_calls(building, 0, building->start);
    if (building->remedy >= REMEDY_REHEARSAL)
        add_round(building, program);
    begin_stretch(&building->workload);
    add_round(building, program);
    end_stretch(&building->workload, UNIT_FRAMES, 1);
}

static size_t find_start(const struct call_list *frame)
{
    for (size_t i = 0; i + 1 < frame->count; i++)
        if (frame->calls[i].op == REF_OP_Finish)
            return i + 1;
    return 0;
}

static struct workload build_frame(const struct call_list *frame, enum remedy remedy)
{
    struct building building = {frame, find_start(frame), remedy, {call_list_create_like(frame)}};
    building.draft =
        (struct draft){building.workload.list, create_case_state(frame->width, frame->height)};
    /* The program need only be followed as far as the start. */
    struct call_list set_up = *frame;
    set_up.count = building.start + 1;
    program_follow_list(&set_up, &(struct program_hooks){&building, add_all});
    ref_destroy(building.draft.state);
    gl_CheckDraw(building.workload.list, 0);
    return building.workload;
}

static uint64_t play_stretch(struct pass *pass, const struct workload *workload)
{
    for (size_t i = workload->first; i < workload->end; i++)
        pass_run(pass, &workload->list->calls[i], NULL);
    struct recording picture = {0};
    pass_run(pass, &(struct ref_call){REF_OP_CheckImage}, &picture);
    const uint64_t digest = recording_digest(&picture);
    recording_clear(&picture);
    return digest;
}

static bool is_repeatable(const struct workload *workload)
{
    const struct ref_config config = ref_default_config(0, 0);
    struct pass pass = pass_start(&config, workload->list);
    for (size_t i = 0; i < workload->first; i++)
        pass_run(&pass, &workload->list->calls[i], NULL);
    const uint64_t once = play_stretch(&pass, workload);
    const int depth = ref_status(pass.context).attribute_depth;
    const bool repeats = play_stretch(&pass, workload) == once && !ref_overrun(pass.context) &&
                         !ref_pending_error(pass.context) &&
                         ref_status(pass.context).attribute_depth == depth;
    pass_finish(&pass);
    return repeats;
}

bool catalog_add_frame(struct catalog *catalog, const struct call_list *frame, struct error *error)
{
    if (strlen(frame->name) >= sizeof catalog->entries->name)
        return fail(error, "the name %s is too long for a workload", frame->name);
    for (size_t i = 0; i < catalog->count; i++)
        if (strcasecmp(catalog->entries[i].name, frame->name) == 0)
            return fail(error, "two workloads have the name %s", frame->name);
    for (enum remedy remedy = 0; frame->count && remedy < REMEDY_COUNT; remedy++) {
        const struct workload workload = build_frame(frame, remedy);
        if (is_repeatable(&workload)) {
            catalog_add(catalog, NULL, NULL, "%s", frame->name);
            catalog->entries[catalog->count - 1].ready = workload;
            return true;
        }
        call_list_destroy(workload.list);
    }
    return fail(
        error,
        "%s cannot be timed: each time that its calls are repeated, they have another result",
        frame->name);
}
