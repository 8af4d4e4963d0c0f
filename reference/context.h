/* The context, and what every handler uses: errors, arguments and memory. The context owns all
 * that it points to, except vertex arrays and the answer being judged. */
#ifndef REFERENCE_CONTEXT_H
#define REFERENCE_CONTEXT_H

#include "reference/inspect.h"
#include "reference/state.h"
#include "reference/state_table.h"

enum stack { STACK_MODELVIEW, STACK_PROJECTION, STACK_COLOR, STACK_TEXTURE };
enum map { MAP_I_TO_I, MAP_I_TO_R = 2, MAP_R_TO_R = 6, MAP_COUNT = 10 };

struct errors {
    GLenum first;
    unsigned raised;    /* error_bit() of each error that GetError may give; it must give one */
    unsigned tolerated; /* those that it may give though it need not */
    int call_count;     /* of calls rejected since the last GetError */
    bool
        from_proxy; /* the last of them was a proxy upload, into `proxy` unless its level was bad */
    struct image **proxy;
};

/* Whether a driver draws a primitive at all, where its rounding decides. */
enum presence {
    PRESENT,
    PERHAPS_ABSENT,  /* the exact image has it */
    PERHAPS_PRESENT, /* the exact image has not */
};

/* 3.5.5: what is added to a polygon's depths. */
struct depth_offset {
    double factor, units;
    double exact, low, high;
    bool may_be_cut_short; /* by a driver that clamps the depths of vertices, not of fragments */
};

/* What assembly knows of a primitive, beyond its vertices. All zero for a pixel rectangle. */
struct provenance {
    enum presence presence;
    /* Primitives with the same number other than 0 come from the same vertices, transformed alike.
     * So they have the same fragments, and before the offset the same depths (appendix A). */
    uint64_t shape;
    struct depth_offset offset;
};

/* Between Begin and End. */
struct assembly {
    bool open;
    GLenum mode;
    struct pipeline *pipeline;
    struct vertex *vertices;
    size_t count, capacity;
    unsigned units;       /* a bit for each unit whose coordinates are wanted */
    unsigned values_read; /* a bit for each enum array whose current value matters */
    bool back_facing;     /* while a polygon that faces back is being drawn */
    struct matrix normal_matrix;
    uint64_t setting;             /* a hash of the state that places vertices, while judging */
    struct provenance provenance; /* of the primitive that is being rasterised */
    double point_size;            /* of the next vertex: the current one, or that of an array */
    struct fog_spread fog_spread;
    const struct data_spread *spread; /* of the polygon that is being filled, or NULL */
};

struct lists {
    struct display_list *all, *open;
    GLenum mode;
    int nesting;
    size_t executed; /* by the outermost CallList */
    bool stopped;    /* the watcher has ended that one */
    ref_list_watcher *watcher;
    void *watcher_user;
};

/* A bit for each row of the state table. */
struct row_set {
    uint64_t words[REF_MAX_STATES / 64];
};

/* What the calls so far have asked for, with or without success. Only kept when state-only. */
struct touches {
    bool families[REF_FAMILY_COUNT];
    struct row_set rows; /* those that a call has named */
    unsigned units;
};

struct ref_context {
    /* An attribute stack copies from here up to `config`. */
    struct server_state state;
    struct client_state client;
    uint8_t given[REF_MAX_STATES]; /* for each row, a bit for each unit: see struct ref_value */

    struct ref_config config;
    bool state_only;    /* then `config` has an image of 0 by 0 */
    int window_size[2]; /* and this is the size that it stands for */
    size_t call_count;  /* given so far */
    struct touches touches;
    struct matrix_stack stacks[STACK_TEXTURE + REF_MAX_UNITS];
    struct lookup_table maps[MAP_COUNT], tables[TABLE_COUNT], filters[FILTER_COUNT];
    struct texture *textures, *default_textures[TARGET_COUNT];
    struct image *proxies[TARGET_COUNT][MAX_LEVELS];
    struct palette *palettes;
    struct buffer *buffers;
    struct name_set *names; /* one for each enum ref_name_kind, or NULL */
    struct saved_attributes *server_stack, *client_stack;
    struct lists lists;
    struct assembly assembly;
    struct render_target *window, *draw_target, *read_target;
    struct framebuffer_objects *objects;   /* NULL until a call names one */
    double coordinate_error, weight_error; /* the profile's two counts of bits, as fractions */
    size_t texel_count;                    /* in all images, against the memory limit */

