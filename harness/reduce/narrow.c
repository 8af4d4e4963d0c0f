#include "harness/reduce/narrow.h"

#include <stdlib.h>

#include "harness/reduce/excerpt.h"
#include "harness/reduce/fewer_vertices.h"
#include "harness/reduce/reach.h"
#include "harness/reduce/shrink.h"
#include "harness/reduce/simplify.h"
#include "harness/reduce/triggers.h"
#include "harness/rewrite/rewrite.h"

enum draws {
    DRAW_ALONE,
    DRAWS_THAT_REACH,         /* for the depth and the stencil values that they leave */
    DRAWS_AND_THE_ONE_BEFORE, /* those and one more, for state that a driver fails to update */
};

/* From the one that leaves least. If none keeps the witness, the whole frame is taken. */
static const struct {
    enum draws draws;
    enum state_manner state;
} excerpts[] = {
    {DRAW_ALONE, STATE_BY_VALUE},
    {DRAWS_THAT_REACH, STATE_BY_VALUE},
    {DRAWS_AND_THE_ONE_BEFORE, STATE_BY_VALUE},
    {DRAW_ALONE, STATE_BUT_MATRICES},
    {DRAW_ALONE, STATE_AS_CALLED},
    {DRAWS_AND_THE_ONE_BEFORE, STATE_AS_CALLED},
};

struct narrowing {
    struct trial_driver *driver;
    struct witness witness; /* its pixel is that of `best` */
    struct call_list *best; /* NULL until a list has had the witness */
    /* Once `best` is so, all later lists must be. */
    bool is_defined, has_complete_textures;
    time_t deadline;
    size_t trial_count;
};

/* The frame up to the wrong draw, without its checks. */
struct start {
    struct call_list *list;
    size_t own_first;      /* where the wrong draw's calls start */
    size_t previous_first; /* and those of the draw before */
};

static bool has_witness(void *user, const struct call_list *candidate)
{
    struct narrowing *narrowing = user;
    if (narrowing->best && time(NULL) > narrowing->deadline)
        return false;
    const bool has_complete_textures = !draws_incomplete_texture(candidate);
    if (narrowing->has_complete_textures && !has_complete_textures)
        return false;
    narrowing->trial_count++;
    const struct trial trial = witness_look_for(narrowing->driver, &narrowing->witness, candidate);
    if (trial.outcome != TRIAL_FAILED || (trial.is_undefined && narrowing->is_defined))
        return false;
    narrowing->is_defined = !trial.is_undefined;
    narrowing->has_complete_textures = has_complete_textures;
    return true;
}

/* Takes the candidate over. It may be NULL. */
static bool adopt(struct narrowing *narrowing, struct call_list *candidate)
{
    const bool holds = candidate && has_witness(narrowing, candidate);
    call_list_destroy(holds ? narrowing->best : candidate);
    narrowing->best = holds ? candidate : narrowing->best;
    return holds;
}

/* What the driver had at the pixel stands for all that was drawn there, right or wrong. */
static void paint_backdrop(struct rewrite *rewrite, const struct step *step, const uint8_t color[4])
{
    static const GLenum names[] = {GL_COLOR_CLEAR_VALUE, GL_COLOR_WRITEMASK, GL_SCISSOR_TEST};
    const double values[][4] = {
        {color[0] / 255.0, color[1] / 255.0, color[2] / 255.0, color[3] / 255.0},
        {1, 1, 1, 1},
        {0}};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const struct ref_state *row = state_row(names[i], REF_SCOPE_CONTEXT);
        const struct ref_value old = ref_state_value(step->state, row, 0, 0);
        struct ref_setting setting;
        call_list_append(rewrite->out,
                         ref_make_setting(step->state, row, 0, 0, values[i], &setting));
        call_list_append(rewrite->after,
                         ref_make_setting(step->state, row, 0, 0, old.at, &setting));
    }
    gl_Clear(rewrite->out, GL_COLOR_BUFFER_BIT);
}

struct cutting {
    const struct witness *witness;
    size_t last_check, check_before_last;
    struct start start;
};

static enum rewrite_action cut_call(struct rewrite *rewrite, const struct step *step)
{
    struct cutting *cutting = rewrite->user;
    if (step->index == cutting->check_before_last)
        cutting->start.previous_first = rewrite->out->count;
    if (step->index == cutting->last_check) {
        cutting->start.own_first = rewrite->out->count;
        if (cutting->witness->kind == WITNESS_PIXEL)
            paint_backdrop(rewrite, step, cutting->witness->backdrop);
    }
    return ref_call_info(step->call->op)->call_class == REF_CLASS_CHECK ? DROP_CALL : KEEP_CALL;
}

static struct start cut_frame(const struct call_list *frame, const struct witness *witness)
{
    struct call_list head = *frame;
    head.count = witness->call_index;
    while (head.count < frame->count && frame->calls[head.count++].op != REF_OP_CheckDraw)
        continue;
    struct cutting cutting = {witness, draw_check_before(frame, head.count - 1)};
    cutting.check_before_last =
        cutting.last_check == SIZE_MAX ? SIZE_MAX : draw_check_before(frame, cutting.last_check);
    cutting.start.list = rewrite_list(&head, NULL, cut_call, &cutting);
    gl_CheckImage(cutting.start.list);
    return cutting.start;
}

