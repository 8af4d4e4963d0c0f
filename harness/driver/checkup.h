/* What the harness asks a driver for its own sake. Most of it needs no answer before the script
 * goes on: the player compares, and reports at the next check-up. */
#ifndef HARNESS_DRIVER_CHECKUP_H
#define HARNESS_DRIVER_CHECKUP_H

#include "harness/driver/driver.h"

enum finding {
    FOUND_SPOILT = 1 << 0, /* the context is not in the state that it should be in */
    FOUND_LOST = 1 << 1,
    FOUND_NO_FRAMEBUFFER = 1 << 2,
    FOUND_OTHER_DRIVER = 1 << 3,
    FOUND_ERROR = 1 << 4, /* any of GL's */
};

/* The start of a player's memory, which outlasts scripts. */
struct registers {
    uint32_t errors[8];   /* more than GL has flags */
    uint32_t findings[3]; /* for each of the first findings, whether the player has made it */
    uint32_t single, pair, renderbuffer; /* names: see framebuffer.h */
    uint32_t result, spare;
};
#define REGISTER(member) ((player_address)offsetof(struct registers, member))

/* Reads GL's error flags until they are clear, and has them and the player's findings added to the
 * driver's. Flags that never clear mean a lost context. */
void check_up(struct driver *driver);
/* Likewise compares the context's vendor, renderer and version with the first one's. After a GPU
 * reset, a loader may quietly fall back to software. */
void check_strings(struct driver *driver);
/* False, with the reason, if the findings leave no context to go on with. */
bool context_is_sound(const struct driver *driver, struct error *error);

/* Has GetIntegerv or GetFloatv write to the address that it gives, where `preset` stood before. */
player_address fetch_state(struct driver *driver, enum ref_op getter, GLenum pname,
                           union ref_arg preset);
/* Unless the word has this value, the player makes the finding. */
void expect_word(struct driver *driver, player_address address, uint32_t value,
                 enum finding finding);
/* A context that answers no query is inside a Begin, and so spoilt, or else it is lost. */
void expect_answers(struct driver *driver);

/* `values` gets the answer at the next driver_sync(), and keeps what the getter does not write. */
void request_values(struct driver *driver, unsigned getter, GLenum pname, void *values,
                    size_t count);
/* These wait for it. */
void ask_values(struct driver *driver, unsigned getter, GLenum pname, void *values, size_t count);
GLint ask_integer(struct driver *driver, GLenum pname, GLint fallback);

#endif
