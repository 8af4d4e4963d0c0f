/* What a driver did with a case, and all that it said about itself that bears on it. The verdict
 * works from this alone, so one replay can be judged under several profiles and quirks, with no
 * driver present. A recording owns its bytes. */
#ifndef HARNESS_RECORDING_RECORDING_H
#define HARNESS_RECORDING_RECORDING_H

#include "cases/call_list.h"
#include "harness/recording/storage_table.h"
#include "harness/stream/view_kind.h"

/* One for each QUERY and CHECK call, in order, and a last one for the implied GetError. */
struct observation {
    GLuint result;
    /* A check: the image as RGBA bytes, bottom row first, or for a CheckDraw() what changes.h says.
     * A query: its whole output memory, which held REF_UNWRITTEN before the call; NULL if it has
     * none or wrote to a buffer object. */
    uint8_t *bytes;
    size_t size;
    bool overrun; /* the driver also wrote before or after that memory */
};

struct recording {
    struct observation *observations;
    size_t count, capacity;
    /* The rest is left empty where the reference has run by itself. */
    struct ref_limits limits;
    bool has_storage; /* without it, images are stored as the reference would */
    struct storage_table storage;
    struct recording *views[VIEW_COUNT]; /* of those of the list's views that were played */
};

/* The reference's configuration for judging it. That borrows the recording, which must not move. */
struct ref_config recording_config(const struct recording *recording, const struct call_list *list);

/* Appends an observation with `size` bytes of REF_UNWRITTEN, good until the next append. */
struct observation *recording_add(struct recording *recording, size_t size);
/* Appends all the observations that a replay of the list fills. */
void recording_prepare(struct recording *recording, const struct call_list *list);
/* Frees what it holds and leaves it empty. */
void recording_clear(struct recording *recording);

bool is_output_argument(enum ref_arg_kind kind);
/* In bytes. */
size_t image_size(const struct call_list *list);
/* How many bytes an observation of this call of the list has. That of a CheckDraw() starts with 0.
 */
size_t observation_size(const struct call_list *list, const struct ref_call *call);
bool call_is_observed(const struct ref_call *call);
/* Call `index` of a list; at `count`, the implied GetError. */
const struct ref_call *call_or_last_check(const struct call_list *list, size_t index);
/* For an observed call of `other`, or its count: the index of that call in `list`, which has the
 * same observed calls. */
size_t same_observed_call(const struct call_list *list, const struct call_list *other,
                          size_t index);
/* Whether it has a CheckDraw(). */
bool list_is_frame(const struct call_list *list);

#endif
