/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPDCTL_COLUMNS_H
#define EPDCTL_COLUMNS_H

#include <pango/pango.h>
#include <stdbool.h>

/* Whether gaps or rules divide the line that starts at @line, as in a table's row. */
bool columns_in_line(const char *line);

/* A copy of @text, to be freed, in which right-to-left words cannot reorder a table's columns. */
char *columns_isolate(const char *text);

/* Move the glyphs of @line to where a terminal has them, whose cells are @cell Pango units wide. */
void columns_align(PangoLayoutLine *line, const char *text, int cell);

#endif
