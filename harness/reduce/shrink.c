#include "harness/reduce/shrink.h"

#include <stdlib.h>

#include "harness/reduce/simplify.h"
#include "harness/rewrite/rewrite.h"

enum { MAX_ROUNDS = 8, MANY_CALLS = 200 };

struct shrinker {
    struct call_list *best;
    shrink_test *test;
    void *user;
    bool improved;
};

/* How many pushes and display lists are left open. */
static int count_open(const struct call_list *list)
{
    int count = 0;
    for (size_t i = 0; i < list->count; i++) {
        const enum ref_op op = list->calls[i].op;
        count += op == REF_OP_PushAttrib || op == REF_OP_PushClientAttrib || op == REF_OP_NewList;
        count -= op == REF_OP_PopAttrib || op == REF_OP_PopClientAttrib || op == REF_OP_EndList;
    }
    return count;
}

/* Takes the candidate over. It may be NULL. */
static bool try_candidate(struct shrinker *shrinker, struct call_list *candidate)
{
    /* A list that leaves something open costs the driver a new context. */
    const bool holds = candidate && count_open(candidate) <= count_open(shrinker->best) &&
                       shrinker->test(shrinker->user, candidate);
    call_list_destroy(holds ? shrinker->best : candidate);
    if (holds) {
        shrinker->best = candidate;
        shrinker->improved = true;
    }
    return holds;
}

/* Gives each call the number of a piece that can be dropped as a whole, or NO_PIECE. The numbers
 * start at 0. The result is how many there are. */
typedef size_t piece_finder(const struct call_list *list, size_t *pieces);
#define NO_PIECE SIZE_MAX

/* A call, or a Begin with all up to its End. */
static size_t find_statements(const struct call_list *list, size_t *pieces)
{
    size_t count = 0;
    bool inside = false;
    for (size_t i = 0; i < list->count; i++) {
        count += !inside;
        pieces[i] = count - 1;
        inside = list->calls[i].op == REF_OP_Begin || (inside && list->calls[i].op != REF_OP_End);
    }
    return count;
}

static size_t vertices_per_primitive(GLenum mode)
{
    return mode == GL_TRIANGLES ? 3 : mode == GL_QUADS ? 4 : mode == GL_LINES ? 2 : 1;
}

static bool is_vertex(enum ref_op op)
{
    return ref_call_family(op) == REF_FAMILY_vertex || op == REF_OP_ArrayElement;
}

/* A triangle, quad, line or point with its attributes; of a strip or fan, a vertex. */
static size_t find_primitives(const struct call_list *list, size_t *pieces)
{
    size_t count = 0;
    size_t size = 0; /* 0 outside Begin and End */
    size_t vertex_count = 0;
    for (size_t i = 0; i < list->count; i++) {
        const struct ref_call *call = &list->calls[i];
        const bool is_bracket = call->op == REF_OP_Begin || call->op == REF_OP_End;
        pieces[i] = size && !is_bracket ? count : NO_PIECE;
        if (is_bracket) {
            size = call->op == REF_OP_Begin ? vertices_per_primitive(call->args[0].u) : 0;
            vertex_count = 0;
        } else if (size && is_vertex(call->op) && ++vertex_count % size == 0) {
            count++;
        }
    }
    return count;
}

static enum ref_op opening_of(enum ref_op op)
{
    switch (op) {
    case REF_OP_PopAttrib:
        return REF_OP_PushAttrib;
    case REF_OP_PopClientAttrib:
        return REF_OP_PushClientAttrib;
    case REF_OP_PopMatrix:
        return REF_OP_PushMatrix;
    case REF_OP_EndList:
    case REF_OP_CallList:
        return REF_OP_NewList;
    default:
        return op;
    }
}

static bool are_of_one_kind(const struct ref_call *a, const struct ref_call *b)
{
    return ref_call_family(opening_of(a->op)) == ref_call_family(opening_of(b->op)) &&
           (ref_call_info(a->op)->call_class != REF_CLASS_VERTEX ||
            call_integer(a, "unit", 0) == call_integer(b, "unit", 0));
}

