#include "harness/trace/import.h"

#include <ctype.h>

#include <stdlib.h>
#include <string.h>

#include "cases/text/case_reader.h"

#include "harness/input/case_file.h"
#include "harness/recording/pass.h"
#include "harness/rewrite/state.h"
#include "harness/trace/catch_up.h"
#include "harness/trace/mend.h"
#include "reference/names.h"

enum { LONGEST_STEM = 100 };

struct analysis {
    struct liveness *liveness;
    size_t first_step_of_frame;
};

static void log_step(void *user, const struct program_call *last, size_t call_count,
                     const struct effects *effects)
{
    struct analysis *analysis = user;
    if (!last->in_frame)
        analysis->first_step_of_frame = last->step + 1;
    liveness_log(analysis->liveness, last->step, call_count, effects->items, effects->count);
}

struct writing {
    const struct needs *needs;
    size_t steps_left; /* of the needs; the next is the last of them */
    struct draft draft;
    struct call_list *client_pointers; /* since the last draw, each after its ClientActiveTexture */
    bool keeps_step, is_in_frame;
    bool has_parameters; /* of all textures, as the program has them */
    size_t draws, earlier_draws, data_bytes;
};

static void add_client_pointers(struct writing *writing)
{
    const struct call_list *pointers = writing->client_pointers;
    struct draft *draft = &writing->draft;
    if (pointers->count && ref_bound_buffer(draft->state, GL_ARRAY_BUFFER))
        draft_add(draft, &(struct ref_call){REF_OP_BindBuffer, {{GL_ARRAY_BUFFER}}});
    for (const struct ref_call *call = pointers->calls; call < pointers->calls + pointers->count;
         call++)
        if (call->op != REF_OP_ClientActiveTexture ||
            call->args[0].i != GL_TEXTURE0 + ref_status(draft->state).client_active_unit)
            draft_add(draft, call);
}

static void forget_client_pointers(struct writing *writing)
{
    if (!writing->client_pointers->count)
        return;
    call_list_destroy(writing->client_pointers);
    writing->client_pointers = call_list_create("pointers");
}

static void begin_kept_step(struct writing *writing, struct program *program, enum ref_op op)
{
    const enum ref_family family = ref_call_family(op);
    const bool meets_unbound_textures =
        writing->is_in_frame || family == REF_FAMILY_call_list || family == REF_FAMILY_call_lists ||
        family == REF_FAMILY_new_list || family == REF_FAMILY_framebuffer_texture;
    const bool takes_all = meets_unbound_textures && !writing->has_parameters;
    add_client_pointers(writing);
    catch_up(&writing->draft, program, writing->needs->objects,
             takes_all ? writing->needs->object_count : 0);
    writing->has_parameters |= takes_all;
    if (!writing->is_in_frame)
        return;
    catch_up_on_stacks(&writing->draft, program);
    gl_Finish(writing->draft.list); /* for the swap that ended the frame before */
}

static void prepare_call(void *user, struct program *program, const struct program_call *call)
{
    struct writing *writing = user;
    if (writing->is_in_frame || !call->starts_step)
        return;
    const bool is_needed =
        writing->steps_left && writing->needs->steps[writing->steps_left - 1] == call->step;
    writing->steps_left -= is_needed;
    writing->is_in_frame = call->in_frame;
    writing->keeps_step = is_needed || call->in_frame;
    if (writing->keeps_step)
        begin_kept_step(writing, program, call->call->op);
    else if (call->is_client_pointer)
        gl_ClientActiveTexture(writing->client_pointers,
                               GL_TEXTURE0 +
                                   (GLenum)ref_status(program_state(program)).client_active_unit);
}

/* Its name may come back as another object. */
static bool deletes_kept_object(const struct ref_context *state, const struct ref_call *call)
{
    const struct ref_name_use use = ref_name_use(call->op);
    if (call->op == REF_OP_DeleteLists ||
        (call->op != REF_OP_DeleteTextures && use.action != REF_NAME_DELETES))
        return false;
    for (int i = 0; i < ref_vector_length(call); i++) {
        const GLuint name = (GLuint)ref_arg_number(call, 1, i);
        if (call->op == REF_OP_DeleteTextures ? ref_has_texture(state, name)
                                              : ref_name_is_used(state, use.kind, name))
            return true;
    }
    return false;
}

