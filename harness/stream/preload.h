/* Loading a driver's libraries ahead of the driver, so that each symbol is bound as it would be. */
#ifndef HARNESS_STREAM_PRELOAD_H
#define HARNESS_STREAM_PRELOAD_H

/* In a process whose driver has started: writes the list of its libraries to the open file. */
void preload_write_list(int file);
/* In another process of the same program: loads as much of such a list as it safely can, and calls
 * no function of it. */
void preload_libraries(const char *list);

#endif
