#include "cases/naming.h"

#include <stdlib.h>

enum {
    /* Far above the names that drivers generate. None is ever taken into use. */
    UNUSED_NAME = 0x7E000000,
    UNUSED_NAME_MASK = 0xFFFFFF,
    MOST_GENERATED = 1 << 16,
    MOST_WATCHED_CALLS = 1 << 20,
};

/* The kind of name that a query gives, or REF_NAME_KINDS. */
static enum ref_name_kind answered_kind(const struct ref_call *call)
{
    if (call->op == REF_OP_GetFramebufferAttachmentParameteriv)
        return call->args[2].u == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME ? REF_NAMES_RENDERBUFFER
                                                                        : REF_NAME_KINDS;
    if (ref_call_family(call->op) != REF_FAMILY_get)
        return REF_NAME_KINDS;
    const GLenum name = call->args[0].u;
    if (name == GL_LIST_INDEX)
        return REF_NAMES_LIST;
    if (name == GL_DRAW_FRAMEBUFFER_BINDING || name == GL_READ_FRAMEBUFFER_BINDING)
        return REF_NAMES_FRAMEBUFFER;
    if (name == GL_RENDERBUFFER_BINDING)
        return REF_NAMES_RENDERBUFFER;
    const bool is_buffer =
        (name >= GL_ARRAY_BUFFER_BINDING && name <= GL_FOG_COORD_ARRAY_BUFFER_BINDING) ||
        name == GL_PIXEL_PACK_BUFFER_BINDING || name == GL_PIXEL_UNPACK_BUFFER_BINDING;
    return is_buffer ? REF_NAMES_BUFFER : REF_NAME_KINDS;
}

struct naming *naming_create(const struct call_list *list, const struct ref_limits *limits)
{
    struct naming naming = {
        .mapped = {[REF_NAMES_FRAMEBUFFER] = true, [REF_NAMES_RENDERBUFFER] = true}};
    bool is_needed = false;
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        const struct ref_name_use use = ref_name_use(call->op);
        const enum ref_name_kind kind = use.action ? use.kind : answered_kind(call);
        if (use.action == REF_NAME_GENERATES)
            naming.mapped[kind] = true;
        is_needed |=
            call->op == REF_OP_MapBuffer || (kind != REF_NAME_KINDS && naming.mapped[kind]);
    }
    if (!is_needed)
        return NULL;
    struct ref_config config = ref_default_config(list->width, list->height);
    config.limits = limits ? *limits : config.limits;
    naming.model = ref_create_state_only(&config);
    struct naming *result = allocate(1, sizeof *result);
    *result = naming;
    return result;
}

void naming_destroy(struct naming *naming)
{
    if (!naming)
        return;
    ref_destroy(naming->model);
    free(naming->slots);
    free(naming->mappings);
    free(naming);
}

static void add_slot(struct naming *naming, enum ref_name_kind kind, GLuint number)
{
    naming->slots =
        make_room(naming->slots, naming->count, &naming->capacity, sizeof *naming->slots);
    naming->slots[naming->count++] = (struct name_slot){kind, number, naming->first_new, SIZE_MAX};
}

/* A deleted name keeps its slot until the driver has had a chance to give it out again. */
static size_t find_slot(const struct naming *naming, enum ref_name_kind kind, GLuint number)
{
    size_t newest = 0;
    for (size_t i = naming->count; i-- > 0;) {
        const struct name_slot *slot = &naming->slots[i];
        if (slot->kind != kind)
            continue;
        newest = newest > i ? newest : i;
        if (slot->number == number)
            return slot->deleted_at > newest ? i : NO_SLOT;
    }
    return NO_SLOT;
}

static void follow_generating(struct naming *naming, const struct ref_call *call)
{
    const struct ref_name_use use = ref_name_use(call->op);
    const size_t count = call->args[0].u <= MOST_GENERATED ? call->args[0].u : 0;
    GLuint *numbers = allocate(count + 1, sizeof *numbers);
    struct ref_call generating = *call;
    generating.args[1].data = (struct ref_data){numbers, (uint32_t)(count * sizeof *numbers)};
    const GLuint first = ref_execute(naming->model, &generating);
    for (GLuint i = 0; i < count && (first || numbers[i]); i++)
        add_slot(naming, use.kind, first ? first + i : numbers[i]);
    free(numbers);
}

