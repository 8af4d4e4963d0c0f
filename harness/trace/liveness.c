#include "harness/trace/liveness.h"

#include <errno.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_BOXES = 256,
    /* Of steps that are kept only for what they left in the window. */
    MOST_WINDOW_STEPS = 2000,
    MOST_WINDOW_CALLS = 200000,
};

/* In the file, it follows its effects. */
struct step_record {
    size_t step, weight, effect_count;
};

struct liveness {
    FILE *log;
};

/* What later steps still need of one object. */
struct demand {
    struct object object;
    uint32_t parts;
    struct effect *boxes; /* that later steps replace before anything reads them */
    size_t box_count, box_capacity;
    size_t readers; /* the solver's, when it last took a step that touches this */
};

struct solver {
    struct needs *needs;
    bool keeps_old_colors;
    void *demands; /* a search tree */
    size_t step_capacity, object_capacity;
    size_t window_steps, window_calls;
    size_t readers; /* the steps taken that may read something that lasts */
};

struct liveness *liveness_create(struct error *error)
{
    FILE *log = tmpfile();
    if (!log) {
        error_format(error, "cannot make a temporary file: %s", strerror(errno));
        return NULL;
    }
    struct liveness *liveness = allocate(1, sizeof *liveness);
    liveness->log = log;
    return liveness;
}

void liveness_destroy(struct liveness *liveness)
{
    if (liveness)
        fclose(liveness->log);
    free(liveness);
}

void liveness_log(struct liveness *liveness, size_t step, size_t weight,
                  const struct effect *effects, size_t count)
{
    if (!count)
        return;
    fwrite(effects, sizeof *effects, count, liveness->log);
    fwrite(&(struct step_record){step, weight, count}, sizeof(struct step_record), 1,
           liveness->log);
}

static int compare_objects(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(struct object));
}

static struct demand *find_demand(const struct solver *solver, struct object object)
{
    struct demand *const *found = tfind(&object, &solver->demands, compare_objects);
    return found ? *found : NULL;
}

static struct demand *make_demand(struct solver *solver, struct object object)
{
    struct demand *demand = find_demand(solver, object);
    if (demand)
        return demand;
    demand = allocate(1, sizeof *demand);
    demand->object = object;
    tsearch(demand, &solver->demands, compare_objects);
    struct needs *needs = solver->needs;
    needs->objects =
        make_room(needs->objects, needs->object_count, &solver->object_capacity, sizeof object);
    needs->objects[needs->object_count++] = object;
    return demand;
}

static void free_demand(void *demand)
{
    free(((struct demand *)demand)->boxes);
    free(demand);
}

static bool holds(const struct effect *outer, const struct effect *inner)
{
    bool inside = outer->parts == inner->parts;
    for (int axis = 0; axis < 3; axis++)
        inside &= outer->low[axis] <= inner->low[axis] && inner->high[axis] <= outer->high[axis];
    return inside;
}

static bool is_wanted(const struct solver *solver, const struct effect *effect)
{
    const struct demand *demand = find_demand(solver, effect->object);
    if (effect->kind == EFFECT_LASTS)
        return !demand || demand->readers != solver->readers;
    if (effect->kind == EFFECT_READS || !demand || !(demand->parts & effect->parts))
        return false;
    for (size_t i = 0; effect->kind == EFFECT_REPLACES_BOX && i < demand->box_count; i++)
        if (holds(&demand->boxes[i], effect))
            return false;
    return true;
}

static bool is_window(struct object object)
{
    return object.kind == THE_WINDOW.kind;
}

/* A frame that never clears depends on all before it, and that must end somewhere. */
static bool is_step_needed(struct solver *solver, const struct step_record *record,
                           const struct effect *effects)
{
    bool for_the_window = false;
    for (size_t i = 0; i < record->effect_count; i++) {
        if (!is_wanted(solver, &effects[i]))
            continue;
        if (!is_window(effects[i].object))
            return true;
        for_the_window = true;
    }
    solver->window_calls += for_the_window ? record->weight : 0;
    solver->window_steps += for_the_window;
    solver->needs->is_cut_short =
        solver->window_steps > MOST_WINDOW_STEPS || solver->window_calls > MOST_WINDOW_CALLS;
    return for_the_window && !solver->needs->is_cut_short;
}

