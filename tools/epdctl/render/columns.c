// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping a table's columns straight. A monospaced font alone does not: Chinese,
 * emoji and all else that comes from other fonts have widths of their own.
 */

#include "columns.h"
#include "error.h"
#include "system/library.h"
#include "terminal.h"

#define LEFT_TO_RIGHT_MARK	"\u200e"

/* Whether a gap or a rule starts here, in the line that starts at @line. */
static bool ends_column(const char *line, const char *at)
{
	if (strstarts(at, "  "))
		return at > line && at[-1] != ' ';

	return *at == '|' || strstarts(at, "│") || strstarts(at, "┃") || strstarts(at, "║");
}

bool columns_in_line(const char *line)
{
	for (const char *at = line; *at && *at != '\n'; at++)
		if (ends_column(line, at))
			return true;

	return false;
}

char *columns_isolate(const char *text)
{
	char *copy = xcalloc(strlen(text) + 1, 2 * sizeof(LEFT_TO_RIGHT_MARK)), *end = copy;

	while (*text) {
		const char *line = text, *stop = strchrnul(text, '\n');

		if (columns_in_line(line))
			end = stpcpy(end, LEFT_TO_RIGHT_MARK);

		for (; text < stop; text++) {
			if (ends_column(line, text))
				end = stpcpy(end, LEFT_TO_RIGHT_MARK);
			*end++ = *text;
		}
		if (*text)
			*end++ = *text++;
	}

	return copy;
}

/* How far along a line the clusters so far reach. */
struct pen {
	int x;
	int cells;
	PangoGlyphGeometry *last;	/* of the glyph to widen, to move all that follows */
	bool after_space, after_letter;
};

/* Letters may be joined, so a word is never pulled apart. */
static bool is_narrow_letter(const char *utf8)
{
	gunichar code = LATE(g_utf8_get_char)(utf8);

	return (LATE(g_unichar_isalpha)(code) || LATE(g_unichar_ismark)(code)) &&
	       !LATE(g_unichar_iswide)(code);
}

/* Widen what came before so that the next glyph starts in its cell. Only a space may shrink. */
static void catch_up(struct pen *pen, int cell)
{
	int least = pen->after_space ? MIN(PANGO_SCALE - pen->last->width, 0) : 0;
	int change = MAX(pen->cells * cell - pen->x, least);

	pen->last->width += change;
	pen->x += change;
}

/* The text of the cluster that starts at glyph @first ends where the next in the text starts. */
static int cluster_end(const PangoGlyphItem *run, int first, int count)
{
	int next = run->item->analysis.level % 2 ? first - 1 : first + count;

	if (next < 0 || next == run->glyphs->num_glyphs)
		return run->item->length;

	return run->glyphs->log_clusters[next];
}

static void align_run(struct pen *pen, PangoGlyphItem *run, const char *text, int cell)
{
	bool from_left = run->item->analysis.level % 2 == 0;
	PangoGlyphString *glyphs = run->glyphs;
	int count;

	text += run->item->offset;

	for (int first = 0; first < glyphs->num_glyphs; first += count) {
		const char *start = text + glyphs->log_clusters[first];
		bool is_letter = is_narrow_letter(start);
		int cells;

		for (count = 1; first + count < glyphs->num_glyphs; count++)
			if (glyphs->log_clusters[first + count] != glyphs->log_clusters[first])
				break;

		cells = terminal_width(start, text + cluster_end(run, first, count));
		if (cells && pen->last && !(is_letter && pen->after_letter))
			catch_up(pen, cell);

		for (int i = first; i < first + count; i++)
			pen->x += glyphs->glyphs[i].geometry.width;

		/*
		 * No room may come between a letter and its accents or vowel signs. Their
		 * glyphs follow the letter's, or come before it in text from the right.
		 */
		if (cells || (from_left && !pen->after_space))
			pen->last = &glyphs->glyphs[first + count - 1].geometry;
		if (!cells)
			continue;

		pen->cells += cells;
		pen->after_space = *start == ' ';
		pen->after_letter = is_letter;
	}
}

void columns_align(PangoLayoutLine *line, const char *text, int cell)
{
	struct pen pen = {};
	const GSList *run;

	for (run = line->runs; run; run = run->next)
		align_run(&pen, run->data, text, cell);
}
