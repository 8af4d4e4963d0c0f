/* The words for a cause: its quirk, its facts and its symptom, the most telling first. */
#ifndef HARNESS_CAUSES_TITLE_H
#define HARNESS_CAUSES_TITLE_H

#include "harness/causes/causes.h"

/* `diagnosis` is that of most of its failures, or NULL. It sorts the cause's facts. The caller
 * frees the text. */
char *cause_title(struct cause *cause, const char *diagnosis);

#endif
