/* What the hosted player needs of its operating system: system.c has it for POSIX, and
 * windows/system.c for Windows. */
#ifndef HARNESS_PLAYER_SYSTEM_H
#define HARNESS_PLAYER_SYSTEM_H

#include "cases/support/support.h"
#include "harness/player/texproof_player.h"

/* Gives the standard input and output as binary streams, out of the reach of a driver that prints
 * or reads. From then on, standard output is standard error. False with errno. */
bool system_take_standard_files(FILE **input, FILE **output);

/* Sets the port's memory, which is never freed. */
void system_reserve_memory(struct texproof_port *port);

/* Maps the first word of an open file, and closes that. NULL if it cannot. */
volatile uint32_t *system_share_word(int file);

#endif
