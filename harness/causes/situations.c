#include "harness/causes/situations.h"

#include <stdlib.h>

#include "harness/causes/state_facts.h"
#include "harness/recording/recording.h"
#include "harness/rewrite/rewrite.h"

struct survey {
    const struct call_list *list;
    size_t first, last; /* the calls whose situations are wanted */
    bool draws_only;
    situation_visitor *visit;
    void *user;
    size_t visit_count;

    struct fact_list calls;     /* of the whole case */
    struct fact_list between;   /* what happened since the draw before */
    struct fact_list unchecked; /* and since the GetError before */
    struct fact_list *uploads;  /* for each texture, by its serial number */
    size_t texture_count;
    struct fact_list situation, scratch;
    bool op_seen[REF_OP_COUNT];
    struct unit_snapshot snapshots[REF_MAX_UNITS]; /* at each unit's latest draw */
    size_t draw_count;
    bool same_as_last_draw;
    fact last_primitive;
    const struct ref_call *rejected; /* the first call that raised an error since a GetError */
    const struct ref_call *previous; /* other than a vertex call; NULL after a GetError */
};

static void visit_situation(struct survey *survey)
{
    survey->visit(survey->user, &survey->situation);
    survey->visit_count++;
}

static void start_situation(struct survey *survey)
{
    survey->situation.count = 0;
    fact_list_add_all(&survey->situation, &survey->calls);
}

static struct fact_list *uploads_of(struct survey *survey, const struct ref_texture *texture)
{
    if (texture->serial >= survey->texture_count) {
        const size_t count = 2 * texture->serial + 1;
        survey->uploads = reallocate(survey->uploads, count, sizeof *survey->uploads);
        while (survey->texture_count < count)
            survey->uploads[survey->texture_count++] = (struct fact_list){0};
    }
    return &survey->uploads[texture->serial];
}

static void add_texture(struct survey *survey, const struct ref_texture *texture)
{
    add_texture_facts(&survey->situation, texture);
    fact_list_add_all(&survey->situation, uploads_of(survey, texture));
}

/* A driver may keep a setting from the draw before, or keep one for all units. */
static void add_changes(struct survey *survey, const struct ref_texture *texture)
{
    struct unit_snapshot now;
    take_snapshot(&now, texture);
    add_differences(&survey->situation, FACT_CHANGED, &now, &survey->snapshots[texture->unit]);
    survey->snapshots[texture->unit] = now;
    if (texture->unit == 0)
        return;
    const struct ref_texture first_texture = {.context = texture->context,
                                              .target = ref_enabled_target(texture->context, 0)};
    struct unit_snapshot first;
    take_snapshot(&first, &first_texture);
    add_differences(&survey->situation, FACT_UNLIKE_UNIT_0, &now, &first);
}

static void survey_draw(struct survey *survey, const struct step *step)
{
    start_situation(survey);
    fact_list_add_all(&survey->situation, &survey->between);
    add_trait(&survey->situation, TRAIT_IMAGE, true);
    add_trait(&survey->situation, TRAIT_LATER_DRAW, survey->draw_count > 0);
    add_draw_facts(&survey->situation, step);
    const size_t shared_count = survey->situation.count;
    const size_t visit_count = survey->visit_count;
    for (struct ref_texture texture = {0}; next_drawn_texture(step, &texture);) {
        survey->situation.count = shared_count;
        add_unit_facts(&survey->situation, step->state, texture.unit);
        add_texture(survey, &texture);
        add_changes(survey, &texture);
        visit_situation(survey);
    }
    if (survey->visit_count == visit_count)
        visit_situation(survey);
}

static void note_draw(struct survey *survey, const struct step *step)
{
    const fact primitive = make_fact(FACT_CALL, step->call->op, 0, step->call->args[0].u);
    if (step->index >= survey->first &&
        (!survey->same_as_last_draw || primitive != survey->last_primitive)) {
        survey_draw(survey, step);
        survey->same_as_last_draw = true;
        survey->last_primitive = primitive;
    }
    for (struct ref_texture texture = {0};
         step->index < survey->first && next_drawn_texture(step, &texture);)
        take_snapshot(&survey->snapshots[texture.unit], &texture);
    survey->between.count = 0;
    survey->draw_count++;
}

