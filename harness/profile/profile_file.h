/* The value of --profile: a built-in profile's name, or a user's file. */
#ifndef HARNESS_PROFILE_PROFILE_FILE_H
#define HARNESS_PROFILE_PROFILE_FILE_H

#include "cases/text/text_file.h"
#include "reference/reference.h"

enum { PROFILE_FORMAT_VERSION = 2 };

/* A built-in name wins over a file of that name. */
bool profile_load(const char *name_or_path, struct ref_precision *precision, struct error *error);
bool profile_parse(const struct text_file *file, struct ref_precision *precision,
                   struct error *error);

/* Runs with the same digest can be resumed and merged as one. */
uint64_t profile_digest(const struct ref_precision *precision);

#endif
