/* "Draw, change only this, draw": directly, through display lists and under attribute pushes. */
#include "cases/groups/sequences/sequences.h"

#include "cases/kit/delivery.h"
#include "cases/kit/released.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

enum step {
    END,
    DRAW, /* into the next cell */
    CHANGE,
    UNDO,
    COMPILE, /* the next list, counted from 1 */
    COMPILE_AND_EXECUTE,
    END_LIST,
    CALL_FIRST,
    CALL_SECOND,
    PUSH, /* the change's own group */
    PUSH_ALL,
    PUSH_ENABLES,
    PUSH_UNRELATED,
    POP,
    OTHER_UNIT,
    OWN_UNIT,
};

enum need { NEED_NOTHING, NEED_GROUP, NEED_SERVER_GROUP, NEED_UNIT_GROUP, NEED_ENABLE };

static const struct frame {
    const char *label;
    enum need need;
    enum step steps[14];
} frames[] = {
    /* The first two run in every spelling, and the first four on every subject. */
    {"direct", NEED_NOTHING, {DRAW, CHANGE, DRAW, UNDO, DRAW}},
    {"in_list",
     NEED_NOTHING,
     {COMPILE, UNDO, END_LIST, COMPILE, CHANGE, END_LIST, DRAW, CALL_SECOND, DRAW, CALL_FIRST,
      DRAW}},
    {"pushed", NEED_GROUP, {DRAW, PUSH, CHANGE, DRAW, POP, DRAW, CHANGE, DRAW}},
    {"popped_on_other_unit",
     NEED_UNIT_GROUP,
     {OTHER_UNIT, PUSH, OWN_UNIT, CHANGE, DRAW, OTHER_UNIT, POP, OWN_UNIT, DRAW}},
    {"compile_and_execute",
     NEED_NOTHING,
     {DRAW, COMPILE_AND_EXECUTE, CHANGE, END_LIST, DRAW, UNDO, DRAW, CALL_FIRST, DRAW}},
    {"after_draw_was_compiled",
     NEED_NOTHING,
     {DRAW, COMPILE, DRAW, END_LIST, CHANGE, CALL_FIRST, COMPILE, DRAW, END_LIST, UNDO,
      CALL_SECOND}},
    {"between_draws_in_nested_list",
     NEED_NOTHING,
     {COMPILE, CHANGE, END_LIST, COMPILE, DRAW, CALL_FIRST, DRAW, END_LIST, CALL_SECOND, DRAW}},
    {"pushed_twice", NEED_GROUP, {PUSH_ALL, CHANGE, PUSH, UNDO, DRAW, POP, DRAW, POP, DRAW}},
    {"inside_unrelated_push",
     NEED_GROUP,
     {DRAW, PUSH, PUSH_UNRELATED, CHANGE, DRAW, POP, DRAW, POP, DRAW}},
    {"pushed_in_list",
     NEED_SERVER_GROUP,
     {DRAW, COMPILE, PUSH, CHANGE, DRAW, POP, END_LIST, CALL_FIRST, DRAW}},
    {"enables_pushed", NEED_ENABLE, {DRAW, PUSH_ENABLES, CHANGE, DRAW, POP, DRAW}},
};
enum { SPELLED_FRAMES = 2, COMMON_FRAMES = 4 };

struct sequence {
    const struct change *change;
    const struct frame *frame;
    struct subject subject;
    enum ref_op op;
};

static bool is_switch(const struct change *change)
{
    return change->family && strncmp(change->family, "Enable", strlen("Enable")) == 0;
}

static void list_numbers(const struct change *change, bool after, double numbers[MAX_NUMBERS])
{
    size_t count = 0;
    for (; count < COUNT_OF(change->leading) && change->leading[count]; count++)
        numbers[count] = change->leading[count];
    memcpy(numbers + count, after ? change->after : change->before,
           (MAX_NUMBERS - count) * sizeof *numbers);
}

bool is_spelling_of_change(enum ref_op op, const struct change *change)
{
    if (!change->family || !is_spelling_of(op, change->family))
        return false;
    double before[MAX_NUMBERS];
    double after[MAX_NUMBERS];
    list_numbers(change, false, before);
    list_numbers(change, true, after);
    return can_express(op, before) && can_express(op, after);
}

