/* The machine that results were measured on. The run that holds it frees its strings. */
#ifndef HARNESS_RESULTS_MACHINE_H
#define HARNESS_RESULTS_MACHINE_H

struct run_machine {
    char *host;
    char *system; /* "Linux 6.1.0 x86_64" */
    char *cpu;    /* the model's name */
    int cores;    /* that this process may use */
};

struct run_machine run_machine_describe(void);

#endif
