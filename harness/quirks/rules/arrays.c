/* Quirks of vertex arrays. */
#include "harness/quirks/rules/quirk.h"
#include "reference/expansion.h"

/* The texture coordinates come last, an array for each unit. */
static const GLenum pointers[] = {GL_VERTEX_ARRAY_POINTER,    GL_NORMAL_ARRAY_POINTER,
                                  GL_COLOR_ARRAY_POINTER,     GL_SECONDARY_COLOR_ARRAY_POINTER,
                                  GL_FOG_COORD_ARRAY_POINTER, GL_TEXTURE_COORD_ARRAY_POINTER};
enum {
    FIRST_COORDINATES = COUNT_OF(pointers) - 1,
    ARRAY_COUNT = FIRST_COORDINATES + REF_MAX_UNITS,
};

/* A driver that works out its arrays' formats and addresses when it hears that they have changed,
 * which a pop does not tell it. */
struct array_news {
    struct ref_array formats_in_use[ARRAY_COUNT], addresses_in_use[ARRAY_COUNT];
    bool new_format, new_address;
};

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

/* NULL for an array that is unset or lies in a buffer. */
static const void *client_address(const struct ref_array *array)
{
    return array->buffer ? NULL : array->pointer.args[address_argument(&array->pointer)].data.bytes;
}

static void note_call(struct array_news *news, const struct step *step)
{
    const struct ref_call *call = step->call;
    const struct ref_state *row = ref_state_set_by(call, NULL);
    if (row && address_argument(call) >= 0) {
        const struct ref_array old = ref_array(step->state, row, step->status.client_active_unit);
        news->new_format |= !client_address(&old) || !same_format(&old.pointer, call);
        news->new_address = true;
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

static void draw_with_array_in_use(struct rewrite *rewrite, const struct step *step, int array)
{
    struct array_news *news = rewrite->user;
    const int kind = array < FIRST_COORDINATES ? array : FIRST_COORDINATES;
    const struct ref_array due =
        ref_array(step->state, ref_state_named(pointers[kind], 0), array - kind);
    struct ref_array *format = &news->formats_in_use[array];
    struct ref_array *address = &news->addresses_in_use[array];
    if (news->new_format)
        *format = due;
    if (news->new_format || news->new_address)
        *address = due;
    if (state_enum(step->state, GL_ARRAY_BUFFER_BINDING) || !client_address(&due) ||
        !client_address(format) || !client_address(address) ||
        (client_address(address) == client_address(&due) &&
         same_format(&format->pointer, &due.pointer)))
        return;
    const int arg = address_argument(&due.pointer);
    struct ref_call stale = format->pointer;
    stale.args[arg] = address->pointer.args[arg];
    append_pointer(rewrite->out, step, array, &stale);
    append_pointer(rewrite->after, step, array, &due.pointer);
}

static enum rewrite_action keep_arrays(struct rewrite *rewrite, const struct step *step)
{
    struct array_news *news = rewrite->user;
    if (!step_takes_effect(step))
        return KEEP_CALL;
    note_call(news, step);
    if (!ref_draws_arrays(step->call->op))
        return KEEP_CALL;
    for (int array = 0; array < ARRAY_COUNT; array++)
        draw_with_array_in_use(rewrite, step, array);
    news->new_format = news->new_address = false;
    return KEEP_CALL;
}

const struct quirk array_quirks[] = {
    {"client_pop_keeps_arrays",
     "After PopClientAttrib, draws keep the arrays of the last draw, or their sizes and types",
     keep_arrays, .memory_size = sizeof(struct array_news)},
    {0},
};
