/* Moves the long arrays of a C program into a file beside it, so that its calls can be read. */
#ifndef HARNESS_REDUCE_DATA_FILE_H
#define HARNESS_REDUCE_DATA_FILE_H

#define DATA_FILE "repro_data.h"

/* `*program` is as c_print() wrote it, and is replaced by one that includes DATA_FILE. Gives that
 * file's text, for the caller to free. The short arrays go too, if it is too long with them. NULL,
 * with the program as it was, if it is short enough or has no array. */
char *split_off_data(char **program);

#endif
