/* The kinds of fault, and the shorthand in which the tables of mutants are written. */
#ifndef HARNESS_TESTS_MUTANTS_FAULTS_H
#define HARNESS_TESTS_MUTANTS_FAULTS_H

#include "harness/tests/mutants/mutant.h"

fault_rule bend_state, clobber_state, survive_call, program_environment, ignore_matrix;
fault_rule bend_argument, repeat_call, drop_call, respell_call, go_to_unit_0, leak_to_unit_0;
fault_rule raise_other_error;
fault_rule bend_texels, bend_blocks;

/* False only if the mutant's rule would do nothing here. It changes nothing. */
bool fault_may_act(const struct site *site);

/* Carries out the call on another unit than the active one. */
enum rewrite_action redirect_call(const struct site *site, int unit);
/* What is appended to the output next holds on the site's unit until the call or the draw ends. */
void begin_override(const struct site *site);
void end_override(const struct site *site);

extern const struct mutant_set field_mutants, state_mutants, call_mutants, round1_mutants,
    round2_mutants, round3_mutants;

// clang-format off
#define OBJECT(name)  {OWNER_OBJECT, GL_##name}
#define ENV(name)     {OWNER_ENVIRONMENT, GL_##name}
#define GEN(name)     {OWNER_GENERATOR, GL_##name}
#define UNIT(name)    {OWNER_UNIT_SWITCH, GL_##name}
#define SWITCH(name)  {OWNER_SWITCH, GL_##name}
#define STORE(name)   {OWNER_STORE, GL_##name}
#define TRANSFER(name) {OWNER_TRANSFER, GL_##name}
#define CONTEXT(name) {OWNER_CONTEXT, GL_##name}

/* The variable has another value for the length of the call or draw. */
#define STATE(...)    bend_state, .variable = __VA_ARGS__
#define UNTEXTURED    bend_state, .variable = {OWNER_UNIT_SWITCH, 0}, TO(0)
/* The call changes the variable for good. */
#define CLOBBERS(...) clobber_state, .variable = __VA_ARGS__
/* The call, a pop, leaves the variable as it was. */
#define SPARES(...)   survive_call, .variable = __VA_ARGS__
/* The unit computes with these TexEnv settings. */
#define COMPUTES(...) program_environment, .environment = (const GLenum[]){GL_TEXTURE_ENV_MODE, GL_COMBINE, __VA_ARGS__, 0}
#define ARGUMENT(name) bend_argument, .argument = (name)
/* The call takes place, and then again with the argument changed. */
#define AGAIN(name)   repeat_call, .argument = (name)
#define ACTS_AS(call) respell_call, .op = REF_OP_##call
#define MOVES(mover)  bend_texels, .move = (mover)
#define BLOCKS(editor) bend_blocks, .edit = (editor)
#define SILENT        drop_call, .symptom = SYMPTOM_ERROR
#define WRONG_ERROR(code) raise_other_error, .symptom = SYMPTOM_ERROR, TO(code)

#define FROM(value)   .only_from = {true, (value)}
#define TO(value)     .change = {CHANGE_SET, (value)}
#define PLUS(value)   .change = {CHANGE_ADD, (value)}
#define TIMES(value)  .change = {CHANGE_MULTIPLY, (value)}
#define STEPS_OF(value) .change = {CHANGE_TRUNCATE, (value)}
#define AT_MOST(value) .change = {CHANGE_AT_MOST, (value)}
#define AT_LEAST(value) .change = {CHANGE_AT_LEAST, (value)}
#define SHUFFLE(order) .change = {CHANGE_SHUFFLE, .text = (order)}
#define IGNORED       .change = {CHANGE_INITIAL}
#define LIKE(...)     .change = {CHANGE_LIKE, .other = __VA_ARGS__}
#define LIKE_ARGUMENT(name) .change = {CHANGE_LIKE, .text = (name)}
#define LIKE_UNIT_0   .change = {CHANGE_LIKE_UNIT_0}
#define STALE         .change = {CHANGE_STALE}

#define IN(glob)      .when.calls = (glob)
#define ON(name)      .when.target = GL_TEXTURE_##name
#define FORMAT(name)  .when.format = GL_##name
#define UNITS(mask)   .when.units = (mask)
#define ONLY(flags)   .when.circumstances = (flags)
#define WHILE(...)    .when.state = {__VA_ARGS__}
#define WITH(name, value) .when.argument = {(name), (value)}
#define PNAME(name)   WITH("pname", GL_##name)
#define IMAGES_ONLY   .symptom = SYMPTOM_IMAGE

#define MUTANT_SET(name, table) {(name), (table), COUNT_OF(table)}
// clang-format on

#endif
