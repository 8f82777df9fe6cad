// SPDX-License-Identifier: GPL-2.0-only
/*
 * Profiles that are three curves and a matrix, as those of phones and screenshots
 * are. Little CMS would take as long to prepare one as the rest of a small picture takes.
 */

#include <math.h>

#include "error.h"
#include "matrix.h"
#include "srgb.h"

/* Steps of linear light. The darkest level of sRGB is about five of them. */
#define LIGHT_ONE	16380
/* A little more, so that rounding does not take white past it. */
#define LIGHT_MASK	0x3fff
/* No real primary is this far outside sRGB. */
#define MAX_WEIGHT	16

/* Red, green and blue light are three fields of one number, so that one addition sums them all. */
#define FIELD_BITS	21
#define FIELD_MIDDLE	(1 << (FIELD_BITS - 1))
#define IN_EACH_FIELD(value) ((value) * (1 | 1ULL << FIELD_BITS | 1ULL << 2 * FIELD_BITS))

struct matrix {
	uint64_t shares[3][256];	/* what each level of each channel adds to those fields */
	uint8_t levels[LIGHT_MASK + 1];	/* sRGB's, for each amount of light */
};

/* The inverse of sRGB's primaries, adapted to D50. */
static const double srgb_from_xyz[3][3] = {
	{  3.1339, -1.6169, -0.4906 },
	{ -0.9788,  1.9161,  0.0335 },
	{  0.0719, -0.2290,  1.4052 },
};

/* The three add up to 1, so that the picture's white is the panel's. */
static bool find_weights(const struct matrix_channel *rgb, int out, double *weights)
{
	const double *from_xyz = srgb_from_xyz[out];
	double white = 0;

	for (int in = 0; in < 3; in++) {
		const double *xyz = rgb[in].xyz;

		weights[in] = from_xyz[0] * xyz[0] + from_xyz[1] * xyz[1] + from_xyz[2] * xyz[2];
		white += weights[in];
	}

	for (int in = 0; in < 3; in++) {
		if (!(fabs(weights[in]) < MAX_WEIGHT * white))
			return false;
		weights[in] /= white;
	}

	return true;
}

/* Likewise, the picture's black becomes the panel's. */
static bool fill_shares(uint64_t *shares, const float *light, const float *weights)
{
	float range = light[255] - light[0];

	if (!(range > 0))
		return false;

	for (int level = 0; level < 256; level++) {
		float steps = LIGHT_ONE * fminf(fmaxf((light[level] - light[0]) / range, 0), 1);

		for (int out = 0; out < 3; out++)
			shares[level] += (uint64_t)lrintf(weights[out] * steps) << out * FIELD_BITS;
	}

	return true;
}

/* Each level of sRGB takes the light up to halfway to the next. */
static void fill_levels(uint8_t *levels)
{
	int start = 0;

	for (int level = 0; level < 256; level++) {
		float light = srgb_light((level + 0.5f) / 255);
		int end = MIN((int)(light * LIGHT_ONE), LIGHT_MASK) + 1;

		memset(levels + start, level, end - start);
		start = end;
	}
}

struct matrix *matrix_new(const struct matrix_channel rgb[3])
{
	struct matrix *matrix;
	double weights[3][3];

	for (int out = 0; out < 3; out++)
		if (!find_weights(rgb, out, weights[out]))
			return NULL;

	matrix = xcalloc(1, sizeof(*matrix));
	for (int in = 0; in < 3; in++) {
		float column[] = { weights[0][in], weights[1][in], weights[2][in] };

		if (!fill_shares(matrix->shares[in], rgb[in].light, column)) {
			free(matrix);
			return NULL;
		}
	}
	fill_levels(matrix->levels);

	return matrix;
}

/* A colour outside sRGB has too much or too little of some light. */
static uint64_t clamp_fields(uint64_t fields)
{
	uint64_t clamped = 0;

	/* With this added, no field is negative and borrows from the next. */
	fields += IN_EACH_FIELD(FIELD_MIDDLE);
	for (int shift = 0; shift < 3 * FIELD_BITS; shift += FIELD_BITS) {
		int light = (int)(fields >> shift & (2 * FIELD_MIDDLE - 1)) - FIELD_MIDDLE;

		clamped |= (uint64_t)clamp_int(light, 0, LIGHT_MASK) << shift;
	}

	return clamped;
}

void matrix_apply(const struct matrix *matrix, uint8_t *row, int width, int channels)
{
	for (const uint8_t *end = row + width * channels; row < end; row += channels) {
		uint64_t fields = matrix->shares[0][row[0]] + matrix->shares[1][row[1]] +
				  matrix->shares[2][row[2]];

		if (fields & ~IN_EACH_FIELD(LIGHT_MASK))
			fields = clamp_fields(fields);

		row[0] = matrix->levels[fields & LIGHT_MASK];
		row[1] = matrix->levels[fields >> FIELD_BITS & LIGHT_MASK];
		row[2] = matrix->levels[fields >> 2 * FIELD_BITS];
	}
}