static GLuint model_list_base(const struct naming *naming)
{
    return (GLuint)(GLint)ref_state_value(naming->model, ref_state_named(GL_LIST_BASE, 0), 0, 0)
        .at[0];
}

static void follow_list_base(struct naming *naming, const struct ref_call *call)
{
    if (call->op == REF_OP_ListBase) {
        naming->list_base = call->args[0].u;
        naming->base_is_compiled = true;
    }
    naming->base_is_compiled &= ref_status(naming->model).list_mode == GL_COMPILE;
    if (call->op == REF_OP_CallLists && !naming->base_is_compiled)
        naming->list_base = model_list_base(naming);
}

static void add_mapping(struct naming *naming, GLenum target)
{
    naming->mappings = make_room(naming->mappings, naming->mapping_count, &naming->mapping_capacity,
                                 sizeof *naming->mappings);
    naming->mappings[naming->mapping_count++] = ref_bound_buffer(naming->model, target);
}

size_t naming_mapping(const struct naming *naming, const struct ref_call *call)
{
    for (size_t i = naming ? naming->mapping_count : 0; i-- > 0;)
        if (naming->mappings[i] == call->args[0].u)
            return i;
    return NO_SLOT;
}

void naming_follow(struct naming *naming, const struct ref_call *call)
{
    const struct ref_name_use use = ref_name_use(call->op);
    naming->first_new = naming->count;
    if (use.action == REF_NAME_GENERATES) {
        follow_generating(naming, call);
        return;
    }
    if (naming->mapped[REF_NAMES_LIST])
        follow_list_base(naming, call);
    const GLuint taken = use.action == REF_NAME_TAKES ? call->args[use.arg].u : 0;
    const bool was_used = ref_name_is_used(naming->model, use.kind, taken);
    if (ref_execute(naming->model, call) && call->op == REF_OP_MapBuffer)
        add_mapping(naming, call->args[0].u);
    if (naming->mapped[use.kind] && !was_used && ref_name_is_used(naming->model, use.kind, taken))
        add_slot(naming, use.kind, taken);
    for (size_t i = 0; use.action == REF_NAME_DELETES && i < naming->count; i++) {
        struct name_slot *slot = &naming->slots[i];
        if (slot->deleted_at == SIZE_MAX &&
            !ref_name_is_used(naming->model, slot->kind, slot->number))
            slot->deleted_at = naming->count;
    }
}

struct driver_name naming_name(const struct naming *naming, enum ref_name_kind kind, GLuint number)
{
    if (!naming || !naming->mapped[kind] || !number)
        return (struct driver_name){NO_SLOT, number};
    const size_t slot = find_slot(naming, kind, number);
    return (struct driver_name){slot,
                                slot == NO_SLOT ? UNUSED_NAME + (number & UNUSED_NAME_MASK) : 0};
}

bool naming_maps_offsets(const struct naming *naming, const struct ref_call *call)
{
    if (!naming || !naming->mapped[REF_NAMES_LIST] || call->op != REF_OP_CallLists)
        return false;
    const size_t size = (size_t)ref_list_offset_size(call->args[1].u);
    return size && call->args[0].i > 0 && call->args[0].u <= call->args[2].data.size / size;
}

static GLuint offset_at(const struct ref_call *call, size_t index)
{
    return ref_list_offset(call->args[1].u, call->args[2].data.bytes, index);
}

/* The driver keeps the case's list base, so an offset makes up for the distance between a number
 * and its name. That holds under any base that leads into the same GenLists. A compiled call whose
 * base is yet to be set is taken to mean the newest. */
struct driver_name naming_list_offset(const struct naming *naming, const struct ref_call *call,
                                      size_t index)
{
    const GLuint offset = offset_at(call, index);
    struct driver_name name = naming_name(naming, REF_NAMES_LIST, naming->list_base + offset);
    const bool is_compiled = ref_status(naming->model).list_mode == GL_COMPILE;
    for (size_t i = naming->count; is_compiled && name.slot == NO_SLOT && i-- > 0;)
        if (naming->slots[i].kind == REF_NAMES_LIST && naming->slots[i].first != i)
            name.slot = i;
    name.plus = name.slot == NO_SLOT ? name.plus - naming->list_base
                                     : offset - naming->slots[name.slot].number;
    return name;
}