/* Of the spellings that can give the values, the first float one, which every API has. */
static enum ref_op plainest_spelling(const struct change *change)
{
    enum ref_op found = REF_OP_COUNT;
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        if (!is_released_spelling_of(op, change->family) || !is_spelling_of_change(op, change) ||
            ref_call_info(op)->feature == REF_FEATURE_ES1)
            continue;
        if (strchr(ref_call_info(op)->name + strlen(change->family), 'f'))
            return op;
        found = found == REF_OP_COUNT ? op : found;
    }
    assert(found != REF_OP_COUNT);
    return found;
}

void apply_change(struct call_list *list, const struct subject *subject,
                  const struct change *change, enum ref_op op, bool after)
{
    if (change->apply) {
        change->apply(list, subject, change, after);
        return;
    }
    double numbers[MAX_NUMBERS];
    list_numbers(change, after, numbers);
    if (numbers[0] == GL_TEXTURE_2D)
        numbers[0] = subject->texture.target;
    else if (numbers[0] == GL_TEXTURE0)
        numbers[0] += subject->unit;
    if (op == REF_OP_COUNT)
        op = plainest_spelling(change);
    if (is_switch(change) && !after)
        op = op == REF_OP_Enable ? REF_OP_Disable : REF_OP_DisableClientState;
    append_call(list, op, numbers);
}

static void push(struct call_list *list, const struct change *change, enum step step)
{
    if (change->is_client) {
        const GLbitfield both = GL_CLIENT_PIXEL_STORE_BIT | GL_CLIENT_VERTEX_ARRAY_BIT;
        const GLbitfield mask = step == PUSH ? change->group : both & ~change->group;
        gl_PushClientAttrib(list, step == PUSH_ALL ? GL_CLIENT_ALL_ATTRIB_BITS : mask);
    } else if (step == PUSH_UNRELATED) {
        gl_PushAttrib(list, change->group == GL_LINE_BIT ? GL_POINT_BIT : GL_LINE_BIT);
    } else if (step == PUSH_ENABLES) {
        gl_PushAttrib(list, GL_ENABLE_BIT);
    } else {
        gl_PushAttrib(list, step == PUSH_ALL ? GL_ALL_ATTRIB_BITS : change->group);
    }
}

static void build(struct call_list *list, const void *parameters)
{
    const struct sequence *p = parameters;
    const struct change *change = p->change;
    struct subject subject = p->subject;
    int cell = 0;
    GLuint list_name = 0;
    use_pixel_coordinates(list);
    if (subject.upload >= UPLOAD_COPY)
        draw_copy_source(list);
    change->showcase->set_up(list, &subject);
    apply_change(list, &subject, change, p->op, false);
    for (const enum step *step = p->frame->steps; *step != END; step++) {
        if (*step == DRAW)
            change->showcase->draw(list, &subject, cell++);
        else if (*step == CHANGE || *step == UNDO)
            apply_change(list, &subject, change, p->op, *step == CHANGE);
        else if (*step == COMPILE || *step == COMPILE_AND_EXECUTE)
            gl_NewList(list, ++list_name, *step == COMPILE ? GL_COMPILE : GL_COMPILE_AND_EXECUTE);
        else if (*step == END_LIST)
            gl_EndList(list);
        else if (*step == CALL_FIRST || *step == CALL_SECOND)
            gl_CallList(list, *step == CALL_FIRST ? 1 : 2);
        else if (*step == OTHER_UNIT || *step == OWN_UNIT)
            select_unit(list, *step == OWN_UNIT ? subject.unit : !subject.unit);
        else if (*step != POP)
            push(list, change, *step);
        else if (change->is_client)
            gl_PopClientAttrib(list);
        else
            gl_PopAttrib(list);
    }
    gl_CheckImage(list);
}

static bool fits(const struct frame *frame, const struct change *change)
{
    const bool has_server_group = change->group && !change->is_client;
    switch (frame->need) {
    case NEED_GROUP:
        return change->group != 0;
    case NEED_SERVER_GROUP:
        return has_server_group;
    case NEED_UNIT_GROUP:
        return has_server_group && change->showcase->scope != SCOPE_CONTEXT;
    case NEED_ENABLE:
        return has_server_group && is_switch(change) && change->group != GL_ENABLE_BIT;
    default:
        return true;
    }
}

