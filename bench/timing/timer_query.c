#include "bench/timing/timer_query.h"

#include <string.h>

enum { QUERY_RESULT = 0x8866, TIME_ELAPSED = 0x88BF };

/* The player's slots that follow the harness's own. */
enum slot { GEN = FUNCTION_COUNT, BEGIN, END, GET_RESULT, DELETE, SLOT_END };
_Static_assert((int)SLOT_END <= (int)PLAYER_SLOTS, "each function needs a slot");

static const struct {
    const char *name, *shape;
} functions[SLOT_END - GEN] = {{"glGenQueries", "ww"},
                               {"glBeginQuery", "ww"},
                               {"glEndQuery", "w"},
                               {"glGetQueryObjectuiv", "www"},
                               {"glDeleteQueries", "ww"}};

/* In the player's memory. */
struct query {
    uint32_t name, result;
};

/* Whoever declares what a driver lacks does not trust what it says that it has. */
bool has_timer_queries(const struct driver *driver)
{
    const struct gl_api *api = &driver->api;
    return !driver->lacks.any && !api->es && api->version >= 15 &&
           (api->version >= 33 || has_word(api->extensions, "GL_ARB_timer_query") ||
            has_word(api->extensions, "GL_EXT_timer_query"));
}

static player_address copy_text(struct script *script, const char *text)
{
    return script_copy(script, text, strlen(text) + 1, 1);
}

player_address timer_query_create(struct script *script)
{
    for (unsigned slot = GEN; slot < SLOT_END; slot++) {
        const player_address name = copy_text(script, functions[slot - GEN].name);
        const player_address shape = copy_text(script, functions[slot - GEN].shape);
        script_add(script, PLAYER_LOOK_UP, slot, name, shape);
    }
    const player_address query = script_reserve(script, sizeof(struct query));
    script_add(script, PLAYER_FILL, query, sizeof(struct query), 0);
    script_call(script, GEN, (struct operand[]){NUMBER(1), POINTER_TO(query)}, 2);
    return query;
}

void timer_query_begin(struct script *script, player_address query)
{
    script_call(script, BEGIN, (struct operand[]){NUMBER(TIME_ELAPSED), STORED_AT(query)}, 2);
}

void timer_query_end(struct script *script)
{
    script_call(script, END, &NUMBER(TIME_ELAPSED), 1);
}

void timer_query_collect(struct script *script, player_address query, uint32_t *nanoseconds)
{
    const player_address result = query + offsetof(struct query, result);
    script_call(script, GET_RESULT,
                (struct operand[]){STORED_AT(query), NUMBER(QUERY_RESULT), POINTER_TO(result)}, 3);
    script_ask(script, result,
               (struct question){store_bytes, nanoseconds, .size = sizeof *nanoseconds,
                                 .element_size = sizeof *nanoseconds});
    script_call(script, DELETE, (struct operand[]){NUMBER(1), POINTER_TO(query)}, 2);
}