    struct errors errors;
    const char *undefined, *overrun;
    const char *undefined_for_good, *undefined_draw; /* see mark_undefined() */
    unsigned forks_met;                              /* of enum ref_fork */
    unsigned unjudged; /* a bit for each enum ref_outside that has taken effect */
    unsigned diverted; /* those that hold for any draw now */

    /* About the call in progress. */
    bool rejected, raised_error;
    GLuint result;
    void *last_mapping;              /* that MapBuffer gave */
    const struct ref_answer *answer; /* NULL unless a driver's answer is being judged */
    size_t answered_bytes;
    bool result_judged;
    struct ref_finding finding;
};

typedef void handler(struct ref_context *context, const struct ref_call *call);
#define DECLARE_HANDLER(family, role) handler gl_##family;
REF_HANDLED_FAMILIES(DECLARE_HANDLER)

/* Carries a call out, though a display list is being compiled. */
void dispatch(struct ref_context *context, const struct ref_call *call);

/* Raises `error` unless `condition` holds, and gives `condition`. A call may break several rules,
 * and any of their errors is legal, so handlers test them all and then look at `rejected`. */
bool require(struct ref_context *context, bool condition, GLenum error);
/* The driver may or may not raise this error here. */
void tolerate_error(struct ref_context *context, GLenum error);
/* Each makes the result of the case undefined. They differ in what is left to judge of a frame:
 * nothing from here on; all but the draw in progress, which may have touched any pixel; or all, as
 * the caller sees to it that the legal sets admit whatever comes of it. */
void mark_undefined(struct ref_context *context, const char *reason);
void mark_draw_undefined(struct ref_context *context, const char *reason);
void note_undefined(struct ref_context *context, const char *reason);
/* Also rejects the call, without a GL error. */
void mark_overrun(struct ref_context *context, const char *reason);

static inline bool has_feature(const struct ref_context *context, enum ref_feature feature)
{
    return ref_has_feature(context->config.limits.offers, feature);
}

static inline bool is_enabled(const struct ref_context *context, int capability)
{
    return context->state.enables[capability];
}

static inline struct unit *active_unit(struct ref_context *context)
{
    return &context->state.units[context->state.active_unit];
}

/* The index of TEXTUREi, or -1 with the call rejected. */
int unit_index(struct ref_context *context, GLenum unit);

/* Whether `value` is in a list that ends in 0. */
bool is_listed(GLenum value, const GLenum *list);
#define IS_ONE_OF(value, ...) is_listed(value, (const GLenum[]){__VA_ARGS__, 0})

/* The integer argument of that name, or `fallback` if this spelling has none. */
int int_argument(const struct ref_call *call, const char *name, int fallback);
GLenum enum_argument(const struct ref_call *call, const char *name);

/* Gives the number back. A NaN or an infinity makes the result undefined (2.1.1). */
double given_number(struct ref_context *context, double number);

/* An argument, or an element of it. Integers convert by table 2.9 if `type` is REF_VALUE_COLOR. */
double call_number(struct ref_context *context, const struct ref_call *call, int arg, int element,
                   enum ref_value_type type);
/* All numbers from argument `first` on, vector or not, and how many there were. */
int call_numbers(struct ref_context *context, const struct ref_call *call, int first,
                 enum ref_value_type type, double numbers[16]);

static inline GLenum as_enum(double value)
{
    return (GLenum)round_int(value);
}

/* Table 2.9 for a signed integer whose largest value is `maximum`, by the context's choice. */
double signed_to_float(const struct ref_context *context, double value, double maximum);
/* The same for vertex data and state, whose legal sets do not hold the other choice. */
double signed_state_to_float(struct ref_context *context, double value, double maximum);

/* These abort when memory runs out. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull)); /* zeroed */
void *reallocate(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));
void *duplicate(const void *memory, size_t size); /* NULL stays NULL */

#endif
