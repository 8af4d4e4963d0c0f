/* Writes GL calls to a driver's script. What a stored call leaves open until it runs (generated
 * names, LAST_RESULT, output memory) becomes addresses in the player. */
#ifndef HARNESS_DRIVER_ENCODER_H
#define HARNESS_DRIVER_ENCODER_H

#include "harness/recording/recording.h"
#include "harness/stream/script.h"

struct driver;

/* Starts zeroed, and serves one script. */
struct encoder {
    player_address *names; /* of each that GenTextures has given */
    size_t name_count, name_capacity;
    player_address output, last_result; /* 0 for none */
    player_address draw_picture;        /* at the last CheckDraw(); 0 before the first */
    struct case_names *numbers;         /* see names.h; NULL if the case has none to map */
    struct es_translator *es;
    struct swapped_case *swapped; /* for a player of the other byte order */
};

void encoder_clear(struct encoder *encoder);

/* Comes before the script gets any of the list's own calls. False, with the reason, if their data
 * cannot be put in the player's byte order, or their numbers cannot be mapped to names. */
bool encoder_begin_case(struct driver *driver, const struct call_list *list, struct error *reason);

/* A call as a case makes it, which OpenGL ES gets in translation. What its DATA arguments point to
 * must not change while the script is written. */
void driver_execute(struct driver *driver, const struct ref_call *call);

/* driver_TexParameteri(driver, target, pname, param) and so on, for calls without outputs or DATA.
 */
#define DRIVER_DECLARE(name, handler, result, feature, call_class, count, ...)                     \
    void driver_##name(struct driver *driver REF_EACH(REF_PARAMETER, __VA_ARGS__));
REF_CALLS(DRIVER_DECLARE)

/* The function in a slot, as it is: driver_call(driver, slot, NUMBER(1), POINTER_TO(address)) */
#define driver_call(driver, slot, ...)                                                             \
    call_function(driver, slot, (const struct operand[]){__VA_ARGS__},                             \
                  COUNT_OF(((const struct operand[]){__VA_ARGS__})))

/* A QUERY, or for a CHECK the ReadPixels of an image of this size. The observation has its size,
 * but for a CheckDraw(), and must stay in place until the answer has filled it in. */
void driver_observe(struct driver *driver, const struct ref_call *call, int width, int height,
                    struct observation *observation);

#endif
