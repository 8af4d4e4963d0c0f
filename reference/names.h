/* The names of display lists (5.4), buffers (2.9), framebuffers and renderbuffers: which are in
 * use, and what each call does with them. The reference generates the lowest ones that are free. */
#ifndef REFERENCE_NAMES_H
#define REFERENCE_NAMES_H

#include "reference/reference.h"

enum ref_name_kind {
    REF_NAMES_LIST,
    REF_NAMES_BUFFER,
    REF_NAMES_FRAMEBUFFER,
    REF_NAMES_RENDERBUFFER,
    REF_NAME_KINDS
};

struct ref_name_use {
    enum ref_name_action {
        REF_NAME_NONE,
        REF_NAME_GENERATES,
        REF_NAME_TAKES, /* into use, if it is not yet */
        REF_NAME_DELETES,
        REF_NAME_REFERS,
    } action;
    enum ref_name_kind kind;
    int arg; /* that has the name or the names; for GenLists, -1 */
};

struct ref_name_use ref_name_use(enum ref_op op);
/* The call that generates names of a kind. */
enum ref_op ref_name_generator(enum ref_name_kind kind);
/* From when it is generated or taken until it is deleted. */
bool ref_name_is_used(const struct ref_context *context, enum ref_name_kind kind, GLuint name);
/* The name of the buffer that is bound to a target. 0 for what is no target. */
GLuint ref_bound_buffer(const struct ref_context *context, GLenum target);
/* What the buffer of that name holds, until the context changes. Empty if there is none. */
struct ref_data ref_buffer_contents(const struct ref_context *context, GLuint name);

/* How many bytes an element of CallLists has, or 0 if it takes no such type. */
int ref_list_offset_size(GLenum type);
/* An element of CallLists, which is added to the list base. */
GLuint ref_list_offset(GLenum type, const void *elements, size_t index);

/* The rest is the reference's own. */

/* After a call that has been carried out. */
void note_names(struct ref_context *context, const struct ref_call *call);
void free_names(struct ref_context *context);

#endif
