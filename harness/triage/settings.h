/* Named pieces of GL state, as a call list has set them. A table holds only what was set, so it
 * tells a default that was left alone from one that was given again. It owns its items. */
#ifndef HARNESS_TRIAGE_SETTINGS_H
#define HARNESS_TRIAGE_SETTINGS_H

#include "reference/calls.h"

/* Bits of PushAttrib, and above them those of PushClientAttrib. */
typedef uint64_t attribute_groups;
#define CLIENT_GROUPS(bits) ((attribute_groups)(bits) << 32)

struct setting {
    GLenum name;      /* a parameter name or a capability */
    GLenum qualifier; /* which coordinate, light, table or filter it belongs to; else 0 */
    attribute_groups groups;
    double value[4]; /* as given: integers for a colour are not normalised */
};

struct settings {
    struct setting *items;
    size_t count, capacity;
};

void settings_put(struct settings *settings, const struct setting *setting);
/* NULL if it was never set. Good until the table changes. */
const struct setting *settings_find(const struct settings *settings, GLenum name, GLenum qualifier);
/* The first value of an unqualified setting, or its initial one. */
double settings_number(const struct settings *settings, GLenum name);
GLenum settings_enum(const struct settings *settings, GLenum name);

/* The first value in GL's initial state. */
double setting_initial(GLenum name);
bool setting_is_initial(const struct setting *setting);

struct settings settings_copy(const struct settings *settings);
/* Makes the settings that are in one of the groups what they are in `saved`. */
void settings_restore(struct settings *settings, const struct settings *saved,
                      attribute_groups groups);
void settings_clear(struct settings *settings);

#endif