static struct call_list *take_excerpt(const struct start *start, const struct witness *witness,
                                      enum draws draws, enum state_manner state)
{
    const struct call_list *list = start->list;
    bool *wanted = draws != DRAW_ALONE && witness->kind == WITNESS_PIXEL
                       ? find_reaching_draws(list, witness->pixel)
                       : allocate(list->count, sizeof *wanted);
    for (size_t i = draws == DRAWS_AND_THE_ONE_BEFORE ? start->previous_first : start->own_first;
         i < list->count; i++)
        wanted[i] = true;
    struct call_list *part = excerpt(list, wanted, state);
    free(wanted);
    return part;
}

/* Takes the list over, and gives the next one unless that is NULL. */
static struct call_list *replace(struct call_list *list, struct call_list *next)
{
    call_list_destroy(next ? list : NULL);
    return next ? next : list;
}

/* A fault may need its display lists or its arrays, so each is first tried without. */
static struct call_list *plainer_list(const struct call_list *list, const struct witness *witness,
                                      bool keeps_lists, bool keeps_arrays)
{
    struct call_list *plainer = call_list_copy(list);
    if (!keeps_arrays)
        plainer = replace(plainer, arrays_as_vertices(plainer));
    if (witness->kind == WITNESS_PIXEL)
        plainer = replace(plainer, keep_reaching_primitives(plainer, witness->pixel));
    return keeps_lists ? plainer : replace(plainer, inline_display_lists(plainer));
}

static void make_plainer(struct narrowing *narrowing)
{
    for (int kept = 0; kept < 4; kept++)
        if (adopt(narrowing,
                  plainer_list(narrowing->best, &narrowing->witness, kept & 1, kept & 2)))
            return;
}

static bool adopt_cropped(struct narrowing *narrowing, const struct call_list *list,
                          const int corner[2], const int size[2])
{
    int *pixel = narrowing->witness.pixel;
    for (int axis = 0; axis < 2; axis++)
        pixel[axis] -= corner[axis];
    const bool holds = adopt(narrowing, crop_image(list, corner, size));
    for (int axis = 0; !holds && axis < 2; axis++)
        pixel[axis] += corner[axis];
    return holds;
}

/* Around the pixel; or else, where moving the viewport will not do, only above and to its right. */
static bool crop(struct narrowing *narrowing, const struct call_list *list)
{
    const int whole[2] = {list->width, list->height};
    int corner[2], size[2], end[2];
    for (int axis = 0; axis < 2; axis++) {
        size[axis] = whole[axis] < DEFAULT_IMAGE_SIZE ? whole[axis] : DEFAULT_IMAGE_SIZE;
        end[axis] = narrowing->witness.pixel[axis] + size[axis] / 2 + 1;
        end[axis] = end[axis] < size[axis]    ? size[axis]
                    : end[axis] > whole[axis] ? whole[axis]
                                              : end[axis];
        corner[axis] = end[axis] - size[axis];
    }
    return adopt_cropped(narrowing, list, corner, size) ||
           adopt_cropped(narrowing, list, (const int[2]){0}, end);
}

/* All the steps at once, which mostly holds: the driver then never sees more than this. */
static bool adopt_least(struct narrowing *narrowing, const struct start *start)
{
    struct call_list *least = take_excerpt(start, &narrowing->witness, DRAW_ALONE, STATE_BY_VALUE);
    if (!least)
        return false;
    least = replace(least, plainer_list(least, &narrowing->witness, false, false));
    least = replace(least, excerpt(least, NULL, STATE_BY_VALUE));
    const bool holds = crop(narrowing, least);
    call_list_destroy(least);
    return holds;
}

static void set_state_by_value(struct narrowing *narrowing)
{
    adopt(narrowing, excerpt(narrowing->best, NULL, STATE_BY_VALUE));
}

static bool adopt_step_by_step(struct narrowing *narrowing, const struct start *start)
{
    for (size_t i = 0; i < COUNT_OF(excerpts) && !narrowing->best; i++)
        adopt(narrowing,
              take_excerpt(start, &narrowing->witness, excerpts[i].draws, excerpts[i].state));
    if (!narrowing->best && !adopt(narrowing, call_list_copy(start->list)))
        return false;
    crop(narrowing, narrowing->best);
    make_plainer(narrowing);
    set_state_by_value(narrowing);
    return true;
}

struct call_list *narrow_frame(struct trial_driver *driver, const struct call_list *frame,
                               const struct witness *witness, time_t deadline, size_t *trial_count)
{
    struct narrowing narrowing = {driver, *witness, .deadline = deadline};
    const struct start start = cut_frame(frame, witness);
    if (adopt_least(&narrowing, &start) || adopt_step_by_step(&narrowing, &start)) {
        narrowing.best =
            replace(narrowing.best, shrink_bulk(narrowing.best, has_witness, &narrowing));
        narrowing.best->fresh_context = false; /* the usual trials find out whether it needs one */
    }
    call_list_destroy(start.list);
    *trial_count += narrowing.trial_count;
    return narrowing.best;
}
