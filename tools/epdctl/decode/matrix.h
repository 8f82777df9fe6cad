/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPDCTL_MATRIX_H
#define EPDCTL_MATRIX_H

#include "util.h"

/* One of a display's three channels, as its colour profile describes it. */
struct matrix_channel {
	double xyz[3];		/* of its primary, adapted to D50 */
	float light[256];	/* for each level, from 0 to 1 */
};

/* Turns that display's colours into sRGB. */
struct matrix;

/* Returns one to be freed, or NULL if no display could have these channels. */
struct matrix *matrix_new(const struct matrix_channel rgb[3]);

/* Convert a row in place. A fourth channel is left alone. */
void matrix_apply(const struct matrix *matrix, uint8_t *row, int width, int channels);

#endif
