// SPDX-License-Identifier: GPL-2.0-only
/* Netpbm's formats, as pbm(5), pgm(5), ppm(5), pam(5) and pfm(5) describe them. */

#include <ctype.h>
#include <endian.h>

#include "error.h"
#include "source.h"

/* Past any valid size or sample, and far from overflowing. */
#define HUGE_NUMBER	100000000
#define MAX_DEPTH	4

struct header {
	int width, height;
	int depth;		/* grey, grey and alpha, RGB, or RGB and alpha */
	int max;
	bool plain;		/* the samples are decimal text */
	bool bitmap;		/* one bit a pixel, and 1 is black */
	bool cmyk;
	bool floats;		/* PFM, whose rows also run from the bottom */
	bool little_endian;	/* only floats can be */
	double white;		/* for floats, in place of max */
};

/* A comment counts as the end of its line. */
static int next_char(struct source *source)
{
	int c = source_next_byte(source);

	if (c == '#')
		while (c != '\n' && c != '\r' && c != EOF)
			c = source_next_byte(source);

	return c;
}

static int next_mark(struct source *source)
{
	int c;

	do {
		c = next_char(source);
	} while (isspace(c));

	if (c == EOF)
		source_truncated(source);

	return c;
}

/* This also takes the one blank that follows. */
static int read_number(struct source *source)
{
	int c = next_mark(source), value = 0;

	for (; isdigit(c); c = next_char(source))
		value = MIN(10 * value + c - '0', HUGE_NUMBER);
	if (c != EOF && !isspace(c))
		source_damaged(source, "something other than a number stands where one should");

	return value;
}

static void read_word(struct source *source, char *word, size_t size)
{
	size_t length = 0;

	for (int c = next_mark(source); c != EOF && !isspace(c); c = next_char(source))
		if (length < size - 1)
			word[length++] = c;
	word[length] = '\0';
}

static struct header read_pam_header(struct source *source)
{
	struct header header = {};
	char word[16];

	do {
		read_word(source, word, sizeof(word));
		if (streq(word, "WIDTH"))
			header.width = read_number(source);
		else if (streq(word, "HEIGHT"))
			header.height = read_number(source);
		else if (streq(word, "DEPTH"))
			header.depth = read_number(source);
		else if (streq(word, "MAXVAL"))
			header.max = read_number(source);
		else if (streq(word, "CMYK"))
			header.cmyk = true;
	} while (!streq(word, "ENDHDR"));

	return header;
}

static struct header read_pfm_header(struct source *source)
{
	struct header header = { .floats = true, .white = 1 };
	char word[32];

	/* find_white() has to go back, which a pipe allows only if it is told now. */
	source_seek(source, 0);
	read_word(source, word, sizeof(word));
	header.depth = streq(word, "PF") ? 3 : 1;
	header.width = read_number(source);
	header.height = read_number(source);

	/* The sign of this number gives the byte order. Its size is a unit that nobody uses. */
	read_word(source, word, sizeof(word));
	if (!strtod(word, NULL))
		source_damaged(source, "it states no byte order");
	header.little_endian = word[0] == '-';

	return header;
}

static struct header read_header(struct source *source)
{
	struct header header;
	char magic[2];
	int kind;

	if (!isdigit(source->head[1]))
		return read_pfm_header(source);

	source_read(source, magic, sizeof(magic));
	kind = magic[1] - '0';
	if (kind == 7)
		return read_pam_header(source);

	header = (struct header){
		.depth = kind == 3 || kind == 6 ? 3 : 1,
		.plain = kind <= 3,
		.bitmap = kind == 1 || kind == 4,
	};
	header.width = read_number(source);
	header.height = read_number(source);
	header.max = header.bitmap ? 1 : read_number(source);

	return header;
}

static int bits_of(const struct header *header)
{
	if (header->bitmap)
		return 1;
	if (header->floats)
		return 32;

	return header->max > 255 ? 16 : 8;
}

static float float_sample(const struct header *header, const uint8_t *raw, int index)
{
	uint32_t bits;
	float value;

	memcpy(&bits, raw + index * sizeof(bits), sizeof(bits));
	bits = header->little_endian ? le32toh(bits) : be32toh(bits);
	memcpy(&value, &bits, sizeof(value));

	return value;
}

/* This goes through a grey PFM, and back to its first sample. */
static double find_white(struct source *source, const struct header *header, uint8_t *raw)
{
	off_t start = ftello(source->file);
	double peak = 0;

	for (int y = 0; y < header->height; y++) {
		source_read(source, raw, header->width * sizeof(float));
		for (int x = 0; x < header->width; x++)
			peak = fmax(peak, float_sample(header, raw, x));
	}
	source_seek(source, start);

	return white_for_peak(peak);
}

static uint8_t read_sample(struct source *source, const struct header *header, const uint8_t *raw,
			   int index)
{
	int value;

	if (header->floats)
		return float_to_byte(float_sample(header, raw, index), header->white);

	if (!header->plain)
		value = packed_sample(raw, index, bits_of(header));
	else if (header->bitmap)
		value = next_mark(source) - '0';
	else
		value = read_number(source);

	if (value < 0 || value > header->max)
		source_damaged(source, "a sample is out of range");

	return sample_to_byte(value ^ header->bitmap, header->max);
}

void decode_pnm(struct source *source)
{
	struct header header = read_header(source);

	uint8_t *raw __autofree = NULL, *row __autofree = NULL;
	size_t raw_size;

	source_check_size(source, header.width, header.height, MAX_MEGAPIXELS);
	if (!header.floats && (header.max < 1 || header.max > UINT16_MAX))
		source_damaged(source, "its largest sample is not from 1 to 65535");
	if (header.depth < 1 || header.depth > MAX_DEPTH)
		source_damaged(source, "it does not have 1 to 4 samples a pixel");

	raw_size = (header.width * header.depth * bits_of(&header) + 7) / 8;
	raw = xcalloc(raw_size, 1);
	row = xcalloc(header.width, 4);
	if (header.floats && header.depth == 1)
		header.white = find_white(source, &header, raw);
	source->cmyk = header.cmyk && header.depth == 4;
	source_plan_and_start(source, header.width, header.height, (struct orientation){});

	for (int y = 0; y < header.height; y++) {
		if (!header.plain)
			source_read(source, raw, raw_size);

		for (int x = 0; x < header.width; x++) {
			int first = x * header.depth;
			uint8_t samples[MAX_DEPTH];

			for (int i = 0; i < header.depth; i++)
				samples[i] = read_sample(source, &header, raw, first + i);
			samples_to_pixel(samples, header.depth, row + 4 * x);
		}
		source_add_row(source, header.floats ? header.height - 1 - y : y, row);
	}
}
