/* `compare`, `record` and `report` each take the folder of a run or of a bench. */
#ifndef HARNESS_CLI_RESULT_FOLDER_H
#define HARNESS_CLI_RESULT_FOLDER_H

#include "cases/support/support.h"

/* False, with the reason, unless it is a finished one of either kind. */
bool check_result_folder(const char *path, struct error *error);

#endif
