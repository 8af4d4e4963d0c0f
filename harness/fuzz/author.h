/* One random list while it is being written, and the pieces that it is made of. Each piece leaves
 * the pipeline's state as it should be for a draw, but for the active unit and the matrix mode. */
#ifndef HARNESS_FUZZ_AUTHOR_H
#define HARNESS_FUZZ_AUTHOR_H

#include "cases/kit/draw.h"
#include "harness/fuzz/pipeline.h"

/* The texture that a stage samples. */
struct fuzz_texture {
    const struct planned_stage *stage;
    struct texture shape; /* with its name, size and client format */
    int level_count;      /* that have an image */
    int base_level;
    bool generates_mipmaps;
    bool from_blocks; /* S3TC data is given as it is, not compressed by the driver */
};

/* It borrows what it points to. */
struct author {
    struct call_list *list;
    struct random *random;
    const struct pipeline *pipeline;
    struct fuzz_texture textures[MAX_STAGES];
    int active_unit;
    GLuint name_count, list_count;
};

/* fuzz.c */
void use_unit(struct author *author, int unit);

/* images.c. These select the texture's unit, where it must be bound. */
void plan_texture(struct author *author, struct fuzz_texture *texture);
void upload_all_images(struct author *author, struct fuzz_texture *texture);
void replace_one_image(struct author *author, const struct fuzz_texture *texture);
void replace_region(struct author *author, const struct fuzz_texture *texture);
/* It may clear the image, so all that was drawn must have been checked. */
void copy_region(struct author *author, const struct fuzz_texture *texture);
void read_one_image(struct author *author, const struct fuzz_texture *texture);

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

/* drawing.c */
void draw_something(struct author *author, struct rect cell);

#endif
