/* One random list while it is being written, and the pieces that it is made of. Each piece leaves
 * the pipeline's state as it should be for a draw, but for the active unit and the matrix mode.
 *
 * Plain lists are released, and keep their calls: what only a wide list does must draw no random
 * number in a plain one. */
#ifndef HARNESS_FUZZ_AUTHOR_H
#define HARNESS_FUZZ_AUTHOR_H

#include "cases/kit/draw.h"
#include "cases/kit/spelling.h"
#include "harness/fuzz/pipeline.h"

/* The texture that a stage samples. */
struct fuzz_texture {
    const struct planned_stage *stage;
    struct texture shape; /* with its name, size and client format */
    int level_count;      /* that have an image */
    int base_level;
    bool generates_mipmaps;     /* by the parameter */
    bool calls_generate_mipmap; /* by the function */
    bool from_blocks; /* compressed data is given as it is, not compressed by the driver */
};

/* It borrows what it points to. */
struct author {
    struct call_list *list;
    struct random *random;
    const struct pipeline *pipeline;
    struct fuzz_texture textures[MAX_STAGES];
    int active_unit;
    GLuint name_count, list_count, framebuffer_count;
};

static inline bool has(const struct author *author, enum topic topic)
{
    return author->pipeline->has[topic];
}

/* plot.c */
void write_plot(struct call_list *list, const struct pipeline *pipeline);
void use_unit(struct author *author, int unit);
void bind_on_stage(struct author *author, const struct fuzz_texture *texture, GLuint name);
/* Binds a new object, ready to be sampled, and describes it in `texture`. The old one lives on. */
void substitute_texture(struct author *author, struct fuzz_texture *texture);

/* spellings.c */
bool varies_spellings(const struct author *author);
/* As append_call(), perhaps with another call of the family that has as many components. */
void spell(struct author *author, enum ref_op op, const double *numbers);

/* images.c. These select the texture's unit, where it must be bound. */
void plan_texture(struct author *author, struct fuzz_texture *texture);
void upload_all_images(struct author *author, struct fuzz_texture *texture);
void replace_one_image(struct author *author, const struct fuzz_texture *texture);
void replace_region(struct author *author, const struct fuzz_texture *texture);
/* GenerateMipmap, if that is where the texture's levels come from. */
void generate_levels(struct author *author, const struct fuzz_texture *texture);
void clear_to_random_color(struct author *author);
/* It may clear the image, so all that was drawn must have been checked. */
void copy_region(struct author *author, const struct fuzz_texture *texture);
void read_one_image(struct author *author, const struct fuzz_texture *texture);

/* palettes.c. For a texture of indices. */
void upload_palette(struct author *author, const struct fuzz_texture *texture);
void replace_palette_part(struct author *author, const struct fuzz_texture *texture);
void read_palette(struct author *author, const struct fuzz_texture *texture);

/* buffers.c */
enum { UNPACK_BUFFER = 1, FIRST_ARRAY_BUFFER, BUFFER_COUNT = 10 };
/* Gives the buffer that is bound to `target`, and has this number, the data. */
void fill_buffer(struct author *author, GLenum target, GLuint number, struct ref_data data);

/* pixel_state.c */
struct unpacking {
    struct ref_pixel_store store;
    bool transfers, from_buffer, pushed;
};
/* Sets random unpacking and transfer state, which end_unpacking() takes back. */
struct unpacking begin_unpacking(struct author *author, const int largest[3]);
/* Random pixels, in client memory or in the buffer. */
struct ref_data source_pixels(struct author *author, const struct unpacking *source, int dimensions,
                              const int size[3], GLenum format, GLenum type);
struct ref_data source_bytes(struct author *author, const struct unpacking *source,
                             struct ref_data data);
void end_unpacking(struct author *author, const struct unpacking *source);
struct ref_pixel_store random_pixel_store(struct author *author, const int largest[3]);
void choose_client_format(struct author *author, bool depth, GLenum *format, GLenum *type);

/* parameters.c. `untouched`: nothing has been set yet, so initial values may be left out. */
void set_sampling(struct author *author, const struct fuzz_texture *texture, bool untouched);
/* The values that the pipeline leaves open: border colour, LOD bias and range. */
void set_sampling_values(struct author *author, const struct fuzz_texture *texture);
void set_environment(struct author *author, const struct planned_stage *stage, bool untouched);
void set_environment_color(struct author *author, const struct planned_stage *stage);
/* Wrong values, for the caller to undo. */
void scramble_settings(struct author *author, const struct planned_stage *stage);
void query_setting(struct author *author, const struct fuzz_texture *texture);

/* vertex_state.c */
void set_coordinate_source(struct author *author, const struct planned_stage *stage);
void set_vertex_state(struct author *author);

/* fragment_state.c */
void set_fragment_state(struct author *author);
/* The values that the pipeline leaves open, for one draw. */
void vary_fragment_state(struct author *author, struct rect cell);
/* Whether a draw depends on what the framebuffer holds. */
bool draws_in_layers(const struct author *author);
/* All of each buffer that the pipeline uses. It leaves the masks and the scissor box open. */
void clear_at_random(struct author *author);

/* render_targets.c */
void render_off_screen(struct author *author, struct fuzz_texture *texture);
/* A part of the read buffer, which has this size. */
void read_pixels(struct author *author, int width, int height);

/* vertices.c */
enum { MAX_VERTICES = 6 };
struct vertex {
    float position[4], color[4], secondary_color[3], normal[3];
    float coordinates[MAX_STAGES][4];
    float fog_coordinate, point_size;
};
/* All but the position, as current values. */
void send_attributes(struct author *author, const struct vertex *vertex);
void send_vertices(struct author *author, GLenum mode, const struct vertex *vertices, int count);

/* drawing.c */
void draw_something(struct author *author, struct rect cell);

#endif
