/* The call lists of the probe. The caller destroys each. All but the storage ramp end in their one
 * CheckImage. */
#ifndef HARNESS_PROBE_STIMULI_H
#define HARNESS_PROBE_STIMULI_H

#include "cases/call_list.h"

enum {
    /* In a sweep the value rises evenly through the pixels, row after row. */
    SWEEP_SIZE = 32,
    SWEEP_STEPS = SWEEP_SIZE * SWEEP_SIZE,
    /* The lambda stimulus has one quad of this size for each lambda. */
    LOD_CELL = 2,
    LOD_STEPS = SWEEP_STEPS / (LOD_CELL * LOD_CELL),
    /* The coarse ramp of the storage stimulus spans this many times the range of the fine one. */
    FINE_RAMP_SHARE = 64,
    ROUNDING_BASE = 100,
};

/* From a black texel 1/zoom of the way to a white one, and multiplied by zoom, which is 1 or 4. */
struct call_list *weight_sweep(int zoom);
/* A nearest filter across the edge from a black to a white texel, from NEAREST_REACH texels before
 * it to as many after. */
#define NEAREST_REACH 0.125
struct call_list *nearest_sweep(void);

/* The channels of a cell add up to 255 times lambda. `diagonal` turns the mapping by 45 degrees. */
struct call_list *lod_steps(bool diagonal);
double lod_of_step(int step);
/* Black if lambda = 0.25 magnifies. */
struct call_list *switch_over_quad(void);

/* From ROUNDING_BASE to one step more, as texels or as colours. */
struct call_list *texel_rounding_sweep(void);
struct call_list *color_rounding_sweep(void);
struct call_list *signed_zero_quad(void);

/* One GetTexImage of RGBA shorts: SWEEP_STEPS of a coarse ramp, then as many of a fine one. */
struct call_list *storage_ramps(GLenum internal_format);

/* Random texels, magnified by a linear filter. */
struct call_list *magnified_texels(void);
/* The same far from the origin. */
struct call_list *distant_texels(void);
/* The same, modulating a colour gradient. */
struct call_list *modulated_texels(void);
struct call_list *lit_texels(void);
/* White under black fog, from none to nearly all, in each mode. */
struct call_list *fogged_ramp(void);
/* Random texels blended over others, which a check has shown. */
struct call_list *blended_texels(void);
struct call_list *srgb_texels(void);
struct call_list *s3tc_texels(void);

#endif
