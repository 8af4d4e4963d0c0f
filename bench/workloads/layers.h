/* A fill in layers: its picture many times over in one draw, so that a flush is little of the time.
 * The layers are blended, so that none hides another and no driver may drop one. Their sum stays in
 * a small window of the image, to be judged; most of the image then gets a single layer. */
#ifndef BENCH_WORKLOADS_LAYERS_H
#define BENCH_WORKLOADS_LAYERS_H

#include "bench/workloads/workload.h"

enum { FEWEST_LAYERS = 2 };
/* The window is a square near the middle, with empty rows above and below it. */
enum { WINDOW_START = 120, WINDOW_SIZE = 8, WINDOW_MARGIN = 4 };

bool is_fill(const struct catalog_entry *entry);
/* The most layers of a fill that the judge is given. */
int most_layers(const struct workload *fill);
/* Turns a fill, as workload_build() gave it, into one of so many layers. */
void workload_stack(struct workload *fill, int layers);

/* The last two calls before the stretch. The first confines drawing to the window, which leaves
 * little of the stretch but its submission. The second undoes that. */
size_t narrowing_call(const struct workload *stack);
size_t widening_call(const struct workload *stack);

/* A list that leaves the same image, and draws its layers in the window alone. It borrows all from
 * the workload but `calls`, which the caller frees. */
struct call_list narrowed_list(const struct workload *stack);

#endif