GLenum call_subject(const struct ref_call *call)
{
    const int name = ref_arg_of_kind(call->op, REF_ARG_PNAME);
    if (name >= 0)
        return call->args[name].u;
    const GLint array_or_map = call_integer(call, "array", call_integer(call, "map", 0));
    return (GLenum)call_integer(call, "cap", array_or_map);
}

/* A case that expects an error asks for it at once. */
static void add_checked_call(struct survey *survey)
{
    const struct ref_call *call = survey->rejected ? survey->rejected : survey->previous;
    fact_list_add(&survey->situation, make_fact(FACT_CHECKED, call->op, 0, 0));
    fact_list_add(&survey->situation, make_fact(FACT_CHECKED, call->op, 0, call_subject(call)));
}

static void survey_query(struct survey *survey, const struct step *step)
{
    const struct ref_texture texture = addressed_texture(step->state, step->call);
    start_situation(survey);
    add_query_facts(&survey->situation, step);
    if (texture.target)
        add_texture(survey, &texture);
    if (!texture.target || step->call->op == REF_OP_GetError)
        fact_list_add_all(&survey->situation, &survey->unchecked);
    if (step->call->op == REF_OP_GetError && survey->previous && step->index < survey->list->count)
        add_checked_call(survey);
    visit_situation(survey);
}

static void note_upload(struct survey *survey, const struct step *step)
{
    const struct ref_texture texture = addressed_texture(step->state, step->call);
    survey->scratch.count = 0;
    add_upload_facts(&survey->scratch, step);
    for (size_t i = 0; i < survey->scratch.count; i++) {
        fact_list_add_new(&survey->unchecked, survey->scratch.items[i]);
        if (texture.target)
            fact_list_add_new(uploads_of(survey, &texture), survey->scratch.items[i]);
    }
}

static void note_argument(struct survey *survey, enum argument argument, GLuint value)
{
    fact_list_add_new(&survey->calls, make_fact(FACT_ARGUMENT, argument, 0, value));
}

static void note_attachment(struct survey *survey, const struct ref_call *call)
{
    const GLenum face = (GLenum)call_integer(call, "texture_target", 0);
    if (is_later_face(face))
        note_argument(survey, ARGUMENT_ATTACHED_FACE, face);
    add_trait(&survey->calls, TRAIT_ATTACHED_LEVEL, call_integer(call, "level", 0) > 0);
    add_trait(&survey->calls, TRAIT_ATTACHED_LAYER, call_integer(call, "layer", 0) > 0);
}

static void note_state_call(struct survey *survey, const struct step *step)
{
    const enum ref_op op = step->call->op;
    const GLenum subject = call_subject(step->call);
    survey->same_as_last_draw = false;
    if (subject)
        fact_list_add_new(&survey->calls, make_fact(FACT_CALL, op, 0, subject));
    if (step->from_list)
        fact_list_add_new(&survey->calls, make_fact(FACT_LISTED, op, 0, 0));
    if (survey->draw_count) {
        fact_list_add_new(&survey->between, make_fact(FACT_CALL_BETWEEN, op, 0, 0));
        /* add_changes() knows which settings of a texture or a unit have really changed. */
        const bool is_followed = ref_call_family(op) == REF_FAMILY_tex_parameter ||
                                 ref_call_family(op) == REF_FAMILY_tex_env;
        if (subject)
            fact_list_add_new(&survey->between, is_followed
                                                    ? make_fact(FACT_CALL_BETWEEN, op, 0, subject)
                                                    : make_fact(FACT_CHANGED, subject, 0, 0));
    }
    const union ref_arg *args = step->call->args;
    if (is_upload(op) || ref_call_role(op) == REF_ROLE_BUILD_MIPMAPS) {
        note_upload(survey, step);
    } else if (op == REF_OP_TexCoordPointer) {
        note_argument(survey, ARGUMENT_ARRAY_SIZE, args[0].u);
        note_argument(survey, ARGUMENT_ARRAY_TYPE, args[1].u);
    } else if (ref_call_family(op) == REF_FAMILY_framebuffer_texture) {
        note_attachment(survey, step->call);
    } else if (op == REF_OP_PushAttrib && ref_enum_info(REF_GROUP_BITS, args[0].u)) {
        note_argument(survey, ARGUMENT_PUSHED, args[0].u);
    }
}

