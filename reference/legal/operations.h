/* The per-fragment operations (4.1), for the legal set. A fragment that may or may not exist, or
 * pass a test, leaves both outcomes, so a pixel's history ends in several layers. */
#ifndef REFERENCE_LEGAL_OPERATIONS_H
#define REFERENCE_LEGAL_OPERATIONS_H

#include "reference/legal/fragment.h"
#include "reference/raster/target.h"

enum { NO_BUFFER = -1 };

/* One pixel of one colour buffer, and the depth and stencil behind it. With NO_BUFFER, only those.
 */
struct site {
    const struct ref_context *context;
    const struct render_target *target;
    int buffer, x, y;
    struct ref_fault fault;
    bool any_settled; /* the colour that was last settled counts as unknown */
};

/* One way in which a pixel may have come out. */
struct layer {
    const struct primitive *source; /* the last to change its colour, or NULL */
    /* The colours of a source that hides what was there are only worked out if they are needed.
     * Until then `color` is not filled in. */
    bool pending;
    struct ref_candidate color;
    struct depth_stencil behind;
    /* The seam of a triangle that is yet to come, or 0, and whether that then has the fragment. */
    uint64_t open_seam;
    bool is_owed;
};

enum { MAX_LAYERS = 64 };

struct layers {
    int count;
    struct layer items[MAX_LAYERS];
};

void find_layers(const struct site *site, struct layers *layers);

/* One range around all that the depth and stencil buffers may hold. */
struct depth_stencil legal_depth_stencil(const struct site *site);

struct fragment fragment_of(const struct site *site, const struct primitive *primitive);
/* The colours of a clear, or those of a fragment that may pass the alpha test. True if the visitor
 * stopped it. */
bool visit_source_colors(const struct site *site, const struct primitive *primitive,
                         color_visitor *visit, void *user);

#endif
