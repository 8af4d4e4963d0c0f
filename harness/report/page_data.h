/* The data that the page's script shows, as JSON. page/data.js declares its types. Every function
 * gives a new reference. */
#ifndef HARNESS_REPORT_PAGE_DATA_H
#define HARNESS_REPORT_PAGE_DATA_H

#include "harness/report/report.h"

#include <jansson.h>

json_t *page_data(const struct report *report);

/* For the results that have images: by case name, then by role, each PNG file in base64. Files
 * that cannot be read are left out, and so are the least telling once `budget` bytes are spent. */
json_t *page_images(const struct run *run, size_t budget);

#endif
