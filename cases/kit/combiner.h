/* The sixteen settings of a COMBINE environment (tables 3.24 to 3.26) as one value. */
#ifndef CASES_KIT_COMBINER_H
#define CASES_KIT_COMBINER_H

#include "cases/call_list.h"

enum { HALF_RGB, HALF_ALPHA, HALF_COUNT };

/* A setting that is zero is left alone. */
struct combiner {
    struct combiner_half {
        GLenum function, sources[3], operands[3];
        int scale;
    } halves[HALF_COUNT];
};

struct combiner_setting {
    GLenum pname, value;
};

enum { COMBINER_SETTING_COUNT = 16 };

/* The functions, then the scales, the sources and the operands. */
struct combiner_setting combiner_setting(const struct combiner *combiner, int index);
/* Sets the active unit's mode to COMBINE, and the settings by TexEnv with this suffix. */
void set_combiner(struct call_list *list, const struct combiner *combiner, const char *spelling);
int argument_count(GLenum function);

/* Every setting but the scales shows in the image, no two are alike, and none is initial. */
extern const struct combiner busy_combiner;
/* Any mode, with busy_combiner for COMBINE, and an environment colour. */
void set_busy_env(struct call_list *list, GLenum mode);

#endif