/* GL refuses a BufferSubData into a buffer that is. */
static bool is_mapped(struct ref_context *state, GLuint buffer)
{
    const GLuint bound = ref_bound_buffer(state, GL_ARRAY_BUFFER);
    ref_glBindBuffer(state, GL_ARRAY_BUFFER, buffer);
    ref_glBufferSubData(state, GL_ARRAY_BUFFER, 0, 0, "");
    const bool is_refused = ref_status(state).raised_error;
    ref_glBindBuffer(state, GL_ARRAY_BUFFER, bound);
    return is_refused;
}

static bool is_too_large(const struct writing *writing)
{
    return writing->draft.list->count > MAX_CASE_CALLS || writing->data_bytes > MAX_CASE_DATA_BYTES;
}

static void keep_call(struct writing *writing, const struct ref_call *call)
{
    const int data = ref_arg_of_kind(call->op, REF_ARG_DATA);
    writing->data_bytes += data >= 0 ? call->args[data].data.size : 0;
    if (is_too_large(writing))
        return;
    /* An earlier frame's MapBuffer is not kept. */
    if (call->op == REF_OP_WriteMapping && !is_mapped(writing->draft.state, call->args[0].u))
        draft_write_without_mapping(&writing->draft, call);
    else
        draft_add(&writing->draft, call);
}

/* A binding may make a texture anew. */
static bool may_set_parameters(enum ref_op op)
{
    return ref_call_family(op) == REF_FAMILY_tex_parameter || op == REF_OP_BindTexture ||
           op == REF_OP_PopAttrib || op == REF_OP_CallList || op == REF_OP_CallLists;
}

static void write_call(void *user, const struct program_call *shown)
{
    struct writing *writing = user;
    const struct ref_call *call = shown->call;
    if (writing->keeps_step || deletes_kept_object(writing->draft.state, call))
        keep_call(writing, call);
    else if (shown->is_client_pointer)
        call_list_append(writing->client_pointers, call);
    if (!writing->keeps_step && may_set_parameters(call->op))
        writing->has_parameters = false;
    if (ref_call_role(call->op) == REF_ROLE_DRAW)
        forget_client_pointers(writing);
}

static void check_step(void *user, const struct program_call *last, size_t call_count,
                       const struct effects *effects)
{
    (void)call_count;
    struct writing *writing = user;
    bool draws = false;
    for (const struct effect *effect = effects->items; effect < effects->items + effects->count;
         effect++)
        draws |= effect->kind != EFFECT_READS && effect->object.kind == THE_WINDOW.kind &&
                 effect->parts & CONTENTS_OF(WINDOW_COLOR);
    if (!writing->keeps_step || !draws || is_too_large(writing) ||
        state_enum(writing->draft.state, GL_DRAW_FRAMEBUFFER_BINDING))
        return;
    gl_CheckDraw(writing->draft.list, last->number);
    writing->draws++;
    writing->earlier_draws += !last->in_frame;
}

static struct call_list *create_list(const char *path, const struct frame *frame)
{
    const char *file = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const size_t length = strlen(file) - strlen(".trace");
    char stem[LONGEST_STEM + 1] = "_";
    for (size_t i = 0; i < length && i < LONGEST_STEM; i++)
        stem[i] = isalnum((unsigned char)file[i]) ? (char)tolower((unsigned char)file[i]) : '_';
    char *name = format_string("trace.%s.frame%ld", stem, frame->number);
    struct call_list *list = call_list_create(name);
    free(name);
    list->width = frame->width;
    list->height = frame->height;
    list->fresh_context = true;
    return list;
}

static bool check_writing(const struct writing *writing, const char *path, long frame,
                          struct error *error)
{
    if (is_too_large(writing))
        return fail(error, "frame %ld of %s needs more than %d calls or %d MiB of data", frame,
                    path, MAX_CASE_CALLS, MAX_CASE_DATA_BYTES >> 20);
    return writing->draws > writing->earlier_draws ||
           fail(error, "frame %ld of %s draws nothing into its window", frame, path);
}

