/* A mutant is a driver with one fault, written as a rewrite of the call list: where the fault
 * strikes, what it bends and how. The tables are static. */
#ifndef HARNESS_TESTS_MUTANTS_MUTANT_H
#define HARNESS_TESTS_MUTANTS_MUTANT_H

#include "harness/rewrite/rewrite.h"

enum owner {
    OWNER_NONE,
    OWNER_OBJECT,      /* TexParameter */
    OWNER_ENVIRONMENT, /* TexEnv */
    OWNER_GENERATOR,   /* TexGen; the name is the coordinate, and the value its mode */
    OWNER_UNIT_SWITCH, /* Enable, for each unit; the name may be SAMPLED_TARGET */
    OWNER_SWITCH,      /* Enable, for the context */
    OWNER_STORE,       /* PixelStore */
    OWNER_TRANSFER,    /* PixelTransfer */
    OWNER_CONTEXT,     /* the selectors, the sprite origin and the light model */
    OWNER_PIPELINE,    /* any other state of the context, such as fog and blending */
};

enum { SAMPLED_TARGET = 0 };

struct variable {
    enum owner owner;
    GLenum name;
};

/* The image is the one that the call names, or at a draw the base image. */
enum circumstance {
    IF_NPOT = 1 << 0,
    IF_OBLONG = 1 << 1,
    IF_THIN = 1 << 2,
    IF_LARGE = 1 << 3, /* over 256 texels across */
    IF_HUGE = 1 << 4,  /* beyond every limit */
    IF_BORDER = 1 << 5,
    IF_HIGHER_LEVEL = 1 << 6,
    IF_RESPECIFIED = 1 << 7,
    IF_NEW_FORMAT = 1 << 8,
    IF_EARLY_FACE = 1 << 9, /* the first face has no image yet */
    IF_GROWING = 1 << 10,   /* level 0 is smaller than the image */
    IF_INCOMPLETE = 1 << 11,
    IF_DEFAULT_TEXTURE = 1 << 12,
    IF_NEVER_BOUND = 1 << 13,
    IF_RECYCLED = 1 << 14, /* the unit last drew with another object of the same name */
    IF_SHARED = 1 << 15,   /* a lower unit samples the same object */
    IF_GAP = 1 << 16,      /* the unit below is off */
    IF_MATRIX = 1 << 17,
    IF_UNSET = 1 << 18, /* the mutant's variable was never set */
    IF_COMPILING = 1 << 19,
    IF_AFTER_DRAW = 1 << 20,
    IF_MERGED = 1 << 21, /* in a Begin that directly follows an End */
    IF_NESTED = 1 << 22, /* two or more attribute groups are pushed */
    IF_INSIDE_BEGIN = 1 << 23,
};

enum { NOT_INITIAL = -1, NOT_ZERO = -2, NEGATIVE = -3 };
enum { UNITS_ABOVE_0 = 0xFE, UNITS_ABOVE_1 = 0xFC };

/* What is left at zero always holds. */
struct condition {
    const char *calls; /* an extended glob of call names; NULL for every unit of every draw */
    GLenum target;
    GLenum format;  /* the image's internal or base format */
    unsigned units; /* a bit for each */
    unsigned circumstances;
    struct {
        struct variable variable;
        GLint value; /* or NOT_INITIAL */
    } state;
    struct {
        const char *name; /* "value" is the last argument */
        GLint value;      /* or NOT_ZERO or NEGATIVE */
    } argument;
};

enum operation {
    CHANGE_NOTHING,
    CHANGE_SET,
    CHANGE_ADD,
    CHANGE_MULTIPLY,
    CHANGE_TRUNCATE, /* to a multiple of the amount */
    CHANGE_AT_MOST,
    CHANGE_AT_LEAST,
    CHANGE_SHUFFLE, /* the text has a hexadecimal index, or z or u for 0 and 1, for each element */
    CHANGE_INITIAL,
    CHANGE_LIKE, /* another variable, or the argument that the text names */
    CHANGE_LIKE_UNIT_0,
    CHANGE_STALE, /* as at the last draw, unless a texture was bound or uploaded since */
};

struct change {
    enum operation operation;
    double amount;
    const char *text;
    struct variable other;
};

/* Which failures count as a catch. */
enum caught_by {
    CAUGHT_BY_RESULT, /* an image or an answer, in a case that raises no error */
    CAUGHT_BY_IMAGE,  /* an image alone: the real fault leaves the answers right */
    CAUGHT_BY_ERROR,  /* anything, in a case that raises an error */
};

/* Which texel of the client's image ends up at `at`. */
typedef void texel_mover(int at[3], const int size[3]);
/* Edits one compressed block in place. */
typedef void block_editor(uint8_t *block);

struct site;
/* Called where the condition holds. */
typedef enum rewrite_action fault_rule(const struct site *site);

struct mutant {
    const char *name;
    const char *bends; /* the state, as words that a cause may use for it, separated by | */
    fault_rule *rule;
    struct variable variable;
    const char *argument;
    enum ref_op op;
    const GLenum *environment; /* pairs of name and value, then 0 */
    texel_mover *move;
    block_editor *edit;
    struct {
        bool given;
        double value;
    } only_from; /* the one value that is changed */
    struct change change;
    struct condition when;
    enum caught_by caught_by;
    const char *equivalent; /* why no legal test can tell it from a correct driver, or NULL */
};

struct mutant_set {
    const char *name;
    const struct mutant *mutants;
    size_t count;
};

/* What the faulty driver remembers. It borrows the calls. */
struct memory {
    struct unit_memory {
        struct ref_texture drawn; /* at the last draw */
        unsigned bound_targets;   /* a bit for each that was ever bound */
        bool had_matrix, compiled_untextured;
        bool has_stale;
        double stale[4];
    } units[REF_MAX_UNITS];
    bool has_drawn, merged;
    int unit_at_draw, unit_at_matrix_mode;
    size_t queued_draw; /* its place in the output; 0 once something has flushed it */
    const struct ref_call *previous, *last_1d_image;
};

/* One call on one unit. It borrows all that it points to. */
struct site {
    const struct mutant *mutant;
    struct rewrite *rewrite;
    const struct step *step;
    struct memory *memory;
    int unit;
    struct ref_texture texture; /* that the call names or the unit samples, or all zero */
};

static inline bool is_same_texture(struct ref_texture a, struct ref_texture b)
{
    return a.target == b.target && a.serial == b.serial;
}

/* A mutant with its glob of calls worked out. */
struct armed_mutant {
    const struct mutant *mutant;
    bool strikes[REF_OP_COUNT];
};

struct armed_mutant mutant_arm(const struct mutant *mutant);

/* Walks the list once for all mutants. Of those that are `wanted`, it unmarks the ones whose fault
 * is sure to leave the list alone. */
void mutants_screen(const struct armed_mutant *armed, bool *wanted, size_t count,
                    const struct call_list *list);

/* The list that the faulty driver really carries out, for the caller to destroy. NULL if the fault
 * does not touch it. */
struct call_list *mutant_apply(const struct armed_mutant *armed, const struct call_list *list);

#endif
