/* Quirks of vertex arrays. */
#include "harness/triage/quirk_rules/quirk.h"

enum { FOLLOWED_DEPTH = 16 };

/* The texture coordinates come last, an array for each unit. */
static const enum ref_op pointer_ops[] = {REF_OP_VertexPointer, REF_OP_NormalPointer,
                                          REF_OP_ColorPointer, REF_OP_SecondaryColorPointer,
                                          REF_OP_TexCoordPointer};
enum {
    FIRST_COORDINATES = COUNT_OF(pointer_ops) - 1,
    ARRAY_COUNT = FIRST_COORDINATES + REF_MAX_UNITS,
};

/* The call that set each array; NULL for one that is unset or lies in a buffer. */
struct arrays {
    const struct ref_call *of[ARRAY_COUNT];
};

/* A driver that works out its arrays' formats and addresses when it hears that they have changed,
 * which a pop does not tell it. */
struct array_news {
    struct arrays current, formats_in_use, addresses_in_use;
    bool new_format, new_address;
    size_t depth;
    struct {
        bool saves_arrays;
        struct arrays arrays;
    } levels[FOLLOWED_DEPTH];
};

/* -1 if the call sets none. */
static int array_set_by(const struct step *step)
{
    if (step->call->op == REF_OP_TexCoordPointer)
        return FIRST_COORDINATES + step->status.client_active_unit;
    for (int i = 0; i < FIRST_COORDINATES; i++)
        if (step->call->op == pointer_ops[i])
            return i;
    return -1;
}

static int address_argument(const struct ref_call *call)
{
    return ref_arg_of_kind(call->op, REF_ARG_DATA);
}

static bool same_format(const struct ref_call *a, const struct ref_call *b)
{
    for (int i = 0; i < address_argument(a); i++)
        if (a->args[i].u != b->args[i].u)
            return false;
    return true;
}

static bool has_array_buffer(const struct step *step)
{
    return state_enum(step->state, GL_ARRAY_BUFFER_BINDING) != 0;
}

static void note_call(struct array_news *news, const struct step *step)
{
    const struct ref_call *call = step->call;
    const int array = array_set_by(step);
    if (array >= 0) {
        const struct ref_call *old = news->current.of[array];
        news->new_format |= !old || !same_format(old, call);
        news->new_address = true;
        news->current.of[array] = has_array_buffer(step) ? NULL : call;
    } else if (call->op == REF_OP_PushClientAttrib) {
        if (news->depth < FOLLOWED_DEPTH) {
            news->levels[news->depth].saves_arrays = call->args[0].u & GL_CLIENT_VERTEX_ARRAY_BIT;
            news->levels[news->depth].arrays = news->current;
        }
        news->depth++;
    } else if (call->op == REF_OP_PopClientAttrib && news->depth > 0) {
        if (--news->depth < FOLLOWED_DEPTH && news->levels[news->depth].saves_arrays)
            news->current = news->levels[news->depth].arrays;
    }
    /* These change which arrays the vertex program reads. */
    news->new_format |= ref_call_family(call->op) == REF_FAMILY_enable_client_state ||
                        call->op == REF_OP_Begin ||
                        (changed_groups(step) & (GL_ENABLE_BIT | GL_TEXTURE_BIT));
}

static void append_pointer(struct call_list *list, const struct step *step, int array,
                           const struct ref_call *call)
{
    const bool has_unit = array >= FIRST_COORDINATES;
    if (has_unit)
        gl_ClientActiveTexture(list, GL_TEXTURE0 + (GLenum)(array - FIRST_COORDINATES));
    call_list_append(list, call);
    if (has_unit)
        gl_ClientActiveTexture(list, state_enum(step->state, GL_CLIENT_ACTIVE_TEXTURE));
}

static void draw_with_arrays_in_use(struct rewrite *rewrite, const struct step *step)
{
    const struct array_news *news = rewrite->user;
    for (int i = 0; i < ARRAY_COUNT; i++) {
        const struct ref_call *due = news->current.of[i];
        const struct ref_call *format = news->formats_in_use.of[i];
        const struct ref_call *address = news->addresses_in_use.of[i];
        if (!due || !format || !address || (address == due && same_format(format, due)))
            continue;
        struct ref_call stale = *format;
        stale.args[address_argument(due)] = address->args[address_argument(due)];
        append_pointer(rewrite->out, step, i, &stale);
        append_pointer(rewrite->after, step, i, due);
    }
}

static enum rewrite_action keep_arrays(struct rewrite *rewrite, const struct step *step)
{
    struct array_news *news = rewrite->user;
    if (!step_takes_effect(step))
        return KEEP_CALL;
    note_call(news, step);
    if (step->call->op != REF_OP_DrawArrays && step->call->op != REF_OP_DrawElements)
        return KEEP_CALL;
    if (news->new_format)
        news->formats_in_use = news->current;
    if (news->new_format || news->new_address)
        news->addresses_in_use = news->current;
    news->new_format = news->new_address = false;
    if (!has_array_buffer(step))
        draw_with_arrays_in_use(rewrite, step);
    return KEEP_CALL;
}

static const struct quirk quirks[] = {
    {"client_pop_keeps_arrays",
     "After PopClientAttrib, draws keep the arrays of the last draw, or their sizes and types",
     keep_arrays, .memory_size = sizeof(struct array_news)},
};

const struct quirk_group array_quirks = {quirks, COUNT_OF(quirks)};
