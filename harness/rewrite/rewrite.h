/* List to list: a rule sees each call with the state that it meets, and says what takes its place.
 */
#ifndef HARNESS_REWRITE_REWRITE_H
#define HARNESS_REWRITE_REWRITE_H

#include "harness/driver/arguments.h"
#include "harness/rewrite/tracker.h"

struct rewrite {
    struct call_list *out; /* what a rule appends here comes before the call */
    /* And here, after it. For Begin, that is after the End. The rewrite owns both lists. */
    struct call_list *after;
    void *user;
};

enum rewrite_action { KEEP_CALL, DROP_CALL };

/* To change a call, a rule appends a copy to `out`, edits that, and drops the original. It sees
 * the calls of a display list once, as they are compiled. The state is the original list's. */
typedef enum rewrite_action rewrite_rule(struct rewrite *rewrite, const struct step *step);

/* The caller destroys the result. NULL if the rule added and dropped nothing. `config` is as for
 * track_list(). */
struct call_list *rewrite_list(const struct call_list *list, const struct ref_config *config,
                               rewrite_rule *rule, void *user);

struct rule_trial {
    rewrite_rule *rule;
    void *user;
    bool changes; /* whether rewrite_list() would, with no config */
};

/* Finds out for many rules in one pass, which is far cheaper than a pass for each. */
void try_rules(const struct call_list *list, struct rule_trial *trials, size_t count);

/* The list with each CallList replaced by the calls that it runs, so that a rule sees them with
 * the state that they meet. A list stays if the client state has changed since its data was read.
 * NULL if nothing was replaced. */
struct call_list *inline_display_lists(const struct call_list *list);

/* Whether the call is carried out here, and without an error. */
bool step_takes_effect(const struct step *step);
/* Whether the step starts a draw that takes place. A CallList that draws is not one. */
bool step_draws(const struct step *step);
/* Goes through the enabled textures of a step that draws. `texture` starts zeroed. */
bool next_drawn_texture(const struct step *step, struct ref_texture *texture);

/* The call's data if it lies in client memory, or NULL. */
struct ref_data *client_data(struct ref_call *call);
/* Where the pixels of `call` lie under the step's state. False if it describes no client image. */
bool client_layout(const struct step *step, const struct ref_call *call, struct ref_layout *layout);

/* Appends the call so that it acts on that unit. The result is good until the next append. */
struct ref_call *append_on_unit(struct call_list *list, const struct step *step, int unit,
                                const struct ref_call *call);

/* These give state that is one number another value, for the length of one call or of one Begin and
 * End: state of the context, of a unit, and of a bound texture. */
void override_state(struct rewrite *rewrite, const struct step *step, GLenum name, double value);
void override_on_unit(struct rewrite *rewrite, const struct step *step, int unit, GLenum name,
                      double value);
void override_parameter(struct rewrite *rewrite, const struct step *step,
                        const struct ref_texture *texture, GLenum name, double value);

#endif
