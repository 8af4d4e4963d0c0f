/* Quirks of the texture coordinates that reach the sampler. */
#include "harness/quirks/rules/quirk.h"
#include "harness/rewrite/matrices.h"
#include "reference/expansion.h"

/* A driver's record of the coordinates that it is being sent, until some other call ends it. */
struct coordinate_slots {
    struct slot {
        int room;  /* the most components so far */
        int count; /* how many it takes to be in use; this is what goes stale */
        GLdouble values[4];
    } units[REF_MAX_UNITS];
    bool has_vertices;
};

static enum rewrite_action keep_tail(struct rewrite *rewrite, const struct step *step)
{
    static const GLdouble missing[4] = {0, 0, 0, 1};
    struct coordinate_slots *slots = rewrite->user;
    const struct ref_call *call = step->call;
    const struct ref_call_info *info = ref_call_info(call->op);
    if (call->op == REF_OP_Begin ? !slots->has_vertices : info->call_class != REF_CLASS_VERTEX)
        *slots = (struct coordinate_slots){0};
    slots->has_vertices |= call->op == REF_OP_End;
    const int first = ref_call_family(call->op) == REF_FAMILY_multi_tex_coord;
    const GLenum unit = first ? call->args[0].u - GL_TEXTURE0 : 0;
    if (step->status.list_mode || unit >= REF_MAX_UNITS ||
        (!first && ref_call_family(call->op) != REF_FAMILY_tex_coord))
        return KEEP_CALL;

    struct slot *slot = &slots->units[unit];
    const int count = info->count ? info->count : info->arg_count - first;
    const bool refills = count > slot->room || count < slot->count;
    if (refills)
        slot->count = count;
    slot->room = count > slot->room ? count : slot->room;
    bool stale = false;
    for (int i = 0; i < 4; i++) {
        if (i < count)
            slot->values[i] =
                info->count ? ref_arg_number(call, first, i) : ref_arg_number(call, first + i, 0);
        else if (refills)
            slot->values[i] = missing[i];
        stale |= i >= count && slot->values[i] != missing[i];
    }
    if (!stale)
        return KEEP_CALL;
    gl_MultiTexCoord4dv(rewrite->out, GL_TEXTURE0 + unit, slot->values);
    return DROP_CALL;
}

/* What a driver knows of the texture matrices when it next looks at its state. */
struct matrix_news {
    uint64_t fresh[REF_MAX_UNITS]; /* bit n: the matrix n places below the top is yet to be seen */
    bool changed_since_push[REF_MAX_UNITS];
    bool some_matrix, other_state; /* changed since the last look */
    unsigned dropped_units;
};

static void note_matrix_call(struct matrix_news *news, enum ref_op op, int unit)
{
    uint64_t *fresh = &news->fresh[unit];
    *fresh = op == REF_OP_PushMatrix  ? (*fresh & ~UINT64_C(1)) << 1
             : op == REF_OP_PopMatrix ? *fresh >> 1
                                      : *fresh | 1;
    news->some_matrix |=
        op == REF_OP_PopMatrix ? news->changed_since_push[unit] : op != REF_OP_PushMatrix;
    news->changed_since_push[unit] = op != REF_OP_PushMatrix;
}

static void look_at_state(struct matrix_news *news)
{
    if (news->some_matrix || news->other_state)
        news->dropped_units = 0;
    for (int unit = 0; unit < REF_MAX_UNITS && news->some_matrix; unit++) {
        if (!news->other_state && !(news->fresh[unit] & 1))
            news->dropped_units |= 1U << unit;
        news->fresh[unit] &= ~UINT64_C(1);
    }
    news->some_matrix = news->other_state = false;
}

static enum rewrite_action drop_unchanged_matrices(struct rewrite *rewrite, const struct step *step)
{
    struct matrix_news *news = rewrite->user;
    const struct ref_context *state = step->state;
    const enum ref_op op = step->call->op;
    if (!step->executed && ref_draws_arrays(op))
        look_at_state(news); /* to compile them, the driver needs the arrays' state */
    if (!step_takes_effect(step))
        return KEEP_CALL;
    if (ref_call_role(op) == REF_ROLE_MATRIX && state_enum(state, GL_MATRIX_MODE) == GL_TEXTURE)
        note_matrix_call(news, op, step->status.active_unit);
    if (step_draws(step) || op == REF_OP_Clear || op == REF_OP_CheckImage ||
        op == REF_OP_CheckDraw || call_copies_framebuffer(op) ||
        ref_call_family(op) == REF_FAMILY_raster_pos)
        look_at_state(news);
    news->other_state |= (changed_groups(step) & GL_TEXTURE_BIT) || op == REF_OP_PopAttrib;
    for (int unit = 0; unit < REF_MAX_UNITS && step_draws(step); unit++)
        if (news->dropped_units >> unit & 1)
            ignore_matrix_for_call(rewrite, step, (struct matrix_stack_name){GL_TEXTURE, unit});
    return KEEP_CALL;
}

static void compare_t_in_1d(struct rewrite *rewrite, const struct step *step,
                            const struct ref_texture *texture)
{
    static const GLdouble t_into_r[16] = {[0] = 1, [5] = 1, [6] = 1, [15] = 1};
    if (texture->target == GL_TEXTURE_1D && texture_enum(texture, GL_TEXTURE_COMPARE_MODE))
        append_transform(rewrite, step, (struct matrix_stack_name){GL_TEXTURE, texture->unit},
                         t_into_r);
}

static enum rewrite_action ignore_last_row(struct rewrite *rewrite, const struct step *step)
{
    for (int unit = 0; unit < REF_MAX_UNITS && step_draws(step); unit++) {
        const struct matrix_stack_name stack = {GL_TEXTURE, unit};
        struct ref_value matrix = matrix_top(step->state, stack);
        GLdouble *top = matrix.at;
        if (top[3] == 0 && top[7] == 0 && top[11] == 0 && top[15] == 1)
            continue;
        top[3] = top[7] = top[11] = 0;
        top[15] = 1;
        override_matrix(rewrite, step, stack, top);
    }
    return KEEP_CALL;
}

const struct quirk coordinate_quirks[] = {
    {"short_texcoord_keeps_tail",
     "When short and long TexCoord calls alternate, a short one keeps the rest of the long one",
     keep_tail, .memory_size = sizeof(struct coordinate_slots)},
    {"unchanged_matrix_dropped",
     "When only texture matrices change between draws, those that are not new are dropped",
     drop_unchanged_matrices, .sees_into_lists = true, .memory_size = sizeof(struct matrix_news)},
    {"shadow_1d_compares_t", "A 1D depth texture is compared with t in place of r",
     .for_each_texture = compare_t_in_1d},
    {"matrix_leaves_q", "The row of a texture matrix that gives q is ignored", ignore_last_row,
     .sees_into_lists = true},
    {0},
};
