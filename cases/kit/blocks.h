/* Random S3TC, RGTC, LATC and ETC1 images whose blocks are in a chosen mode. The data
 * belongs to the list. */
#ifndef CASES_KIT_BLOCKS_H
#define CASES_KIT_BLOCKS_H

#include "cases/kit/upload.h"

/* How the first endpoint compares with the second, which selects the block's mode. */
enum endpoint_order {
    ENDPOINTS_MIXED, /* from block to block */
    ENDPOINTS_FALLING,
    ENDPOINTS_RISING,
    ENDPOINTS_EQUAL,
    ENDPOINTS_WIDEST_FALLING,
    ENDPOINTS_WIDEST_RISING,
    ENDPOINTS_ONE_ABOVE,
    ENDPOINTS_ONE_BELOW,
    ENDPOINT_ORDER_COUNT,
};

extern const char *const endpoint_order_labels[ENDPOINT_ORDER_COUNT];

/* All zero gives blocks of every mode, each of which uses every code. In RGTC and LATC the orders
 * are those of the first and the second component. In ETC1 a rising `color` is the differential
 * mode, a rising `alpha` is flipped, and `code` is the first table of modifiers. */
struct block_style {
    enum endpoint_order color, alpha;
    bool single_code; /* every texel has `code`, as far as its field holds it */
    int code;
};

enum { S3TC_FORMAT_COUNT = 4, RAMP_FORMAT_COUNT = 8 };
extern const GLenum s3tc_formats[S3TC_FORMAT_COUNT], srgb_s3tc_formats[S3TC_FORMAT_COUNT];
extern const GLenum ramp_formats[RAMP_FORMAT_COUNT]; /* RGTC and LATC */
/* "dxt1_rgb", "srgb_dxt5", "signed_rgtc1", "etc1" and so on; without blocks, the format's name. */
const char *compressed_format_label(GLenum format);

struct ref_data random_blocks(struct call_list *list, GLenum format, const int size[3],
                              struct block_style style);
/* CompressedTexImage2D for one image of the texture, into the object that is bound. */
void upload_blocks(struct call_list *list, const struct texture *texture, int face, int level,
                   struct block_style style);
/* As make_texture(), for a format of blocks. */
struct texture make_block_texture(struct call_list *list, const struct texture *texture,
                                  struct block_style style);

#endif