static void add_frames(struct suite *suite, struct sequence p, size_t frame_count)
{
    const struct showcase *showcase = p.change->showcase;
    char place[64] = "";
    if (showcase->scope == SCOPE_TARGET)
        snprintf(place, sizeof place, ".%s.unit%d", target_info(p.subject.texture.target)->label,
                 p.subject.unit);
    else if (showcase->scope == SCOPE_UNIT)
        snprintf(place, sizeof place, ".unit%d", p.subject.unit);
    const bool is_spelled = frame_count == SPELLED_FRAMES;
    for (p.frame = frames; p.frame < frames + frame_count; p.frame++)
        if (fits(p.frame, p.change))
            ADD_CASE(suite, build, p, "sequences.change.%s%s.%s%s%s", p.change->label, place,
                     p.frame->label, is_spelled ? "." : "",
                     is_spelled ? ref_call_info(p.op)->name : "");
}

struct subject first_subject(const struct change *change)
{
    GLenum target = change->showcase->target ? change->showcase->target : GL_TEXTURE_2D;
    if (change->suits && !change->suits(target_info(target)))
        target = GL_TEXTURE_3D;
    return (struct subject){.texture.target = target};
}

/* With no new image in between, which would make a driver look at all pixel state afresh. */
static void add_other_uploads(struct suite *suite, struct sequence p)
{
    p.frame = frames;
    for (p.subject.upload = 0; p.subject.upload < UPLOAD_COUNT; p.subject.upload++)
        if (p.change->showcase->other_uploads >> p.subject.upload & 1)
            ADD_CASE(suite, build, p, "sequences.change.%s.direct.by_%s", p.change->label,
                     route_labels[p.subject.upload]);
}

void add_change(struct suite *suite, const struct change *change)
{
    const struct sequence first = {change, .subject = first_subject(change),
                                   .op = change->family ? plainest_spelling(change) : REF_OP_COUNT};
    if (change->is_es_only) {
        add_frames(suite, first, 1);
        return;
    }
    add_frames(suite, first, COUNT_OF(frames));
    add_other_uploads(suite, first);
    struct sequence p = first;
    for (p.op = 0; p.op < REF_OP_COUNT; p.op++)
        if (p.op != first.op && is_spelling_of_change(p.op, change) &&
            ref_call_info(p.op)->feature != REF_FEATURE_ES1)
            add_frames(suite, p, SPELLED_FRAMES);
    /* OpenGL ES has no lists, and no TexGen for one coordinate. */
    for (p.op = 0; p.op < REF_OP_COUNT && !change->is_desktop_only; p.op++)
        if (is_spelling_of_change(p.op, change) && ref_call_family(p.op) != REF_FAMILY_tex_gen &&
            ref_call_info(p.op)->feature == REF_FEATURE_ES1) {
            p.frame = frames;
            p.subject.on_es = true;
            ADD_CASE(suite, build, p, "sequences.change.%s.direct.%s", change->label,
                     ref_call_info(p.op)->name);
        }
    p = first;
    p.subject.unit = 1;
    if (change->showcase->scope != SCOPE_CONTEXT)
        add_frames(suite, p, COMMON_FRAMES);
    p.subject.unit = 0;
    FOR_EACH (target, texture_targets) {
        p.subject.texture.target = target->name;
        if (change->showcase->scope == SCOPE_TARGET &&
            target->name != first.subject.texture.target &&
            (!change->suits || change->suits(target)))
            add_frames(suite, p, COMMON_FRAMES);
    }
}

const struct change *change_at(size_t index)
{
    static const struct change *(*const tables[])(size_t * count) = {
        value_changes, sampler_changes, fog_changes, data_changes, geometry_changes,
    };
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++) {
        size_t count;
        const struct change *changes = tables[i](&count);
        if (index < count)
            return &changes[index];
        index -= count;
    }
    return NULL;
}

void add_changes(struct suite *suite)
{
    for (size_t i = 0; change_at(i); i++)
        add_change(suite, change_at(i));
}
