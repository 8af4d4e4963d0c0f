/* The real drivers that tests run on. A machine may lack one, or have a release without some bug.
 * A test that needs what is absent is skipped, with the reason. Under TEXPROOF_NO_SKIPS, which CI
 * sets, any skipped test fails the run. */
#ifndef HARNESS_TESTS_INSTALLED_DRIVERS_H
#define HARNESS_TESTS_INSTALLED_DRIVERS_H

/* These two set the environment, for the test's process and for the programs that it starts. */

/* Chooses softpipe, which compiles no shaders and is the same on every machine. Where that is
 * absent, it leaves the choice of a software driver to Mesa. */
void prefer_softpipe(void);
/* Chooses the driver that GALLIUM_DRIVER calls so, or skips the test. */
void need_gallium_driver(const char *name);

/* These three skip the test unless the chosen driver has what they name. */

/* An adapter of --driver, such as "gles1". */
void need_adapter(const char *adapter);
/* A release of Mesa, such as "22.3". */
void need_mesa_release(const char *release);
/* The bug that results/reduced/llvmpipe/BUG.case shows. Call it in a workspace. */
void need_bug(const char *adapter, const char *bug);

#endif
