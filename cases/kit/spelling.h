/* One call in any of its spellings, built from plain numbers by way of the call table.
 *
 *     append_spelled(list, "TexEnv", "iv", NUMBERS(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, 1, 0.5));
 *
 * The numbers are the arguments in order, with a vector's elements in its place. They are what a
 * float spelling would take: colours are scaled to integer types, and numbers to fixed point. */
#ifndef CASES_KIT_SPELLING_H
#define CASES_KIT_SPELLING_H

#include "cases/call_list.h"

enum { MAX_NUMBERS = 16 };
#define NUMBERS(...) ((const double[MAX_NUMBERS]){__VA_ARGS__})

/* The call may have only scalar and vector arguments. */
void append_call(struct call_list *list, enum ref_op op, const double *numbers);
/* The call named `family` and `suffix`, which must exist. */
enum ref_op op_spelled(const char *family, const char *suffix);
/* append_call() of that. */
void append_spelled(struct call_list *list, const char *family, const char *suffix,
                    const double *numbers);

/* Whether the call's name is `family` and a suffix of sizes and types, such as "3fv" or none. */
bool is_spelling_of(enum ref_op op, const char *family);
/* False if the call would lose a fraction, or takes one value where its pname needs several. */
bool can_express(enum ref_op op, const double *numbers);

/* "i", "f", "iv" and "fv": the spellings of TexParameter and TexEnv. */
enum { SPELLING_COUNT = 4 };
extern const char *const spellings[SPELLING_COUNT];

/* A number as part of a case name: -1.25 is "m1p25". */
struct label {
    char text[24];
};
struct label number_label(double number);

#endif
