/* What the traced program draws. Each scene is called once a frame. */
#ifndef HARNESS_TRACE_TESTS_PROGRAMS_SCENES_H
#define HARNESS_TRACE_TESTS_PROGRAMS_SCENES_H

enum { WIDTH = 64, HEIGHT = 48 };

typedef void scene(int frame);

/* NULL if there is none of that name. */
scene *find_scene(const char *name);

#endif
