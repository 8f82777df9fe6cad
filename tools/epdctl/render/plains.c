// SPDX-License-Identifier: GPL-2.0-only
/*
 * Areas of one colour in screenshots and logos. An off-white page or a navy
 * title bar looks better solid than with a sprinkling of dots. A photograph
 * beside them has no such areas, and keeps its tones.
 */

#include "plains.h"
#include "runs.h"

/* sRGB levels. Pure red is just darker than mid-grey. */
#define PALE		220
#define DARK		128
#define VERY_DARK	60
#define DARK_PAGE	40

/* The difference in lightness within which ringing and JPEG noise join an area. */
#define NEAR		20
#define APART		48

/* One pixel in so many is counted. A prime, so that no pattern keeps step with it. */
#define SAMPLE_STEP	7

/* Not for the first row. */
static inline bool is_plain(const struct tones *tones, int at)
{
	const int16_t *here = tones->white + at;

	return (here[-1] == *here) & (here[-tones->width] == *here);
}

static inline bool is_tinted(const struct tones *tones, int at)
{
	return tones->tint && tones->tint[at];
}

struct plains {
	/* By lightness: the ink of an area that has it, and of an area that it may join. */
	uint8_t starts[256], joins[256];
	/* No tone between these two is in either. */
	int16_t dark_end, pale_start;
	/* Shadows have plain spots too. Then only a whole plain run starts a dark area. */
	bool has_photo;
};

/* A smooth sky is plain too, in bands, but each has others like it. */
static bool stands_out(const int *counts, int level)
{
	int around = 0;

	for (int near = MAX(level - 3, 0); near <= MIN(level + 3, 255); near++)
		around += counts[near];

	return 3 * counts[level] > 2 * around;
}

static struct plains find_plains(const struct tones *tones, enum palette palette, bool has_photo)
{
	int dark = tone_of_grey(palette == PALETTE_GREY ? VERY_DARK : DARK);
	int pixels = tones->width * tones->height, pale = tone_of_grey(PALE);
	int counts[256] = {}, paper = 0;
	struct plains plains;

	for (int at = tones->width; at < pixels; at += SAMPLE_STEP) {
		int white = tones->white[at];

		if (is_plain(tones, at) && !is_tinted(tones, at) && (white < dark || white >= pale))
			counts[tone_lightness(white)]++;
	}

	for (int level = 0; level < 256; level++)
		if (counts[level] > counts[paper])
			paper = level;

	memset(&plains, INK_COUNT, sizeof(plains));
	for (int level = 0; level < 256; level++) {
		int reach = NEAR;

		if (counts[level] * SAMPLE_STEP <= pixels / 100 || !stands_out(counts, level))
			continue;
		/* On a dark page, a lighter bar or word must not turn as black as the page. */
		if (level > paper + APART && level <= tone_lightness(dark))
			continue;

		plains.starts[level] = level > tone_lightness(dark) ? INK_WHITE : INK_BLACK;

		/*
		 * A dark area would spread into the shadows of a photograph that touches it.
		 * A dark page may, since the shadows that it reaches are all but black.
		 */
		if (has_photo && plains.starts[level] == INK_BLACK &&
		    (level != paper || level > tone_lightness(tone_of_grey(DARK_PAGE))))
			reach = 1;
		for (int near = MAX(level - reach, 0); near <= MIN(level + reach, 255); near++)
			plains.joins[near] = plains.starts[level];
	}

	plains.has_photo = has_photo;
	plains.dark_end = -1;
	plains.pale_start = TONE_ONE + 1;
	for (int tone = 0; tone <= TONE_ONE; tone += 1 << LIGHTNESS_SHIFT) {
		if (plains.joins[tone_lightness(tone)] == INK_BLACK)
			plains.dark_end = tone + (1 << LIGHTNESS_SHIFT) - 1;
		else if (plains.joins[tone_lightness(tone)] == INK_WHITE)
			plains.pale_start = MIN(plains.pale_start, tone);
	}

	return plains;
}

/* A red disc must not spread along the grey beside it that is as dark. */
static inline bool continues_black(const struct tones *tones, const uint8_t *inks, int at, int from)
{
	return inks[from] == INK_BLACK &&
	       colour_distance(tones->colours[at], tones->colours[from]) < OTHER_COLOUR;
}

/*
 * Let the pixel @at start an area, or join one that the sweep has passed. In lettering
 * no branch can be foreseen, so conditions are joined with & and |.
 */
