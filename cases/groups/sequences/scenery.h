/* A scenery is two textured units in which every piece of state has a known value, drawn and
 * queried as a whole. Whatever a call disturbs in it shows. The tables are static. */
#ifndef CASES_GROUPS_SEQUENCES_SCENERY_H
#define CASES_GROUPS_SEQUENCES_SCENERY_H

#include "cases/kit/probes.h"

/* Two sets of values that are unlike each other and the initial ones, and a third that is initial
 * but for what the first two leave off. */
enum look { LOOK_BUSY, LOOK_OTHER, LOOK_PLAIN, LOOK_COUNT };

struct scenery {
    struct texture texture; /* of both units, with its defaults */
    int unit, other_unit;   /* the first is active */
    enum look look;         /* of the first unit and of the context */
};

struct scenery_setting {
    enum ref_op op; /* Enable stands for Disable too */
    GLenum target;  /* 0 if the call has none; TEXTURE_2D stands for the scenery's */
    GLenum pname;
    double values[LOOK_COUNT][4];
};

const struct scenery_setting *scenery_settings(size_t *count);
/* By the setting's call, or by each of its spellings that can give the value. */
void apply_setting(struct call_list *list, const struct scenery *scenery,
                   const struct scenery_setting *setting, enum look look);
void apply_spellings(struct call_list *list, const struct scenery *scenery,
                     const struct scenery_setting *setting, enum look look);

/* Makes the textures, which are named after their units from 1 on, and gives the look. */
void set_up_scenery(struct call_list *list, const struct scenery *scenery);
/* All state but the textures' images and bindings. */
void give_look(struct call_list *list, const struct scenery *scenery, enum look look);
/* The active unit's texture matrix, which the matrix mode must select. */
void load_look_matrix(struct call_list *list, enum look look);
/* Of both packing and unpacking. */
struct ref_pixel_store scenery_store(const struct scenery *scenery);

/* Over the whole image. It sends texture coordinates, and changes nothing else. */
void draw_scenery(struct call_list *list, const struct scenery *scenery);
void query_scenery(struct call_list *list, const struct scenery *scenery);

#endif
