/* Private to the C printer: what a case needs as a function on a machine that we know little of. */
#ifndef CASES_TEXT_C_TARGET_H
#define CASES_TEXT_C_TARGET_H

#include "cases/text/c_printer.h"

/* Defines the enums that `code` uses and that a header of OpenGL 1.1, or of ES 1.1, may lack. */
void c_define_enums(FILE *stream, const char *code, bool es);
/* Likewise those that only the headers of ES have. */
void c_define_es_only_enums(FILE *stream, const char *code);
/* What follows the function's name in ES 1.1: "OES" or "EXT" if an extension brings it, or "". */
const char *c_es_suffix(enum ref_op op);
/* Gives those that `code` calls their suffix. */
void c_define_es_functions(FILE *stream, const char *code);
/* Declares each function that `code` calls and opengl32.dll does not export, and a find_functions()
 * that gets them from WGL. */
void c_define_wgl_functions(FILE *stream, const char *code);
/* Makes every function a call into the plugin that c_write_plugin_main() loads. */
void c_define_plugin_functions(FILE *stream, const char *code, const struct c_plugin *plugin);
void c_write_plugin_main(FILE *stream, const struct c_plugin *plugin);

/* Statements around a ReadPixels that set aside the pixel state which the list changes, and put it
 * back. */
void c_suspend_pixel_state(FILE *stream, const struct call_list *list);
void c_resume_pixel_state(FILE *stream, const struct call_list *list);

#endif