static bool is_deleted_by(const struct naming *naming, const struct ref_call *call, size_t index)
{
    const struct name_slot *slot = &naming->slots[index];
    return slot->number >= call->args[0].u &&
           (int64_t)slot->number - call->args[0].u < call->args[1].i &&
           find_slot(naming, REF_NAMES_LIST, slot->number) == index;
}

size_t naming_deleted_run(const struct naming *naming, const struct ref_call *call, size_t *slot)
{
    while (*slot < naming->count && !is_deleted_by(naming, call, *slot))
        ++*slot;
    size_t end = *slot;
    while (end < naming->count && naming->slots[end].first == naming->slots[*slot].first &&
           is_deleted_by(naming, call, end))
        end++;
    return end - *slot;
}

/* -1 if the query fails. */
static GLint ask_model(const struct naming *naming, struct ref_call query, GLenum pname)
{
    GLint value = -1;
    const int arg = ref_arg_of_kind(query.op, REF_ARG_PNAME);
    query.args[arg].u = pname;
    query.args[arg + 1].data = (struct ref_data){&value, sizeof value};
    ref_execute(naming->model, &query);
    return value;
}

bool naming_answer(const struct naming *naming, const struct ref_call *query,
                   enum ref_name_kind *kind, GLuint *number)
{
    *kind = answered_kind(query);
    if (!naming || *kind == REF_NAME_KINDS || !naming->mapped[*kind])
        return false;
    const bool is_get = ref_call_family(query->op) == REF_FAMILY_get;
    if (!is_get &&
        ask_model(naming, *query, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) != GL_RENDERBUFFER)
        return false;
    const GLint value =
        is_get ? ask_model(naming, (struct ref_call){REF_OP_GetIntegerv}, query->args[0].u)
               : ask_model(naming, *query, query->args[2].u);
    *number = (GLuint)value;
    return value != -1;
}

/* What each compiled call was given, to be compared with what it means when it runs. */
struct audit {
    const struct call_list *list;
    struct naming *naming;
    struct driver_name **given; /* for each call of the list, or NULL */
    size_t watched;
    bool failed;
};

/* Whether the driver, given this for the number, calls the list that the number now stands for. */
static bool still_means(const struct naming *naming, struct driver_name given, GLuint number)
{
    const size_t slot = find_slot(naming, REF_NAMES_LIST, number);
    if (slot == NO_SLOT || given.slot == NO_SLOT)
        return slot == given.slot;
    return naming->slots[slot].first == naming->slots[given.slot].first;
}

static bool audit_call(void *user, size_t origin)
{
    struct audit *audit = user;
    const struct ref_call *call = &audit->list->calls[origin];
    const struct driver_name *given = audit->given[origin];
    if (given && call->op == REF_OP_CallList)
        audit->failed |= !still_means(audit->naming, *given, call->args[0].u);
    for (size_t i = 0; given && call->op == REF_OP_CallLists && i < call->args[0].u; i++)
        audit->failed |= !still_means(audit->naming, given[i],
                                      model_list_base(audit->naming) + offset_at(call, i));
    return audit->watched++ < MOST_WATCHED_CALLS;
}

static struct driver_name *names_given(const struct naming *naming, const struct ref_call *call)
{
    const size_t count =
        naming_maps_offsets(naming, call) ? call->args[0].u : call->op == REF_OP_CallList;
    struct driver_name *given = count ? allocate(count, sizeof *given) : NULL;
    for (size_t i = 0; i < count; i++)
        given[i] = call->op == REF_OP_CallList
                       ? naming_name(naming, REF_NAMES_LIST, call->args[0].u)
                       : naming_list_offset(naming, call, i);
    return given;
}

bool naming_is_possible(const struct call_list *list, const struct ref_limits *limits,
                        struct error *reason)
{
    struct audit audit = {list, naming_create(list, limits)};
    if (audit.naming && audit.naming->mapped[REF_NAMES_LIST]) {
        audit.given = allocate(list->count, sizeof(struct driver_name *));
        ref_watch_lists(audit.naming->model, audit_call, &audit);
        for (size_t i = 0; i < list->count; i++) {
            naming_follow(audit.naming, &list->calls[i]);
            if (ref_status(audit.naming->model).list_mode)
                audit.given[i] = names_given(audit.naming, &list->calls[i]);
        }
        for (size_t i = 0; i < list->count; i++)
            free(audit.given[i]);
        free(audit.given);
    }
    naming_destroy(audit.naming);
    return !audit.failed ||
           fail(reason, "a display list calls another, whose generated name it could not know");
}