static struct call_list *write_case(const char *path, const struct needs *needs,
                                    struct import_notes *notes, struct error *error)
{
    const struct frame *frame = &notes->frame;
    struct writing writing = {
        needs,
        needs->step_count,
        {create_list(path, frame), create_case_state(frame->width, frame->height)},
        call_list_create("pointers")};
    const struct program_hooks hooks = {&writing, prepare_call, write_call, check_step};
    const bool written = program_follow(path, frame, &hooks, error) &&
                         check_writing(&writing, path, frame->number, error);
    notes->draws = writing.draws - writing.earlier_draws;
    notes->earlier_draws = writing.earlier_draws;
    notes->is_cut_short = needs->is_cut_short;
    ref_destroy(writing.draft.state);
    call_list_destroy(writing.client_pointers);
    if (written)
        return writing.draft.list;
    call_list_destroy(writing.draft.list);
    return NULL;
}

struct inspection {
    const char *path;
    const struct call_list *list;
    bool asks_for_old_colors;
};

static uint8_t *render_over(const struct call_list *list, GLfloat gray)
{
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct pass pass = pass_start(&config, list);
    ref_glClearColor(pass.context, gray, gray, gray, 1);
    ref_glClear(pass.context, GL_COLOR_BUFFER_BIT);
    ref_glClearColor(pass.context, 0, 0, 0, 0);
    for (size_t i = 0; i < list->count; i++)
        pass_run(&pass, &list->calls[i], NULL);
    const size_t size = 4 * (size_t)list->width * (size_t)list->height;
    uint8_t *pixels = memcpy(allocate(size, 1), ref_pixels(pass.context), size);
    pass_finish(&pass);
    return pixels;
}

/* Many a game never clears, and draws a sky over all that was there. `output` is whether the old
 * colours show all the same. */
static bool inspect(const void *input, void *output, struct error *error)
{
    const struct inspection *inspection = input;
    const struct call_list *list = inspection->list;
    struct error cause;

    if (!check_case(list, &cause))
        return fail(error, "%s: %s", inspection->path, cause.message);
    *(bool *)output = false;
    if (inspection->asks_for_old_colors) {
        uint8_t *dark = render_over(list, 0), *light = render_over(list, 1);
        *(bool *)output = memcmp(dark, light, 4 * (size_t)list->width * (size_t)list->height) != 0;
        free(dark);
        free(light);
    }
    return true;
}

static struct call_list *import_frame(const char *path, const struct analysis *analysis,
                                      struct allowance allowance, struct import_notes *notes,
                                      struct error *error)
{
    for (bool keeps_old_colors = false;; keeps_old_colors = true) {
        struct needs needs;
        struct call_list *written = NULL;
        if (liveness_solve(analysis->liveness, analysis->first_step_of_frame, keeps_old_colors,
                           &needs, error))
            written = write_case(path, &needs, notes, error);
        const bool asks_for_old_colors = needs.reads_old_colors && !keeps_old_colors;
        needs_clear(&needs);
        struct call_list *list = written ? mend_frame(written, path, allowance, error) : NULL;
        call_list_destroy(written);
        const struct inspection inspection = {path, list, asks_for_old_colors};
        bool shows_old_colors = false;
        const struct bounded_work work = {path, inspect, &inspection, &shows_old_colors,
                                          sizeof shows_old_colors};
        const bool is_sound = list && run_within(allowance, &work, error);
        if (is_sound && !shows_old_colors)
            return list;
        call_list_destroy(list);
        if (!is_sound)
            return NULL;
    }
}

struct call_list *trace_import(const char *operand, struct allowance allowance,
                               struct import_notes *notes, struct error *error)
{
    const bool has_number = isdigit((unsigned char)operand[strlen(operand) - 1]);
    const char *end = has_number ? strrchr(operand, ':') : operand + strlen(operand);
    char *path = format_string("%.*s", (int)(end - operand), operand);
    struct import_notes unwanted;
    notes = notes ? notes : &unwanted;
    struct analysis analysis = {0};
    struct call_list *list = NULL;
    if (frame_find(path, has_number ? strtol(end + 1, NULL, 10) : LAST_WHOLE_FRAME, &notes->frame,
                   error))
        analysis.liveness = liveness_create(error);
    if (analysis.liveness &&
        program_follow(path, &notes->frame,
                       &(struct program_hooks){&analysis, .end_step = log_step}, error))
        list = import_frame(path, &analysis, allowance, notes, error);
    liveness_destroy(analysis.liveness);
    free(path);
    return list;
}
