// SPDX-License-Identifier: GPL-2.0-only
/*
 * The insides of coloured letters and thick lines. Their edges already have an
 * ink, and there is no room between those for dots to make a shade. A chart's
 * bars and the patches of its key keep theirs, which is what tells them apart.
 */

#include "error.h"
#include "strokes.h"

#define MAX_STROKE_PIXELS	8
#define MAX_LETTER_PIXELS	64
#define MIN_PATCH_AREA		36
/* The square of the outline's length over the area: 16 for a square and 20 for a disc. */
#define COMPACT			22

/* A run this long, with more of the same this far below, is no part of a stroke. */
#define WIDE_RUN		24
#define WIDE_DEPTH		(2 * MAX_STROKE_PIXELS)

#define VISITED			(INK_COUNT + 1)
#define WIDE			(INK_COUNT + 2)

/* Lightnesses beyond which a pixel is paper, and no outline. */
#define WHITE_PAPER		220
#define BLACK_PAPER		48

/* A step in lightness that the scaler's ringing does not reach. */
#define TOWARDS_PAPER		24

struct region {
	const struct tones *tones;
	int *pixels;
	long long area, outline;
	int beside[INK_COUNT];		/* how much of the outline each ink has */
	int bare;			/* how much of it is missing, beside white paper */
	int left, top, right, bottom;
	bool is_wide;
};

static bool is_outline(const struct tones *tones, int at, enum ink ink)
{
	int lightness = tone_lightness(tones->white[at]);

	if (ink == INK_WHITE)
		return lightness < WHITE_PAPER;

	return ink == INK_TINT || lightness > BLACK_PAPER;
}

/* Whether the pixel @at has its ink for lying part of the way from @inside to the paper. */
static bool is_fringe(const struct tones *tones, int at, enum ink ink, int inside)
{
	int rise = tone_lightness(tones->white[at]) - tone_lightness(tones->white[inside]);

	return ink != INK_TINT && (ink == INK_WHITE ? rise : -rise) >= TOWARDS_PAPER;
}

static inline void visit(struct region *region, uint8_t *inks, int at, int from)
{
	if (inks[at] == INK_COUNT) {
		inks[at] = VISITED;
		region->pixels[region->area++] = at;
	} else if (inks[at] == WIDE) {
		region->is_wide = true;
	} else if (inks[at] != VISITED) {
		bool outlined = is_outline(region->tones, at, inks[at]) &&
				!is_fringe(region->tones, at, inks[at], from);

		region->beside[inks[at]] += outlined;
		region->bare += !outlined && inks[at] == INK_WHITE;
		region->outline++;
	}
}

static void flood(struct region *region, struct canvas *pure, int start)
{
	int width = pure->width;

	visit(region, pure->inks, start, start);

	for (int i = 0; i < region->area; i++) {
		int at = region->pixels[i], x = at % width, y = at / width;

		region->left = MIN(region->left, x);
		region->right = MAX(region->right, x);
		region->top = MIN(region->top, y);
		region->bottom = MAX(region->bottom, y);

		if (x > 0)
			visit(region, pure->inks, at - 1, at);
		if (x < width - 1)
			visit(region, pure->inks, at + 1, at);
		if (y > 0)
			visit(region, pure->inks, at - width, at);
		if (y < pure->height - 1)
			visit(region, pure->inks, at + width, at);
	}
}

static bool is_stroke(const struct region *region)
{
	int width = region->right - region->left + 1, height = region->bottom - region->top + 1;

	if (region->is_wide || 2 * region->area > MAX_STROKE_PIXELS * region->outline)
		return false;
	if (region->area == width * height && MIN(width, height) >= MAX_STROKE_PIXELS)
		return false;

	return region->area < MIN_PATCH_AREA ||
	       region->outline * region->outline > COMPACT * region->area;
}

static void fill(const struct region *region, struct canvas *pure)
{
	int span = MAX(region->right - region->left, region->bottom - region->top);

	for (int ink = 0; ink < INK_COUNT; ink++) {
		int paper = ink == INK_WHITE ? INK_BLACK : INK_WHITE;
		/*
		 * Scaling can leave one side of a pale letter's stem too soft to have an edge.
		 * A longer strip with one edge is a shadow or a scroll bar, and keeps its shade.
		 */
		int excused = paper == INK_WHITE && span < MAX_LETTER_PIXELS ? region->bare : 0;

		if (3 * region->beside[ink] <= region->outline ||
		    4 * region->beside[ink] <= 3 * (region->outline - excused))
			continue;

		/* The hole of an "a" lies within its outline too, but stays open. */
		for (int i = 0; i < region->area; i++) {
			int at = region->pixels[i];

			pure->inks[at] = is_outline(region->tones, at, paper) ? ink : paper;
		}
	}
}

/* This only saves time: flooding a photograph pixel by pixel is slow. */
static void mark_wide(struct canvas *pure)
{
	int below = WIDE_DEPTH * pure->width, end = pure->width * pure->height - below;
	uint8_t open[WIDE_RUN], *inks = pure->inks;

	memset(open, INK_COUNT, sizeof(open));

	for (int at = 0; at + WIDE_RUN <= end; at += WIDE_RUN)
		if (inks[at] == INK_COUNT && !memcmp(inks + at, open, WIDE_RUN) &&
		    !memcmp(inks + at + below / 2, open, WIDE_RUN) &&
		    !memcmp(inks + at + below, open, WIDE_RUN))
			memset(inks + at, WIDE, WIDE_RUN);
}

static void forget_marks(struct canvas *pure)
{
	int pixels = pure->width * pure->height;
	uint8_t *inks = pure->inks;

	for (int at = 0; at < pixels; at++)
		inks[at] = MIN(inks[at], INK_COUNT);
}

void strokes_fill(const struct tones *tones, struct canvas *pure)
{
	size_t count = (size_t)pure->width * pure->height;
	uint8_t *end = pure->inks + count, *next;

	int *pixels __autofree = xreallocarray(NULL, count, sizeof(*pixels));

	mark_wide(pure);
	for (next = pure->inks; (next = memchr(next, INK_COUNT, end - next));) {
		struct region region = { tones, pixels, .left = pure->width, .top = pure->height };

		flood(&region, pure, next - pure->inks);
		if (is_stroke(&region))
			fill(&region, pure);
	}

	forget_marks(pure);
}
