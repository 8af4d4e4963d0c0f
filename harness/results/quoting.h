/* Keeps text from drivers and users as text, wherever it is written. */
#ifndef HARNESS_RESULTS_QUOTING_H
#define HARNESS_RESULTS_QUOTING_H

#include <stdbool.h>
#include <stdio.h>

/* A copy that is valid UTF-8 and has no control character but tab and newline, so that it is safe
 * for JSON, XML and a terminal. NULL gives NULL. The caller frees it. */
char *clean_text(const char *text);
/* Whether it is such a text already. */
bool is_clean_text(const char *text);
/* As clean_text(), on one line. */
char *clean_line(const char *text);

/* One word for a POSIX shell, quoted if it needs to be. The caller frees it. */
char *shell_word(const char *text);
/* Adds the option, if there is one, and the value as such a word. A NULL value adds nothing. */
void append_argument(char **command, const char *option, const char *value);

/* For an element's content or an attribute in double quotes. */
void write_xml_text(FILE *stream, const char *text);

#endif
