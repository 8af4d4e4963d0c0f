/* What becomes of a primitive's fragments once they are shaded (chapter 4), frozen when it is
 * drawn. The exact image and the legal sets are both worked out from this. */
#ifndef REFERENCE_RASTER_OPERATIONS_H
#define REFERENCE_RASTER_OPERATIONS_H

#include "reference/context.h"

/* Pixels from `low` up to but not including `high`. */
struct box {
    int low[2], high[2];
};

static inline bool is_in_box(const struct box *box, int x, int y)
{
    return x >= box->low[0] && x < box->high[0] && y >= box->low[1] && y < box->high[1];
}

/* One face's stencil state, cut to the bits of the buffer. */
struct stencil_test {
    GLenum function; /* 0 without the test */
    GLenum fail, depth_fail, depth_pass;
    uint32_t reference, value_mask, write_mask, largest;
};

struct fragment_operations {
    struct render_target *target;
    int draw_buffer;
    struct box reach;      /* the primitive's box within the scissor box */
    GLenum alpha_function; /* 0 without the test */
    float alpha_reference;
    struct stencil_test stencil;
    bool depth_test;
    GLenum depth_function;
    bool blends;
    struct blend_state blend;
    GLenum logic_op;     /* 0 for none */
    uint32_t color_mask; /* a byte of ones for each channel that is written, red lowest */
    bool mixes;          /* the colour that is stored depends on the one before */
    bool writes_color, writes_depth, writes_stencil;
    uint8_t tolerance; /* the most that ref_tolerances() may give for these fragments */
};

/* For a primitive within `box`, and for a Clear of these buffers. */
struct fragment_operations drawing_operations(const struct ref_context *context, struct box box);
struct fragment_operations clearing_operations(const struct ref_context *context,
                                               GLbitfield buffers);

/* The colour buffer of the draw target that fragments go to. */
int drawn_buffer(const struct ref_context *context);

/* Table 4.2 by its parts: a factor is a channel of one colour, or one minus that. */
struct blend_factor {
    enum blend_input {
        INPUT_SOURCE,
        INPUT_DESTINATION,
        INPUT_CONSTANT,
        INPUT_ZERO,
        INPUT_SATURATE
    } input;
    int channel;
    bool complement;
};

struct blend_factor blend_factor(GLenum name, int channel);

/* Table 4.3, on numbers or on vectors. The low four bits of a name are its truth table. */
#define LOGIC_OP(op, s, d)                                                                         \
    ((-((op)&1U) & (s) & (d)) | (-((op) >> 1 & 1U) & (s) & ~(d)) |                                 \
     (-((op) >> 2 & 1U) & ~(s) & (d)) | (-((op) >> 3 & 1U) & ~(s) & ~(d)))

/* The largest value of a channel. One of more than 8 bits is judged as the byte that is read. */
static inline int channel_steps(int bits)
{
    return (1 << min_int(bits, 8)) - 1;
}

#endif
