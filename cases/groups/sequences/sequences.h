/* State tracking. A change sets one piece of state to either of two values; its showcase is a small
 * scene in which that state shows; a frame is an order of draws, changes, lists and pushes. Every
 * change runs in every frame, and in every spelling that the call table has for it. */
#ifndef CASES_GROUPS_SEQUENCES_SEQUENCES_H
#define CASES_GROUPS_SEQUENCES_SEQUENCES_H

#include "cases/kit/probes.h"
#include "cases/suite.h"

/* Ways to give the bound texture new texels in level 0, on every face. */
enum upload { UPLOAD_IMAGE, UPLOAD_SUB_IMAGE, UPLOAD_COPY, UPLOAD_SUB_COPY, UPLOAD_COUNT };

/* The texture under test. A showcase's set_up() makes it, and leaves its unit active. */
struct subject {
    int unit;
    struct texture texture;
    enum upload upload; /* by which a showcase that uploads does so */
    bool on_es; /* the change is spelled in fixed point, so the showcase must do without desktop
                   state */
};

/* Which subjects a showcase's changes are repeated on. */
enum scope { SCOPE_CONTEXT, SCOPE_UNIT, SCOPE_TARGET };

struct showcase {
    enum scope scope;
    GLenum target; /* unless the scope is SCOPE_TARGET */
    void (*set_up)(struct call_list *list, struct subject *subject);
    /* Draws into one of four cells, and changes no state that the showcase is there to show. */
    void (*draw)(struct call_list *list, const struct subject *subject, int cell);
    unsigned other_uploads; /* a bit for each upload but UPLOAD_IMAGE that also shows the state */
};

/* drawing_showcases.c */
extern const struct showcase sampler_showcase, border_showcase, depth_showcase, env_showcase,
    combiner_showcase, texgen_showcase, normal_map_showcase, normal_showcase, current_showcase,
    unit_current_showcase, sum_showcase, matrix_showcase, selector_showcase, geometry_showcase,
    lighting_showcase, tracking_showcase, sprite_showcase, unit_sprite_showcase, line_showcase,
    raster_showcase, zoom_showcase, array_showcase, normal_array_showcase, client_selector_showcase,
    buffer_showcase, hint_showcase;
/* fragment_showcases.c */
extern const struct showcase scissor_showcase, alpha_test_showcase, stencil_showcase,
    back_stencil_showcase, cleared_stencil_showcase, blend_showcase, constant_blend_showcase,
    logic_op_showcase, color_mask_showcase;
/* upload_showcases.c */
extern const struct showcase texels_showcase, compressed_showcase, generation_showcase,
    unpack_showcase, unpack_3d_showcase, pack_showcase, transfer_showcase, color_map_showcase,
    index_showcase, bit_showcase, depth_upload_showcase, table_showcase, new_table_showcase,
    filter_1d_showcase, filter_showcase, new_filter_showcase, separable_showcase, clear_showcase,
    two_buffer_showcase;

/* The plainest set_up() and draw(), and parts of others that changes use too. */
void make_subject(struct call_list *list, struct subject *subject);
void draw_subject(struct call_list *list, const struct subject *subject, int cell);
void set_color_table(struct call_list *list, GLenum table);
void set_filter(struct call_list *list, GLenum filter);

struct change {
    const char *label;
    const struct showcase *showcase;
    GLbitfield group; /* of PushAttrib, or of PushClientAttrib if `is_client`; 0 for neither */
    bool is_client;
    /* Either a call in all its spellings. Its numbers (see spelling.h) are the leading enums, such
     * as a target and a pname, then one of the two values. TEXTURE_2D and TEXTURE0 as the first
     * stand for the subject's target and unit. Enable and its kin need no values: off, then on. */
    const char *family;
    GLenum leading[2];
    double before[MAX_NUMBERS], after[MAX_NUMBERS];
    /* Or a function, for calls that take data. It may read `leading` too. */
    void (*apply)(struct call_list *list, const struct subject *subject,
                  const struct change *change, bool after);
    /* Whether the change means anything on a target. NULL: on all. */
    bool (*suits)(const struct target *target);
    bool is_desktop_only; /* ES lacks the state or the values, so the fixed-point calls are left out
                           */
    bool is_es_only;      /* `apply` makes a call of OpenGL ES, which has no lists and no pushes */
};

/* The tables are static. */
const struct change *value_changes(size_t *count);
const struct change *sampler_changes(size_t *count);
const struct change *data_changes(size_t *count);
const struct change *geometry_changes(size_t *count);
const struct change *fog_changes(size_t *count);
/* The rows of all those tables, one after another, and NULL past the last. */
const struct change *change_at(size_t index);

/* The first subject of a change's showcase, not yet set up. */
struct subject first_subject(const struct change *change);
/* Whether the call is of the change's family and can give both its values. */
bool is_spelling_of_change(enum ref_op op, const struct change *change);
/* `op` is a spelling of the change's family, or REF_OP_COUNT for the plainest. */
void apply_change(struct call_list *list, const struct subject *subject,
                  const struct change *change, enum ref_op op, bool after);

/* The cell of a showcase, or of a case with four draws. */
struct rect cell_of(const struct call_list *list, int cell);
/* The second object of texels_showcase, and the buffers of buffer_showcase. */
enum { SPARE_TEXTURE = 50 };
enum { COORDINATE_BUFFER = 1, FIRST_INDEX_BUFFER, SECOND_INDEX_BUFFER };

/* Copies read the upper right cell, and `variant` moves their source within it. */
void upload_again(struct call_list *list, const struct texture *texture, enum upload upload,
                  int variant);
void draw_copy_source(struct call_list *list);
/* Random DXT1 blocks, with three colours and transparency or with four colours. */
struct ref_data dxt1_blocks(struct call_list *list, int size, bool transparent);

/* On the active unit: a mild texture matrix, and planes that generate the mapping. */
void transform_coordinates(struct call_list *list);
void generate_like(struct call_list *list, const struct mapping *mapping, struct rect rect,
                   bool in_eye_space);

/* Its cases in every frame, spelling and subject. The change must outlive the suite. */
void add_change(struct suite *suite, const struct change *change);
void add_changes(struct suite *suite);
void add_object_sequences(struct suite *suite);
void add_framebuffer_sequences(struct suite *suite);
void add_order_sequences(struct suite *suite);
void add_program_calls(struct suite *suite);
void add_batch_sequences(struct suite *suite);
void add_crossings(struct suite *suite);
void add_mixed_draws(struct suite *suite);
void add_featured_draws(struct suite *suite);
void add_mixed_uploads(struct suite *suite);
void add_bystanders(struct suite *suite);
void add_undisturbed_state(struct suite *suite);
void add_client_pops(struct suite *suite);
void add_draws_after_nothing(struct suite *suite);
void add_odd_blocks(struct suite *suite);
void add_lit_changes(struct suite *suite);

#endif
