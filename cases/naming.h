/* In a case, display lists, buffers, framebuffers and renderbuffers have plain numbers, and Gen
 * gives the lowest that are free. Whoever plays the case on a driver keeps the name that the driver
 * gave for each number in a *slot*. This follows the calls, and says which slot is meant.
 *
 * The lists of a case that never generates one keep their numbers as names, and so do its buffers.
 * Any other number that the case takes into use without Gen gets a name generated for it. */
#ifndef CASES_NAMING_H
#define CASES_NAMING_H

#include "cases/call_list.h"
#include "reference/inspect.h"
#include "reference/names.h"

#define NO_SLOT SIZE_MAX

struct name_slot {
    enum ref_name_kind kind;
    GLuint number;
    size_t first;      /* the first slot that the same call filled */
    size_t deleted_at; /* how many slots there were when it was deleted; SIZE_MAX until then */
};

/* It owns all that it points to. */
struct naming {
    struct ref_context *model; /* state-only, after the last call that was followed */
    bool mapped[REF_NAME_KINDS];
    struct name_slot *slots;
    size_t count, capacity;
    size_t first_new; /* the slots from here on are the last call's, to fill before or by it */
    GLuint *mappings; /* the buffer of each MapBuffer that has succeeded */
    size_t mapping_count, mapping_capacity;
    GLuint list_base; /* that CallLists would run under */
    bool base_is_compiled;
};

/* What the driver is given: the name in the slot, or 0 for NO_SLOT, plus a number. */
struct driver_name {
    size_t slot;
    GLuint plus;
};

/* NULL if all of the list's numbers can go to a driver as they are, and it maps no buffer. Without
 * `limits`, it takes the reference's own. */
struct naming *naming_create(const struct call_list *list, const struct ref_limits *limits);
void naming_destroy(struct naming *naming);

/* Must see each call, before any of the following is asked about it. */
void naming_follow(struct naming *naming, const struct ref_call *call);

/* A number that is not in use becomes a name that no driver has given. */
struct driver_name naming_name(const struct naming *naming, enum ref_name_kind kind, GLuint number);
/* Whether the call is a CallLists that must be given naming_list_offset()s as UNSIGNED_INT. */
bool naming_maps_offsets(const struct naming *naming, const struct ref_call *call);
struct driver_name naming_list_offset(const struct naming *naming, const struct ref_call *call,
                                      size_t index);
/* The lists of a DeleteLists, a run at a time: moves `*slot` on to the next run, and gives its
 * length, or 0 at the end. */
size_t naming_deleted_run(const struct naming *naming, const struct ref_call *call, size_t *slot);

/* The index in `mappings` that a WriteMapping or ReadMapping uses, or NO_SLOT. */
size_t naming_mapping(const struct naming *naming, const struct ref_call *call);

/* Whether the query answers with a mapped name. If so, it says which. */
bool naming_answer(const struct naming *naming, const struct ref_call *query,
                   enum ref_name_kind *kind, GLuint *number);

/* False, with the reason, if a compiled call would come to mean another slot than it was given. */
bool naming_is_possible(const struct call_list *list, const struct ref_limits *limits,
                        struct error *reason);

#endif
