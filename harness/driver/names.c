#include "harness/driver/names.h"

#include <stdlib.h>

#include "cases/naming.h"
#include "harness/driver/checkup.h"

/* What stands in a recording for a name that belongs to no number of the case. */
static const GLuint STRANGE_NAME = 0x7FFFFF00;

struct kept_name {
    player_address address;
    GLuint name; /* once an answer has told it, else 0 */
};

/* A query whose answer is to be turned into numbers. */
struct awaited {
    struct observation *observation;
    enum ref_op op;
    size_t first_slot, slot_count; /* of a Gen */
    GLuint number;                 /* that any other should give */
};

/* The script owns it, as its listeners need it. */
struct case_names {
    struct naming *naming;
    struct kept_name *kept;   /* for each slot */
    player_address *mappings; /* of the pointer, for each of the naming's */
    size_t mapping_count;
    struct awaited *awaited;
    size_t awaited_count, awaited_capacity;
    GLuint framebuffers[2]; /* bound for drawing and for reading, before a deletion */
};

static void destroy(void *user)
{
    struct case_names *names = user;
    naming_destroy(names->naming);
    free(names->kept);
    free(names->mappings);
    free(names->awaited);
    free(names);
}

bool names_begin_case(struct driver *driver, const struct call_list *list, struct error *reason)
{
    struct naming *naming = naming_create(list, &driver->limits);
    if (!naming)
        return true;
    driver->encoder.numbers = allocate(1, sizeof(struct case_names));
    driver->encoder.numbers->naming = naming;
    driver->script->notes = driver->encoder.numbers;
    driver->script->free_notes = destroy;
    return naming_is_possible(list, &driver->limits, reason);
}

/* Where the harness's own object of the kind has its name, or 0 if it has none. */
static player_address own_name(const struct driver *driver, enum ref_name_kind kind)
{
    if (kind != REF_NAMES_FRAMEBUFFER)
        return 0;
    return driver->context.pair_bound ? REGISTER(pair) : driver->single_bits ? REGISTER(single) : 0;
}

static struct operand operand_for(const struct driver *driver, enum ref_name_kind kind,
                                  GLuint number)
{
    const struct case_names *names = driver->encoder.numbers;
    const struct driver_name name = naming_name(names->naming, kind, number);
    return name.slot == NO_SLOT ? NUMBER(name.plus) : STORED_AT(names->kept[name.slot].address);
}

static void generate(struct driver *driver, size_t slot)
{
    const struct case_names *names = driver->encoder.numbers;
    const enum ref_name_kind kind = names->naming->slots[slot].kind;
    const player_address address = names->kept[slot].address = script_reserve(driver->script, 4);
    script_add(driver->script, PLAYER_FILL, address, 4, 0);
    if (kind == REF_NAMES_LIST) {
        driver_call(driver, REF_OP_GenLists, NUMBER(1));
        script_add(driver->script, PLAYER_KEEP, address);
    } else {
        driver_call(driver, ref_name_generator(kind), NUMBER(1), POINTER_TO(address));
    }
}

static void call_lists(struct driver *driver, const struct ref_call *call)
{
    const struct case_names *names = driver->encoder.numbers;
    const GLuint count = call->args[0].u;
    const player_address offsets = script_reserve(driver->script, 4 * (uint64_t)count + 4);
    const player_address zero = offsets + 4 * count;
    script_add(driver->script, PLAYER_FILL, zero, 4, 0);
    for (GLuint i = 0; i < count; i++) {
        const struct driver_name name = naming_list_offset(names->naming, call, i);
        script_add(driver->script, PLAYER_ADD, offsets + 4 * i,
                   name.slot == NO_SLOT ? zero : names->kept[name.slot].address, name.plus);
    }
    driver_call(driver, REF_OP_CallLists, NUMBER(count), NUMBER(GL_UNSIGNED_INT),
                POINTER_TO(offsets));
}

static void delete_lists(struct driver *driver, const struct ref_call *call)
{
    const struct case_names *names = driver->encoder.numbers;
    bool has_called = false;
    for (size_t slot = 0, run; (run = naming_deleted_run(names->naming, call, &slot));
         slot += run, has_called = true)
        driver_call(driver, REF_OP_DeleteLists, STORED_AT(names->kept[slot].address), NUMBER(run));
    if (!has_called) /* for the errors */
        driver_call(driver, REF_OP_DeleteLists, NUMBER(0),
                    {PLAYER_SIGNED, call->args[1].i < 0 ? call->args[1].u : 0});
}

static void get_framebuffers(const struct naming *naming, GLuint bound[2])
{
    ref_glGetIntegerv(naming->model, GL_DRAW_FRAMEBUFFER_BINDING, (GLint *)bound);
    bound[1] = bound[0];
    ref_glGetIntegerv(naming->model, GL_READ_FRAMEBUFFER_BINDING, (GLint *)bound + 1);
}

