/* Quirks: known deviations of drivers, each written as a rewrite of the call list. The driver
 * replays the list as it is, and its recording is judged against the rewritten one. */
#ifndef HARNESS_QUIRKS_QUIRKS_H
#define HARNESS_QUIRKS_QUIRKS_H

#include "harness/verdict/verdict.h"

/* Bit n stands for quirk n. Numbers may change between releases, so files hold the names. */
typedef uint64_t quirk_set;

size_t quirk_count(void);
/* Both are static. The description is one line without a full stop. */
const char *quirk_name(size_t index);
const char *quirk_description(size_t index);

/* Adds the quirks in a list of names, separated by commas, to `set`. False for an unknown name. */
bool quirks_parse(const char *names, quirk_set *set, struct error *error);
/* The reverse: "border_stripped,clamp_as_edge", or NULL for the empty set. The caller frees it. */
char *quirks_format(quirk_set set);

/* The list that a driver with these quirks really carries out, with the same observed calls. The
 * caller destroys it. NULL if no quirk touches the list, which is then judged as it is. `config`
 * gives the driver's limits. */
struct call_list *quirks_apply(quirk_set set, const struct ref_config *config,
                               const struct call_list *list);

/* A verdict on `rewritten` names one of its calls. This gives that call's index in `list`. */
size_t quirks_original_index(const struct call_list *list, const struct call_list *rewritten,
                             size_t index);

/* For a recording that fails with the `allowed` quirks: further quirks, none of them needless,
 * with which it passes. Empty if there are none. `list` is the one that was replayed. */
quirk_set quirks_explain(quirk_set allowed, const struct ref_config *config,
                         const struct call_list *list, const struct recording *recording);

/* The same for the verdict on a frame, draw by draw: gives each wrong draw the one or two quirks
 * under which it is legal, if there are any. Gives them all, if with them the whole frame passes.
 */
quirk_set quirks_explain_draws(quirk_set allowed, const struct ref_config *config,
                               const struct call_list *list, const struct recording *recording,
                               struct verdict *verdict);
/* As much of that as it takes for frame_lead_draw() to give the same draw. */
void quirks_find_lead_draw(quirk_set allowed, const struct ref_config *config,
                           const struct call_list *list, const struct recording *recording,
                           struct verdict *verdict);

#endif
