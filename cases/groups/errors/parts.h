/* The parts of the errors group. */
#ifndef CASES_GROUPS_ERRORS_PARTS_H
#define CASES_GROUPS_ERRORS_PARTS_H

#include "cases/kit/parameters.h"
#include "cases/suite.h"

void add_image_errors(struct suite *suite);
void add_sampler_errors(struct suite *suite);
void add_format_errors(struct suite *suite);
void add_fragment_errors(struct suite *suite);
void add_state_errors(struct suite *suite);
void add_framebuffer_errors(struct suite *suite);
void add_geometry_errors(struct suite *suite);
void add_program_call_errors(struct suite *suite);
void add_begin_end_errors(struct suite *suite);
void add_fog_errors(struct suite *suite);

/* An enum that no argument of these calls takes, in any version. */
#define WRONG_ENUM GL_CW

struct bad_value {
    const char *label;
    GLenum target, pname;
    double good, bad;
};

/* In each spelling of `family`: the good value, the bad one, the error, and then `getter`. */
void add_bad_values(struct suite *suite, const char *family, enum ref_op getter,
                    const struct bad_value *values, size_t count);

/* The call that is wrong, after those that make it so. */
struct misuse {
    const char *label;
    int count;
    struct plain_call calls[3];
};

// clang-format off
#define CALL(op, ...) {REF_OP_##op, {__VA_ARGS__}}
#define WRONG(label, op, ...) {label, 1, {CALL(op, __VA_ARGS__)}}
#define AFTER(first, label, op, ...) {label, 2, {first, CALL(op, __VA_ARGS__)}}
// clang-format on

/* Each between making a 2D texture and drawing it. */
void add_misuses(struct suite *suite, const struct misuse *rows, size_t count);

#endif
