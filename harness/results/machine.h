/* The machine that results were measured on. It owns its strings. */
#ifndef HARNESS_RESULTS_MACHINE_H
#define HARNESS_RESULTS_MACHINE_H

struct run_machine {
    char *host;
    char *system; /* "Linux 6.1.0 x86_64" */
    char *cpu;    /* the model's name */
    int cores;    /* that this process may use */
};

struct run_machine run_machine_describe(void);
void run_machine_clear(struct run_machine *machine);

#endif
