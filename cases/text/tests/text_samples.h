/* Cases to and from strings, for tests. */
#ifndef CASES_TEXT_TESTS_TEXT_SAMPLES_H
#define CASES_TEXT_TESTS_TEXT_SAMPLES_H

#include "cases/call_list.h"
#include "cases/text/text_file.h"

/* A file named "t" that borrows the text; it must not be cleared. */
struct text_file sample_file(const char *text);

/* Fails the test on an error. The caller destroys the list. */
struct call_list *must_parse(const char *text);
/* The caller frees the text. */
char *case_text(const struct call_list *list);

/* Fails the test unless they have the same settings and calls, bit for bit. */
void assert_same_case(const struct call_list *a, const struct call_list *b);

/* Every entry point once, with seeded arguments that include the awkward ones. */
struct call_list *every_call(uint64_t seed);

#endif
