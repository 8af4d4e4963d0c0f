/* What a context's state is, read without a GL call, so anywhere and with no error. Whatever needs
 * to know the state at some call of a list runs the list in a state-only context and asks here. */
#ifndef REFERENCE_INSPECT_H
#define REFERENCE_INSPECT_H

#include "reference/state_table.h"

/* A context that follows all state and raises every error, but stores no texels, draws nothing and
 * reads no vertex array. A query needs no output memory, and one of texels writes none.
 * ref_pixels(), ref_undefined() and ref_overrun() mean nothing for it. */
struct ref_context *ref_create_state_only(const struct ref_config *config);

/* Shown each call that a display list runs, before it runs. `origin` tells which call was compiled:
 * how many the context had been given before it. False ends the outermost CallList. */
typedef bool ref_list_watcher(void *user, size_t origin);
/* For a state-only context, whose lists hold array draws as they were given. The watcher must put
 * an end to lists that call each other: the context's own limit no longer holds. */
void ref_watch_lists(struct ref_context *context, ref_list_watcher *watcher, void *user);

/* Lets ref_overrun() tell of the next one. */
void ref_forget_overrun(struct ref_context *context);

struct ref_status {
    bool inside_begin;
    GLenum list_mode; /* COMPILE or COMPILE_AND_EXECUTE between NewList and EndList, else 0 */
    int attribute_depth, client_attribute_depth;
    int active_unit, client_active_unit; /* from 0 */
    /* A bit for each unit that a call has named, and bit REF_MAX_UNITS for any beyond them. Only a
     * state-only context keeps it. */
    unsigned named_units;
    bool raised_error; /* the last call did */
    struct ref_pixel_store pack, unpack;
};

struct ref_status ref_status(const struct ref_context *context);
/* How many matrices are pushed below the top. `unit` counts only for TEXTURE. */
int ref_pushed_matrices(const struct ref_context *context, GLenum mode, int unit);
/* Whether an open display list takes the call in (5.4). */
bool ref_is_compiled(const struct ref_call *call);

struct ref_value {
    double at[REF_MAX_VALUES]; /* as GL holds them: colours normalised, eye planes transformed */
    /* A setter has given it, be it the initial value again, and no pop has undone that. Kept for
     * the calls that have no handler of their own. */
    bool given;
};

/* `unit` counts for all scopes but the context's. For an object's row it is the texture bound to
 * `target` there, which ref_target_of() must know. */
struct ref_value ref_state_value(const struct ref_context *context, const struct ref_state *state,
                                 int unit, GLenum target);
/* The row's `initial`, except that matrices are the identity, and that the viewport and the largest
 * point size depend on the context. */
struct ref_value ref_initial_value(const struct ref_context *context,
                                   const struct ref_state *state);

bool ref_is_initial(const struct ref_context *context, const struct ref_state *state, int unit,
                    GLenum target);

/* Whether a call so far may have changed the row in a driver, on any unit or object. It errs on the
 * side of too much: a call counts though it failed, was only compiled, or has been undone. For a
 * state-only context. */
bool ref_is_touched(const struct ref_context *context, const struct ref_state *state);
/* All such rows, in the table's order. Gives how many. */
size_t ref_touched_states(const struct ref_context *context,
                          const struct ref_state *touched[REF_MAX_STATES]);

/* A call together with the vector that it points to. It must not move. */
struct ref_setting {
    struct ref_call call;
    union {
        GLfloat vector[REF_MAX_VALUES];
        GLdouble plane[4];
    };
};

/* Makes the call that gives the row these values, once its unit is selected; for a matrix, its mode
 * too. Other rows that the same call sets get what they have in `context`. */
const struct ref_call *ref_make_setting(const struct ref_context *context,
                                        const struct ref_state *state, int unit, GLenum target,
                                        const double *values, struct ref_setting *setting);

struct ref_array {
    struct ref_call pointer; /* the call that sets it as it is, once `buffer` is bound */
    GLuint buffer;
};

/* `state` is the row of an array's pointer, such as VERTEX_ARRAY_POINTER. */
struct ref_array ref_array(const struct ref_context *context, const struct ref_state *state,
                           int unit);

/* As IsTexture. */
bool ref_has_texture(const struct ref_context *context, GLuint name);
/* Whether any texture of name 0 has an image, which no call can take out again. */
bool ref_default_textures_have_images(const struct ref_context *context);

/* Whether ColorTableEXT has given this target, or the texture bound to it, a palette. */
bool ref_has_palette(const struct ref_context *context, GLenum target);

/* Good until the context changes. */
struct ref_texture {
    const struct ref_context *context;
    int unit;
    GLuint name;
    GLenum target;
    size_t serial; /* counts the context's objects from 0; a recycled name gets a new one */
    bool complete; /* 3.8.10, for its own minification filter */
};

struct ref_image {
    GLenum internal_format; /* as specified; 0 if there is no image */
    int size[3];            /* with the border */
    int border;
    bool generated; /* by GENERATE_MIPMAP or GLU */
};

/* The target that takes precedence among a unit's enabled ones, complete or not. Else 0. */
GLenum ref_enabled_target(const struct ref_context *context, int unit);
/* A face stands for its cube map. All zero for a proxy, and for what is no target. */
struct ref_texture ref_bound_texture(const struct ref_context *context, int unit, GLenum target);
/* Of the bound texture, or of a proxy. A cube map stands for its first face. Any name and level are
 * safe. */
struct ref_image ref_bound_image(const struct ref_context *context, int unit, GLenum face,
                                 int level);

#endif