static bool gives_q(enum ref_op op)
{
    return ref_arg_named(op, "q") >= 0 ||
           (ref_call_info(op)->count == 4 && (ref_call_family(op) == REF_FAMILY_tex_coord ||
                                              ref_call_family(op) == REF_FAMILY_multi_tex_coord));
}

static void note_op(struct survey *survey, enum ref_op op)
{
    if (survey->op_seen[op])
        return;
    survey->op_seen[op] = true;
    fact_list_add(&survey->calls, make_fact(FACT_CALL, op, 0, 0));
    add_trait(&survey->calls, TRAIT_Q_COORDINATE, gives_q(op));
}

/* The calls between a Begin and its End belong to the draw that the Begin starts. */
static void note_vertex_calls(struct survey *survey, size_t begin)
{
    const struct call_list *list = survey->list;
    for (size_t i = begin + 1; i < list->count && list->calls[i].op != REF_OP_End; i++)
        if (!call_is_observed(&list->calls[i]))
            note_op(survey, list->calls[i].op);
}

static bool survey_step(void *user, const struct step *step)
{
    struct survey *survey = user;
    const enum ref_op op = step->call->op;
    const enum ref_call_class call_class = ref_call_info(op)->call_class;
    if (step->index > survey->last)
        return false;
    if (call_class == REF_CLASS_CHECK)
        return true;
    if (!survey->rejected && ref_pending_error(step->state) != GL_NO_ERROR)
        survey->rejected = survey->previous;
    if (call_class == REF_CLASS_QUERY) {
        if (ref_call_role(op) == REF_ROLE_BUILD_MIPMAPS)
            note_state_call(survey, step);
        if (step->index >= survey->first && !survey->draws_only)
            survey_query(survey, step);
        if (op == REF_OP_GetError) {
            survey->unchecked.count = 0;
            survey->rejected = NULL;
        }
        survey->previous = op == REF_OP_GetError ? NULL : step->call;
        return true;
    }

    if (call_class != REF_CLASS_VERTEX)
        survey->previous = step->call;
    note_op(survey, op);
    if (op == REF_OP_CallLists)
        note_argument(survey, ARGUMENT_LIST_NAME_TYPE, (GLuint)call_integer(step->call, "type", 0));
    if (step_draws(step)) {
        if (op == REF_OP_Begin && !step->from_list)
            note_vertex_calls(survey, step->index);
        note_draw(survey, step);
    } else if (step->executed && call_class != REF_CLASS_VERTEX) {
        note_state_call(survey, step);
    }
    return true;
}

/* Drivers queue draws, so a crash in a draw or a check may come from any draw since the last check.
 */
static size_t first_suspect(const struct call_list *list, size_t failing_index)
{
    size_t first = failing_index;
    while (first > 0 && ref_call_info(list->calls[first - 1].op)->call_class != REF_CLASS_CHECK)
        first--;
    return first;
}

static bool is_part_of_drawing(enum ref_op op)
{
    const enum ref_call_class call_class = ref_call_info(op)->call_class;
    return call_class == REF_CLASS_CHECK || call_class == REF_CLASS_VERTEX ||
           ref_call_role(op) == REF_ROLE_DRAW;
}

void visit_situations(const struct call_list *list, size_t failing_index, situation_visitor *visit,
                      void *user)
{
    struct survey survey = {.list = list, .last = failing_index, .visit = visit, .user = user};
    if (failing_index != SIZE_MAX) {
        survey.draws_only =
            failing_index < list->count && is_part_of_drawing(list->calls[failing_index].op);
        survey.first = survey.draws_only ? first_suspect(list, failing_index) : failing_index;
    }
    track_list(list, NULL, survey_step, &survey);
    if (!survey.visit_count) {
        start_situation(&survey);
        fact_list_add_all(&survey.situation, &survey.unchecked);
        visit_situation(&survey);
    }

    for (size_t i = 0; i < survey.texture_count; i++)
        fact_list_clear(&survey.uploads[i]);
    free(survey.uploads);
    fact_list_clear(&survey.calls);
    fact_list_clear(&survey.between);
    fact_list_clear(&survey.unchecked);
    fact_list_clear(&survey.situation);
    fact_list_clear(&survey.scratch);
}
