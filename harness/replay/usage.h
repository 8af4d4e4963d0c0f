/* Which GL state a case touches, read off its calls without running them. It errs on the side of
 * too much: a call counts even if it fails, or sits in a display list that is never called. */
#ifndef HARNESS_REPLAY_USAGE_H
#define HARNESS_REPLAY_USAGE_H

#include "cases/call_list.h"

enum { USAGE_MAX_UNITS = 32 };

struct usage {
    bool calls[REF_OP_COUNT];
    /* The first of each set of calls that share their name and their leading enum arguments, such
     * as TexEnvi(TEXTURE_ENV, RGB_SCALE, ...). Vertices, queries and checks are left out, and so
     * are the parameters of named textures, which go with the texture. */
    const struct ref_call **settings; /* the list owns the calls */
    size_t setting_count, setting_capacity;
    uint32_t units; /* a bit for each texture unit that it names, and for unit 0 */
    bool depth_buffer, two_buffers;
    /* It ends between Begin and End, inside a display list or with attributes pushed, or names a
     * unit that `units` cannot hold. */
    bool unbalanced;
    /* It could tell what earlier cases did, from the names that GenTextures gives or from a proxy
     * that it has not set. Neither can be put back. Or it pops the active unit or the arrays, where
     * a driver may go by the most units, or changes of arrays, that the context has ever seen.
     * Or it draws a bitmap, for which a driver may keep the attributes of the last primitive. */
    bool sees_the_past;
};

/* Overwrites `usage`, which starts zeroed and keeps its memory from one case to the next. */
void usage_scan(struct usage *usage, const struct call_list *list);
void usage_clear(struct usage *usage);

/* Whether the case makes this call with this first argument. */
bool usage_has(const struct usage *usage, enum ref_op op, GLenum first);

bool call_needs_depth_buffer(const struct ref_call *call);

#endif
