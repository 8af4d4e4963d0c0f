/* How long the rest of a sweep will take. Topics differ a thousandfold in the time of a case, and
 * drivers differ in which topics those are. So the pace so far is held against the measured paces
 * of a few kinds of driver, and the kinds that it is like say how much is left. */
#ifndef HARNESS_RUN_OUTLOOK_H
#define HARNESS_RUN_OUTLOOK_H

struct outlook;

struct outlook *outlook_create(void);
void outlook_destroy(struct outlook *outlook);

/* Each case is planned before it is finished. */
void outlook_plan(struct outlook *outlook, const char *name);
void outlook_finish(struct outlook *outlook, const char *name, double seconds);

/* In seconds. The less the driver is like any of the kinds, the further apart the two lie. */
struct time_left {
    double least, most;
};

/* `elapsed` is what the finished cases took on the clock. Both are 0 until one has finished. */
struct time_left outlook_time_left(const struct outlook *outlook, double elapsed);

#endif
