/* The state tables (6.2) and the texture targets, as data. The reference's initial state, setters,
 * queries and attribute stacks are derived from these rows, and so is whatever else needs to know
 * what state there is. inspect.h gives their values in a context. */
#ifndef REFERENCE_STATE_TABLE_H
#define REFERENCE_STATE_TABLE_H

#include "reference/reference.h"

/* In rising order of precedence (3.8.16). */
enum { REF_TARGET_COUNT = 5 };

struct ref_target {
    GLenum name, proxy, binding;
    GLenum first_face; /* what TexImage takes; further faces have the names that follow */
    int face_count;
    int dimensions;    /* of one image */
    size_t size_limit; /* the offset of its largest size in struct ref_limits */
    bool takes_depth;  /* its images may have a depth format */
    bool rectangular;  /* it has one level of any size, and coordinates that count texels */
};

extern const struct ref_target ref_targets[REF_TARGET_COUNT];

/* The row of a target, of one of its faces or of its proxy. NULL for any other name. */
const struct ref_target *ref_target_of(GLenum name);

/* What has a value of its own. Each light, face of a material, generated coordinate, colour table
 * and filter has its own rows, told apart by their `qualifier`. */
enum ref_scope {
    REF_SCOPE_CONTEXT,
    REF_SCOPE_UNIT,        /* each texture unit; ActiveTexture selects */
    REF_SCOPE_CLIENT_UNIT, /* the same, but ClientActiveTexture selects */
    REF_SCOPE_OBJECT,      /* each texture object */
};

enum { REF_MAX_VALUES = 16, REF_MAX_STATES = 512 };

struct ref_state {
    const char *word; /* the name as text, without GL_ */
    GLenum name;      /* as a query or Enable has it */
    /* The argument before the name in its setter: TEXTURE_ENV, S, LIGHT0, FRONT... Else 0. */
    GLenum qualifier;
    enum ref_scope scope;
    enum ref_value_type type; /* REF_VALUE_NONE: no numbers describe it, so it cannot be read */
    int count;                /* of values */
    double initial[4];        /* see ref_initial_value() */
    GLbitfield groups, client_groups; /* of PushAttrib and of PushClientAttrib */
    /* The spelling that can give it every value. A setter that takes no name gives its arguments
     * to its rows in their order, after `target` if that is not 0. */
    enum ref_op setter;
    GLenum target; /* for a matrix, its matrix mode */
    enum ref_feature feature;
    bool es; /* OpenGL ES 1.1 has it */

    /* What the setter accepts. Anything else is INVALID_ENUM for an enum, else INVALID_VALUE. */
    struct {
        const GLenum *values;
        size_t count;
    } choices;
    struct {
        bool applies;
        double low, high;
    } range;

    /* The rest is the reference's own. */
    /* What is done to the values, or demanded of them, before they are checked and stored. */
    void (*prepare)(struct ref_context *context, double *values);
    bool clamped;      /* to [0, 1], when it is set */
    bool stores_index; /* into `choices` */
    enum ref_storage_type {
        REF_STORED_OPAQUE,
        REF_STORED_BOOL,
        REF_STORED_INT,
        REF_STORED_FLOAT,
        REF_STORED_DOUBLE,
        REF_STORED_TEXTURE,
        REF_STORED_BUFFER,
    } storage;
    size_t offset, size; /* in the context, or in a texture's parameters */
    size_t stride;       /* from one unit's to the next */
};

/* The whole table. */
const struct ref_state *ref_states(size_t *count);
/* NULL if there is no such state. */
const struct ref_state *ref_state_named(GLenum name, GLenum qualifier);
/* The row's `initial`, or for an object's row what a texture of this target starts with. */
const double *ref_initial_for(const struct ref_state *state, GLenum target);
/* How many sources and operands a combiner function reads, in this environment mode. */
int ref_combiner_arguments(GLenum mode, GLenum function);
/* The top matrix of a matrix mode. NULL for any other name. */
const struct ref_state *ref_matrix_state(GLenum mode);

/* The rows that the call names and gives a value, if it succeeds: the first for a `previous` of
 * NULL, then the next, and at last NULL. */
const struct ref_state *ref_state_set_by(const struct ref_call *call,
                                         const struct ref_state *previous);
/* Whether it is one of the pixel storage modes, or the buffer, that reading pixels obeys. */
bool ref_state_is_for_packing(const struct ref_state *state);
/* Whether it must have its initial value for ReadPixels to give a pixel as it is. So must the
 * colour matrix. The parameters of a table or a filter do not matter once that is disabled. */
bool ref_state_bears_on_reading(const struct ref_state *state);

#endif