GLuint names_bound_framebuffer(const struct driver *driver, GLenum target)
{
    const struct case_names *names = driver->encoder.numbers;
    const GLenum binding =
        target == GL_READ_FRAMEBUFFER ? GL_READ_FRAMEBUFFER_BINDING : GL_FRAMEBUFFER_BINDING;
    return names ? (GLuint)ref_state_value(names->naming->model, ref_state_named(binding, 0), 0, 0)
                       .at[0]
                 : 0;
}

bool names_before_call(struct driver *driver, const struct ref_call *call)
{
    struct case_names *names = driver->encoder.numbers;
    if (!names)
        return false;
    struct naming *naming = names->naming;
    if (call->op == REF_OP_DeleteFramebuffers)
        get_framebuffers(naming, names->framebuffers);
    naming_follow(naming, call);
    if (naming->first_new < naming->count) {
        names->kept = reallocate(names->kept, naming->capacity, sizeof *names->kept);
        for (size_t i = naming->first_new; i < naming->count; i++)
            names->kept[i] = (struct kept_name){0};
        if (ref_name_use(call->op).action == REF_NAME_TAKES)
            generate(driver, naming->first_new);
    }
    if (naming_maps_offsets(naming, call))
        call_lists(driver, call);
    else if (call->op == REF_OP_DeleteLists && naming->mapped[REF_NAMES_LIST])
        delete_lists(driver, call);
    else
        return false;
    return true;
}

/* Deleting a framebuffer that is bound binds the driver's 0, which may not be the case's. */
static void bind_own_framebuffer(struct driver *driver)
{
    const struct case_names *names = driver->encoder.numbers;
    const player_address own = own_name(driver, REF_NAMES_FRAMEBUFFER);
    if (!own)
        return;
    GLuint bound[2] = {0};
    get_framebuffers(names->naming, bound);
    const bool draws = bound[0] != names->framebuffers[0];
    const bool reads = bound[1] != names->framebuffers[1];
    const GLenum target = !reads   ? GL_DRAW_FRAMEBUFFER
                          : !draws ? GL_READ_FRAMEBUFFER
                                   : GL_FRAMEBUFFER;
    if (draws || reads)
        driver_call(driver, REF_OP_BindFramebuffer, NUMBER(target), STORED_AT(own));
}

/* Also makes the result a truth value. */
static void keep_pointer(struct driver *driver)
{
    struct case_names *names = driver->encoder.numbers;
    const player_address pointer = script_reserve(driver->script, PLAYER_POINTER_SIZE);
    script_add(driver->script, PLAYER_KEEP_POINTER, pointer);
    if (names->mapping_count == names->naming->mapping_count)
        return;
    names->mappings = reallocate(names->mappings, names->naming->mapping_capacity, sizeof pointer);
    names->mappings[names->mapping_count++] = pointer;
}

void names_after_call(struct driver *driver, const struct ref_call *call)
{
    if (driver->encoder.numbers && call->op == REF_OP_DeleteFramebuffers)
        bind_own_framebuffer(driver);
    else if (driver->encoder.numbers && call->op == REF_OP_MapBuffer)
        keep_pointer(driver);
}

void names_use_mapping(struct driver *driver, const struct ref_call *call, struct operand data)
{
    const struct case_names *names = driver->encoder.numbers;
    const size_t mapping = names ? naming_mapping(names->naming, call) : NO_SLOT;
    if (mapping != NO_SLOT && data.mode == PLAYER_POINTER)
        script_add(driver->script,
                   call->op == REF_OP_WriteMapping ? PLAYER_WRITE_MAPPING : PLAYER_READ_MAPPING,
                   names->mappings[mapping], call->args[1].u, call->args[2].u,
                   (uint32_t)data.value);
}

void names_map_operands(struct driver *driver, const struct ref_call *call,
                        struct operand *operands)
{
    const struct case_names *names = driver->encoder.numbers;
    const struct ref_name_use use = ref_name_use(call->op);
    if (!names || use.action <= REF_NAME_GENERATES || !names->naming->mapped[use.kind])
        return;
    struct operand *operand = &operands[use.arg];
    if (use.action == REF_NAME_TAKES && !operand->value && own_name(driver, use.kind))
        *operand = STORED_AT(own_name(driver, use.kind));
    else if (use.action != REF_NAME_DELETES)
        *operand = operand_for(driver, use.kind, call->args[use.arg].u);
    for (int i = 0; operand->mode == PLAYER_POINTER && i < ref_vector_length(call); i++) {
        const player_address element = (player_address)operand->value + 4 * (uint32_t)i;
        const GLuint number = (GLuint)ref_arg_number(call, use.arg, i);
        const struct operand name = operand_for(driver, use.kind, number);
        if (name.mode == PLAYER_STORED)
            script_add(driver->script, PLAYER_COPY, element, 4, (uint32_t)name.value);
        else
            script_add(driver->script, PLAYER_ADD, element, element, (uint32_t)name.value - number);
    }
}

/* The number of a slot that has just been given this name, if that is a new one. Otherwise, the
 * number that had it already. */
