/* Finding rows of the state table: by their names, and by the calls that set them. */
#include "reference/raster/fragment_state.h"
#include "reference/variables.h"

/* Rows that have the same key, linked in the table's order. */
enum { KEY_COUNT = 1021 }; /* a prime, over which GL's runs of names spread evenly */
_Static_assert((int)REF_FAMILY_COUNT <= KEY_COUNT, "a family is its own key");

struct chains {
    const struct ref_state *first[KEY_COUNT];
    const struct ref_state *next[REF_MAX_STATES]; /* by the index of the row before */
};

static struct chains by_family, by_name;

static void prepend(struct chains *chains, size_t key, const struct ref_state *row)
{
    chains->next[row_index(row)] = chains->first[key];
    chains->first[key] = row;
}

static size_t key_of(GLenum name)
{
    return name % KEY_COUNT;
}

/* 101 puts it before a program's own constructors. */
__attribute__((constructor(101))) static void chain_rows(void)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (size_t i = count; i-- > 0;) {
        prepend(&by_family, ref_call_family(rows[i].setter), &rows[i]);
        prepend(&by_name, key_of(rows[i].name), &rows[i]);
    }
}

const struct ref_state *ref_state_named(GLenum name, GLenum qualifier)
{
    const struct ref_state *row = by_name.first[key_of(name)];
    while (row && (row->name != name || row->qualifier != qualifier))
        row = by_name.next[row_index(row)];
    return row;
}

const struct ref_state *ref_matrix_state(GLenum mode)
{
    const struct ref_state *row = by_family.first[ref_call_family(REF_OP_LoadMatrixf)];
    while (row && row->target != mode)
        row = by_family.next[row_index(row)];
    return row;
}

/* Material has a name for two faces, and one for two colours. */
static bool names_row(const struct ref_call *call, int pname, const struct ref_state *row)
{
    const GLenum name = call->args[pname].u;
    const GLenum qualifier = call->args[0].u;
    if (row->setter != REF_OP_Materialfv)
        return name == row->name && (!row->qualifier || qualifier == row->qualifier);
    return (qualifier == row->qualifier || qualifier == GL_FRONT_AND_BACK) &&
           (name == row->name ||
            (name == GL_AMBIENT_AND_DIFFUSE && IS_ONE_OF(row->name, GL_AMBIENT, GL_DIFFUSE)));
}

static bool names_target(GLenum given, GLenum target)
{
    return given == target || (given == GL_FRONT_AND_BACK && IS_ONE_OF(target, GL_FRONT, GL_BACK));
}

/* `pname` is the argument that names a row, or -1. */
static bool sets_row(const struct ref_call *call, int pname, const struct ref_state *row)
{
    const bool named = pname >= 0 ? names_row(call, pname, row)
                                  : !row->target || names_target(call->args[0].u, row->target);
    return named && ref_call_family(row->setter) == ref_call_family(call->op) &&
           is_separate_spelling(row->setter) == names_separate_rows(call);
}

const struct ref_state *ref_state_set_by(const struct ref_call *call,
                                         const struct ref_state *previous)
{
    const enum ref_family family = ref_call_family(call->op);
    if (!by_family.first[family] || ref_call_role(call->op) != REF_ROLE_STATE)
        return NULL;
    const int pname = is_switch(call->op) ? 0 : ref_arg_of_kind(call->op, REF_ARG_PNAME);
    const bool gives_rows_name = pname >= 0 && family != REF_FAMILY_material;
    const struct chains *chains = gives_rows_name ? &by_name : &by_family;
    const size_t key = gives_rows_name ? key_of(call->args[pname].u) : family;
    const struct ref_state *row = previous ? chains->next[row_index(previous)] : chains->first[key];
    while (row && !sets_row(call, pname, row))
        row = chains->next[row_index(row)];
    return row;
}
