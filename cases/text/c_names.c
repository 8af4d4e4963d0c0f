#include "cases/text/c_names.h"

void c_declare_given(FILE *stream, const struct call_list *list)
{
    struct naming *naming = naming_create(list, NULL);
    for (size_t i = 0; naming && i < list->count; i++)
        naming_follow(naming, &list->calls[i]);
    if (naming && naming->count)
        fprintf(stream, "    static GLuint given[%zu];\n", naming->count);
    if (naming && naming->mapping_count)
        fprintf(stream, "    static char *mapped[%zu];\n", naming->mapping_count);
    naming_destroy(naming);
}

bool c_fills_given(const struct naming *naming, const struct ref_call *call)
{
    return naming && naming->first_new < naming->count &&
           ref_name_use(call->op).action == REF_NAME_GENERATES;
}

static bool maps_buffer(const struct naming *naming, const struct ref_call *call)
{
    return naming && call->op == REF_OP_MapBuffer && !ref_status(naming->model).raised_error;
}

bool c_keeps_result(const struct naming *naming, const struct ref_call *call)
{
    return maps_buffer(naming, call) ||
           (call->op == REF_OP_GenLists && c_fills_given(naming, call));
}

void c_begin_named_call(FILE *stream, struct naming *naming, const struct ref_call *call)
{
    if (!naming)
        return;
    naming_follow(naming, call);
    const size_t slot = naming->first_new;
    if (maps_buffer(naming, call))
        fprintf(stream, "mapped[%zu] = ", naming->mapping_count - 1);
    else if (c_keeps_result(naming, call))
        fprintf(stream, "given[%zu] = ", slot);
    else if (slot < naming->count && call->op == REF_OP_NewList)
        fprintf(stream, "given[%zu] = glGenLists(1); ", slot);
    else if (slot < naming->count && !c_fills_given(naming, call))
        fprintf(stream, "gl%s(1, &given[%zu]); ",
                ref_call_info(ref_name_generator(naming->slots[slot].kind))->name, slot);
}

/* The lists of one GenLists have consecutive names, so only the first is kept. */
static void write_name(FILE *stream, const struct naming *naming, struct driver_name name)
{
    if (name.slot == NO_SLOT) {
        fprintf(stream, name.plus > UINT16_MAX ? "0x%X" : "%u", name.plus);
        return;
    }
    const struct name_slot *slot = &naming->slots[name.slot];
    const size_t kept = slot->kind == REF_NAMES_LIST ? slot->first : name.slot;
    const GLint plus = (GLint)(name.plus + (GLuint)(name.slot - kept));
    fprintf(stream, "given[%zu]", kept);
    if (plus)
        fprintf(stream, " %c %lld", plus < 0 ? '-' : '+', plus < 0 ? -(long long)plus : plus);
}

static void write_deletions(FILE *stream, const struct naming *naming, const struct ref_call *call)
{
    size_t slot = 0, run = naming_deleted_run(naming, call, &slot);
    if (!run)
        fprintf(stream, "glDeleteLists(0, %d);", call->args[1].i < 0 ? call->args[1].i : 0);
    while (run) {
        fputs("glDeleteLists(", stream);
        write_name(stream, naming, (struct driver_name){slot});
        fprintf(stream, ", %zu);", run);
        slot += run;
        run = naming_deleted_run(naming, call, &slot);
    }
}

static void write_copy(FILE *stream, size_t mapping, const struct ref_call *call, const char *data)
{
    if (mapping == NO_SLOT)
        fprintf(stream, "(void)%s; /* The buffer is not mapped. */", data);
    else if (call->op == REF_OP_WriteMapping)
        fprintf(stream, "if (mapped[%zu]) { memcpy(mapped[%zu] + %d, %s, %d); }", mapping, mapping,
                call->args[1].i, data, call->args[2].i);
    else
        fprintf(stream, "if (mapped[%zu]) { memcpy(%s, mapped[%zu] + %d, %d); }", mapping, data,
                mapping, call->args[1].i, call->args[2].i);
}