static GLuint learn_name(struct case_names *names, size_t slot, GLuint name)
{
    const struct name_slot *slots = names->naming->slots;
    names->kept[slot].name = name;
    for (size_t i = 0; name && i < slot; i++)
        if (names->kept[i].name == name && slots[i].kind == slots[slot].kind &&
            slots[i].deleted_at > slot)
            return slots[i].number;
    return name && name != REF_UNWRITTEN * 0x01010101U ? slots[slot].number : 0;
}

static void hear_generated(const struct question *question, const struct answer *answer)
{
    (void)answer;
    struct case_names *names = question->user;
    const struct awaited *awaited = &names->awaited[question->tag];
    struct observation *observation = awaited->observation;
    GLuint *output = (void *)observation->bytes;
    const GLuint first = observation->result;
    for (size_t i = 0; i < awaited->slot_count; i++) {
        const size_t slot = awaited->first_slot + i;
        if (awaited->op != REF_OP_GenLists) {
            output[i] = learn_name(names, slot, output[i]);
            continue;
        }
        const GLuint number = learn_name(names, slot, first ? first + (GLuint)i : 0);
        if (i == 0 || number != names->naming->slots[slot].number)
            observation->result = number;
    }
}

/* The answer is the name that the query should have given. */
static void hear_due_name(const struct question *question, const struct answer *answer)
{
    const struct case_names *names = question->user;
    const struct awaited *awaited = &names->awaited[question->tag];
    const struct ref_call_info *info = ref_call_info(awaited->op);
    const enum ref_arg_kind kind = ref_kind_info(info->args[info->arg_count - 1].kind)->element;
    void *output = awaited->observation->bytes;
    const double observed = ref_vector_element(output, kind, 0);
    const double name = *(const GLuint *)(const void *)answer->bytes;
    if (kind == REF_ARG_BOOLEAN) {
        if (observed == (name != 0))
            ref_set_vector_element(output, kind, 0, awaited->number != 0);
    } else if (observed == (kind == REF_ARG_FLOAT ? (GLfloat)name : name)) {
        ref_set_vector_element(output, kind, 0, awaited->number);
    } else if (observed == awaited->number) {
        ref_set_vector_element(output, kind, 0, STRANGE_NAME);
    }
}

static int await(struct case_names *names, struct awaited awaited)
{
    names->awaited =
        make_room(names->awaited, names->awaited_count, &names->awaited_capacity, sizeof awaited);
    names->awaited[names->awaited_count] = awaited;
    return (int)names->awaited_count++;
}

static void keep_generated(struct driver *driver, const struct ref_call *call,
                           player_address output, struct observation *observation)
{
    struct case_names *names = driver->encoder.numbers;
    const size_t first = names->naming->first_new, count = names->naming->count - first;
    if (call->op == REF_OP_GenLists) {
        output = script_reserve(driver->script, 4 * count);
        script_add(driver->script, PLAYER_KEEP, output);
    }
    for (uint32_t i = 0; i < count; i++) {
        names->kept[first + i].address = output + 4 * i;
        if (call->op == REF_OP_GenLists && i > 0)
            script_add(driver->script, PLAYER_ADD, output + 4 * i, output, i);
    }
    if (call->op == REF_OP_GenLists || observation->size >= 4 * count)
        script_ask(
            driver->script, output,
            (struct question){hear_generated, names,
                              await(names, (struct awaited){observation, call->op, first, count})});
}

bool names_observe(struct driver *driver, const struct ref_call *call, player_address output,
                   struct observation *observation)
{
    struct case_names *names = driver->encoder.numbers;
    if (!names || call->op == REF_OP_MapBuffer)
        return names != NULL;
    if (ref_name_use(call->op).action == REF_NAME_GENERATES &&
        names->naming->first_new < names->naming->count) {
        keep_generated(driver, call, output, observation);
        return true;
    }
    enum ref_name_kind kind;
    GLuint number;
    if (observation->size < sizeof(GLdouble) || !naming_answer(names->naming, call, &kind, &number))
        return false;
    const struct operand name =
        number ? operand_for(driver, kind, number) : STORED_AT(own_name(driver, kind));
    if (name.mode == PLAYER_STORED && name.value)
        script_ask(driver->script, (player_address)name.value,
                   (struct question){
                       hear_due_name, names,
                       await(names, (struct awaited){observation, call->op, .number = number}),
                       .size = 4, .element_size = 4});
    return false;
}

void names_delete_all(struct driver *driver)
{
    const struct case_names *names = driver->encoder.numbers;
    for (size_t i = 0; names && i < names->naming->count; i++) {
        const struct name_slot slot = names->naming->slots[i];
        if (slot.deleted_at != SIZE_MAX)
            continue;
        if (slot.kind == REF_NAMES_LIST)
            driver_DeleteLists(driver, slot.number, 1);
        else if (slot.kind == REF_NAMES_BUFFER)
            driver_DeleteBuffers(driver, 1, &slot.number);
        else if (slot.kind == REF_NAMES_FRAMEBUFFER)
            driver_DeleteFramebuffers(driver, 1, &slot.number);
        else
            driver_DeleteRenderbuffers(driver, 1, &slot.number);
    }
}
