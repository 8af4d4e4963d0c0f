/* The per-fragment operations (4.1), for the legal set. A fragment that may or may not exist, or
 * pass a test, leaves both outcomes, so a pixel's history ends in several layers. */
#ifndef REFERENCE_LEGAL_OPERATIONS_H
#define REFERENCE_LEGAL_OPERATIONS_H

#include "reference/raster/target.h"

/* One pixel of one colour buffer, and the depth behind it. */
struct site {
    const struct ref_context *context;
    const struct render_target *target;
    int buffer, x, y;
    struct ref_fault fault;
};

/* One way in which a pixel may have come out. */
struct layer {
    const struct primitive *source; /* of its colour; NULL for the zero that a buffer starts with */
    double near, far;               /* the range of its depth */
};

enum { MAX_LAYERS = 64 };

struct layers {
    int count;
    bool overflowed; /* some were lost, so anything is legal */
    struct layer items[MAX_LAYERS];
};

void find_layers(const struct site *site, struct layers *layers);

#endif
