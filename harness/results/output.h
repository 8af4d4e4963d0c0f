/* Output folders and files: never written over other data, never left half written. */
#ifndef HARNESS_RESULTS_OUTPUT_H
#define HARNESS_RESULTS_OUTPUT_H

#include "cases/support/support.h"

#include <stdio.h>

/* Makes the folder and its parents. False if it cannot be written to. */
bool folder_create(const char *folder, struct error *error);

/* Makes the folder, or takes it if it is empty. It also takes, and empties, one that holds nothing
 * but earlier output of the same kind: entries that match the globs in `own`, which ends with NULL,
 * among them one that matches the first. The glob of an entry in a sub-folder has a slash. Nothing
 * is touched if the folder is refused. */
bool folder_claim(const char *folder, const char *const *own, struct error *error);

/* Starts as {0}. */
struct folder_lock {
    bool held;
    int descriptor;
};

/* Accepts the folders that folder_claim() does, but leaves what they hold. Nobody can claim or
 * reserve the folder until the caller releases the lock, as it must also after a failure. */
bool folder_reserve(const char *folder, const char *const *own, struct folder_lock *lock,
                    struct error *error);
void folder_release(struct folder_lock *lock);

/* Makes a folder that did not exist, results/runs/KIND-DATE-TIME, for when the user names none.
 * NULL on failure. The caller frees the path. */
char *folder_claim_new(const char *kind, struct error *error);

/* Whether FOLDER/NAME exists. */
bool folder_has(const char *folder, const char *name);

/* Removes FOLDER/NAME, if it exists. */
bool file_remove(const char *folder, const char *name, struct error *error);

/* Writes to the stream; its errors are found afterwards. */
typedef void file_writer(FILE *stream, const void *content);

/* Writes FOLDER/NAME under another name first, so that a failure leaves any old file as it was. */
bool file_replace(const char *folder, const char *name, file_writer *writer, const void *content,
                  struct error *error);

/* The same for a path that the user gave, except that a link, a pipe or a device such as
 * /dev/stdout is written through, and stays what it is. */
bool file_write_as_named(const char *path, file_writer *writer, const void *content,
                         struct error *error);

#endif