/* Writes that follow one another through a buffer make one box. */
static bool lengthen(struct effect *box, const struct effect *by)
{
    bool joins =
        box->parts == by->parts && box->low[0] <= by->high[0] && by->low[0] <= box->high[0];
    for (int axis = 1; axis < 3; axis++)
        joins &= box->low[axis] == by->low[axis] && box->high[axis] == by->high[axis];
    if (joins) {
        box->low[0] = by->low[0] < box->low[0] ? by->low[0] : box->low[0];
        box->high[0] = by->high[0] > box->high[0] ? by->high[0] : box->high[0];
    }
    return joins;
}

static void add_box(struct demand *demand, const struct effect *box)
{
    bool is_joined = false;
    for (size_t i = 0; i < demand->box_count; i++)
        is_joined |= lengthen(&demand->boxes[i], box);
    if (is_joined || demand->box_count == MOST_BOXES)
        return;
    demand->boxes = make_room(demand->boxes, demand->box_count, &demand->box_capacity, sizeof *box);
    demand->boxes[demand->box_count++] = *box;
}

static void take_step(struct solver *solver, const struct effect *effects, size_t count)
{
    for (const struct effect *effect = effects + count; effect-- > effects;) {
        struct demand *demand = make_demand(solver, effect->object);
        solver->readers += effect->kind != EFFECT_LASTS;
        demand->readers = solver->readers;
        if (effect->kind == EFFECT_REPLACES) {
            demand->parts &= ~effect->parts;
        } else if (effect->kind == EFFECT_READS || effect->kind == EFFECT_CHANGES) {
            demand->parts |= effect->parts;
            demand->box_count = effect->parts & ALL_CONTENTS ? 0 : demand->box_count;
        } else if (effect->kind == EFFECT_REPLACES_BOX) {
            add_box(demand, effect);
        }
    }
}

/* Steps change the colours of the window blindly, and only a copy reads them. */
static bool copies_window_colors(const struct effect *effects, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (effects[i].kind == EFFECT_READS && is_window(effects[i].object) &&
            effects[i].parts & CONTENTS_OF(WINDOW_COLOR))
            return true;
    return false;
}

static void leave_frame(struct solver *solver, bool has_copied_colors)
{
    struct demand *window = make_demand(solver, THE_WINDOW);
    solver->needs->reads_old_colors = window->parts & CONTENTS_OF(WINDOW_COLOR);
    if (!solver->keeps_old_colors && !has_copied_colors)
        window->parts &= ~CONTENTS_OF(WINDOW_COLOR);
}

static bool read_before(FILE *log, off_t *position, void *to, size_t size)
{
    *position -= (off_t)size;
    return fseeko(log, *position, SEEK_SET) == 0 && fread(to, size, 1, log) == 1;
}

bool liveness_solve(struct liveness *liveness, size_t first_step_of_frame, bool keeps_old_colors,
                    struct needs *needs, struct error *error)
{
    *needs = (struct needs){0};
    struct solver solver = {needs, keeps_old_colors};
    struct effect *effects = NULL;
    bool in_frame = true, has_copied_colors = false;
    bool ok = !ferror(liveness->log) && fseeko(liveness->log, 0, SEEK_END) == 0;
    for (off_t position = ftello(liveness->log); ok && position > 0;) {
        struct step_record record = {0};
        ok = read_before(liveness->log, &position, &record, sizeof record);
        effects = reallocate(effects, record.effect_count, sizeof *effects);
        ok = ok &&
             read_before(liveness->log, &position, effects, record.effect_count * sizeof *effects);
        if (in_frame && record.step < first_step_of_frame)
            leave_frame(&solver, has_copied_colors);
        in_frame = record.step >= first_step_of_frame;
        if (!ok || !(in_frame || is_step_needed(&solver, &record, effects)))
            continue;
        take_step(&solver, effects, record.effect_count);
        has_copied_colors |= copies_window_colors(effects, record.effect_count);
        if (in_frame)
            continue;
        needs->steps =
            make_room(needs->steps, needs->step_count, &solver.step_capacity, sizeof(size_t));
        needs->steps[needs->step_count++] = record.step;
    }
    free(effects);
    tdestroy(solver.demands, free_demand);
    return ok || fail(error, "cannot use a temporary file: %s", strerror(errno));
}

void needs_clear(struct needs *needs)
{
    free(needs->steps);
    free(needs->objects);
    *needs = (struct needs){0};
}