static __always_inline void grow(const struct tones *tones, const struct plains *plains,
				 uint8_t *restrict inks, int at, int step)
{
	int beside = at - step, behind = at - step * tones->width;
	int level = tone_lightness(tones->white[at]), ink = plains->joins[level], own = inks[at];
	bool open = (own == INK_COUNT) & !is_tinted(tones, at);
	bool starts = step > 0 && (plains->starts[level] == ink) & is_plain(tones, at) &
				  ((ink == INK_WHITE) | !plains->has_photo);
	bool joins = (inks[beside] == ink) | (inks[behind] == ink), black = ink == INK_BLACK;

	if (open & joins & black)
		joins = continues_black(tones, inks, at, beside) ||
			continues_black(tones, inks, at, behind);

	inks[at] = own + (ink - own) * (open & (starts | joins));
}

/* Does the work of grow() for a whole run and returns true, if that is simple. */
static inline bool grow_run_down(const struct tones *tones, const struct plains *plains,
				 uint8_t *restrict inks, int at)
{
	const int16_t *here = tones->white + at, *above = here - tones->width;
	int16_t may_join[RUN], dark_end = plains->dark_end;

	if (same_run(here, here - 1) && same_run(here, above)) {
		int level = tone_lightness(*here), ink = plains->joins[level];

		if (ink != plains->starts[level] || (tones->tint && run_has_any(tones->tint + at)))
			return false;

		memset(inks + at, ink, RUN);
		return true;
	}

	if (plains->has_photo && inks[at - 1] == INK_COUNT &&
	    run_has_only(inks + at - tones->width, INK_COUNT))
		dark_end = -1;

	for (int i = 0; i < RUN; i++)
		may_join[i] = (here[i] <= dark_end) | (here[i] >= plains->pale_start);

	return !run_has_any(may_join);
}

static void sweep_down(const struct tones *tones, const struct plains *plains,
		       uint8_t *restrict inks)
{
	int pixels = tones->width * tones->height;

	for (int at = tones->width; at < pixels; at += RUN)
		if (at + RUN > pixels || !grow_run_down(tones, plains, inks, at))
			for (int i = at; i < MIN(at + RUN, pixels); i++)
				grow(tones, plains, inks, i, 1);
}

/* Whether any pixel of a run is in no area yet, but could join one beside or below it. */
static inline bool may_grow_up(const struct tones *tones, const struct plains *plains,
			       const uint8_t *inks, int at)
{
	const int16_t *here = tones->white + at;
	int16_t may_join[RUN];

	if (run_has_only(inks + at, INK_WHITE) ||
	    (run_has_only(inks + at + 1, INK_COUNT) &&
	     run_has_only(inks + at + tones->width, INK_COUNT)))
		return false;

	for (int i = 0; i < RUN; i++)
		may_join[i] = ((int16_t)inks[at + i] == INK_COUNT) &
			      ((here[i] <= plains->dark_end) | (here[i] >= plains->pale_start));

	return run_has_any(may_join);
}

static void sweep_up(const struct tones *tones, const struct plains *plains,
		     uint8_t *restrict inks)
{
	for (int end = tones->width * (tones->height - 1); end > 0; end -= RUN)
		if (end < RUN || may_grow_up(tones, plains, inks, end - RUN))
			for (int i = end - 1; i >= MAX(end - RUN, 0); i--)
				grow(tones, plains, inks, i, -1);
}

void plains_mark(const struct tones *tones, struct canvas *pure, bool has_photo)
{
	struct plains plains = find_plains(tones, pure->palette, has_photo);

	sweep_down(tones, &plains, pure->inks);
	sweep_up(tones, &plains, pure->inks);
}

void plains_mark_nearly_pure(const struct tones *tones, struct canvas *pure)
{
	int dark = tone_of_grey(VERY_DARK), pale = tone_of_grey(PALE);
	int pixels = tones->width * tones->height;
	const int16_t *whites = tones->white, *tints = tones->tint;
	uint8_t *inks = pure->inks;

	for (int at = 0; at < pixels; at++) {
		int16_t white = whites[at], tint = tints ? tints[at] : 0;
		uint8_t ink = inks[at];

		/* Of these three, the last that holds wins. */
		ink = white + tint < dark ? INK_BLACK : ink;
		ink = tint > TONE_ONE / 2 ? INK_TINT : ink;
		inks[at] = white >= pale ? INK_WHITE : ink;
	}
}
