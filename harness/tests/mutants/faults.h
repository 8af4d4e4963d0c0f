/* The kinds of fault. Each rule names the fields of struct mutant that it reads. */
#ifndef HARNESS_TESTS_MUTANTS_FAULTS_H
#define HARNESS_TESTS_MUTANTS_FAULTS_H

#include "harness/tests/mutants/mutant.h"

/* `variable` has another value, by `change`, for the length of the call or draw. */
fault_rule bend_state;
/* The call changes `variable` for good. */
fault_rule clobber_state;
/* The call, a pop, leaves `variable` as it was. */
fault_rule survive_call;
/* The unit computes with the TexEnv settings in `environment`. */
fault_rule program_environment;
/* The unit's texture matrix is not applied. */
fault_rule ignore_matrix;
/* The call takes place with `argument` changed. */
fault_rule bend_argument;
/* The call takes place, and then again with `argument` changed. */
fault_rule repeat_call;
/* The call does nothing, and raises no error. */
fault_rule drop_call;
/* The call acts as `op`. */
fault_rule respell_call;
/* The call acts on unit 0: in place of the active unit, or as well. */
fault_rule go_to_unit_0, leak_to_unit_0;
/* The call raises the error that `change` sets. */
fault_rule raise_other_error;
/* The call's texels are moved by `move`, and their components go through `change`. */
fault_rule bend_texels;
/* Each of the call's blocks goes through `edit`. */
fault_rule bend_blocks;

/* False only if the mutant's rule would do nothing here. It changes nothing. */
bool fault_may_act(const struct site *site);

/* Carries out the call on another unit than the active one. */
enum rewrite_action redirect_call(const struct site *site, int unit);
/* What is appended to the output next holds on the site's unit until the call or the draw ends. */
void begin_override(const struct site *site);
void end_override(const struct site *site);
/* Appends a draw of a generated case; for a Begin, with all calls up to its End. */
void append_draw(struct call_list *list, const struct ref_call *draw);

extern const struct mutant_set field_mutants, state_mutants, call_mutants, round1_mutants,
    round2_mutants, round3_mutants, round4_mutants, round5_mutants, round6_mutants, round7_mutants,
    round8_mutants, exam_mutants;

#endif