bool c_write_named_statement(FILE *stream, const struct naming *naming, const struct ref_call *call,
                             const char *data)
{
    if (call->op == REF_OP_WriteMapping || call->op == REF_OP_ReadMapping) {
        write_copy(stream, naming_mapping(naming, call), call, data);
    } else if (call->op == REF_OP_DeleteLists && naming && naming->mapped[REF_NAMES_LIST]) {
        write_deletions(stream, naming, call);
    } else if (naming_maps_offsets(naming, call)) {
        fprintf(stream, "glCallLists(%d, GL_UNSIGNED_INT, (const GLuint[]){", call->args[0].i);
        for (size_t i = 0; i < call->args[0].u; i++) {
            fputs(i ? ", " : "", stream);
            write_name(stream, naming, naming_list_offset(naming, call, i));
        }
        fputs("});", stream);
    } else {
        return false;
    }
    return true;
}

bool c_write_named_argument(FILE *stream, const struct naming *naming, const struct ref_call *call,
                            int arg)
{
    const struct ref_name_use use = ref_name_use(call->op);
    if (!naming || !use.action || use.arg != arg || !naming->mapped[use.kind])
        return false;
    if (use.action == REF_NAME_GENERATES)
        return c_fills_given(naming, call) && fprintf(stream, "&given[%zu]", naming->first_new);
    if (use.action != REF_NAME_DELETES) {
        write_name(stream, naming, naming_name(naming, use.kind, call->args[arg].u));
        return true;
    }
    fputs(ref_vector_length(call) ? "(const GLuint[]){" : "(const GLuint[]){0", stream);
    for (int i = 0; i < ref_vector_length(call); i++) {
        fputs(i ? ", " : "", stream);
        write_name(stream, naming,
                   naming_name(naming, use.kind, (GLuint)ref_arg_number(call, arg, i)));
    }
    fputc('}', stream);
    return true;
}

/* A term for each way in which a new name may be 0 or in use. */
static void write_novelty(FILE *stream, const struct naming *naming)
{
    const struct name_slot *slots = naming->slots;
    const bool is_range = slots[naming->first_new].kind == REF_NAMES_LIST;
    const size_t end = is_range ? naming->first_new + 1 : naming->count;
    for (size_t slot = naming->first_new; slot < end; slot++) {
        fprintf(stream, "%sgiven[%zu] != 0", slot > naming->first_new ? " && " : "", slot);
        for (size_t other = 0; other < slot; other++) {
            if (slots[other].kind != slots[slot].kind || slots[other].deleted_at != SIZE_MAX)
                continue;
            fputs(" && ", stream);
            write_name(stream, naming, (struct driver_name){other});
            fprintf(stream, " - given[%zu] >= %zu", slot, is_range ? naming->count - slot : 1);
        }
    }
}

bool c_write_named_expectation(FILE *stream, const struct naming *naming,
                               const struct ref_call *call, int output)
{
    const char *function = ref_call_info(call->op)->name;
    enum ref_name_kind kind;
    GLuint number;
    if (maps_buffer(naming, call)) {
        fprintf(stream, "expect(\"glMapBuffer gives memory\", mapped[%zu] != NULL, 1, 1);",
                naming->mapping_count - 1);
    } else if (c_fills_given(naming, call)) {
        fprintf(stream, "expect(\"gl%s gives unused names\", ", function);
        write_novelty(stream, naming);
        fputs(", 1, 1);", stream);
    } else if (call->op != REF_OP_GetBooleanv && naming_answer(naming, call, &kind, &number) &&
               number) {
        fprintf(stream, "expect(\"gl%s\", data%d[0]", function, output);
        for (int bound = 0; bound < 2; bound++) {
            fputs(", ", stream);
            write_name(stream, naming, naming_name(naming, kind, number));
        }
        fputs(");", stream);
    } else {
        return false;
    }
    return true;
}