/* All calls of one kind, such as every colour. A push and its pop can only go together. */
static size_t find_kinds(const struct call_list *list, size_t *pieces)
{
    size_t *examples = allocate(list->count, sizeof *examples);
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++) {
        pieces[i] = 0;
        while (pieces[i] < count &&
               !are_of_one_kind(&list->calls[examples[pieces[i]]], &list->calls[i]))
            pieces[i]++;
        if (pieces[i] == count)
            examples[count++] = i;
    }
    free(examples);
    return count;
}

/* The calls between Begin and End that are not vertices. */
static size_t find_attributes(const struct call_list *list, size_t *pieces)
{
    find_primitives(list, pieces);
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        pieces[i] = pieces[i] == NO_PIECE || is_vertex(list->calls[i].op) ? NO_PIECE : count++;
    return count;
}

/* NULL if that drops nothing. */
static struct call_list *without_pieces(const struct call_list *list, const size_t *pieces,
                                        size_t first, size_t end)
{
    struct call_list *rest = call_list_create_like(list);
    for (size_t i = 0; i < list->count; i++)
        if (pieces[i] < first || pieces[i] >= end)
            call_list_append(rest, &list->calls[i]);
    if (rest->count < list->count)
        return rest;
    call_list_destroy(rest);
    return NULL;
}

/* Runs of pieces, ever shorter. From the end, because later calls depend on earlier ones. */
static void drop_pieces(struct shrinker *shrinker, piece_finder *find, size_t longest_run)
{
    size_t *pieces = allocate(shrinker->best->count, sizeof *pieces);
    size_t count = find(shrinker->best, pieces);
    size_t run = 1;
    while (2 * run <= longest_run && 2 * run < count)
        run *= 2;
    for (; run > 0; run /= 2) {
        for (size_t end = count; end > 0;) {
            const size_t first = end > run ? end - run : 0;
            if (try_candidate(shrinker, without_pieces(shrinker->best, pieces, first, end)))
                count = find(shrinker->best, pieces);
            end = first;
        }
    }
    free(pieces);
}

/* Whether it helped anywhere. */
static bool apply_everywhere(struct shrinker *shrinker, const struct simplification *step)
{
    bool helped = false;
    for (size_t place = 0;
         place < step->places_per_call * shrinker->best->count + step->other_places; place++)
        while (try_candidate(shrinker, step->apply(shrinker->best, place)))
            helped = true;
    return helped;
}

static void simplify(struct shrinker *shrinker, enum simplification_time time)
{
    for (const struct simplification *step = simplifications; step->apply; step++)
        while (step->time == time && apply_everywhere(shrinker, step))
            continue;
}

struct call_list *shrink_list(const struct call_list *list, shrink_test *test, void *user)
{
    struct shrinker shrinker = {call_list_copy(list), test, user, .improved = true};
    try_candidate(&shrinker, inline_display_lists(list));
    for (int round = 0; round < MAX_ROUNDS && shrinker.improved; round++) {
        shrinker.improved = false;
        simplify(&shrinker, BEFORE_DROPPING);
        drop_pieces(&shrinker, find_kinds, 1);
        drop_pieces(&shrinker, find_statements, round == 0 ? SIZE_MAX : 2);
        drop_pieces(&shrinker, find_primitives, SIZE_MAX);
        drop_pieces(&shrinker, find_attributes, SIZE_MAX);
        simplify(&shrinker, AFTER_DROPPING);
        if (round > 0)
            simplify(&shrinker, AT_LAST);
        shrinker.improved |= round == 0;
    }
    return shrinker.best;
}

struct call_list *shrink_bulk(const struct call_list *list, shrink_test *test, void *user)
{
    struct shrinker shrinker = {call_list_copy(list), test, user};
    /* Small textures make every later trial cheap, but many calls make too many places for that. */
    if (list->count > MANY_CALLS) {
        drop_pieces(&shrinker, find_kinds, 1);
        drop_pieces(&shrinker, find_statements, SIZE_MAX);
        drop_pieces(&shrinker, find_primitives, SIZE_MAX);
    }
    simplify(&shrinker, FOR_BULK);
    drop_pieces(&shrinker, find_statements, SIZE_MAX);
    drop_pieces(&shrinker, find_primitives, SIZE_MAX);
    return shrinker.best;
}
