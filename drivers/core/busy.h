/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPD_BUSY_H
#define EPD_BUSY_H

#include <linux/spinlock.h>
#include <linux/types.h>

#include "panel.h"

struct epd_bus;
struct seq_file;

/*
 * How long BUSY has to rise after a command. Waveshare's library waits this long
 * on some panels before it looks, and the wait ends as soon as BUSY rises.
 */
#define EPD_BUSY_RISE_MS	200
/* For anything but a refresh. The slowest, turning the voltage off, takes 270 ms. */
#define EPD_STEP_TIMEOUT_MS	1000

#define EPD_BUSY_HISTORY	64

/**
 * struct epd_pulse - what BUSY did after a command
 * @what: the command's purpose, as one word
 * @rose: it showed the chip at work; if not, both times are 0
 * @rise_us: from the command until then
 * @busy_us: from then until the chip was idle, or until we gave up
 */
struct epd_pulse {
	const char *what;
	bool rose;
	u32 rise_us;
	u32 busy_us;
};

/**
 * struct epd_busy_history - the latest pulses, for those who want to know a real panel's times
 * @lock: guards the rest, so that a reader need not wait for a refresh
 * @count: how many there have been
 * @pulses: a ring
 */
struct epd_busy_history {
	spinlock_t lock; /* see above */
	unsigned long count;
	struct epd_pulse pulses[EPD_BUSY_HISTORY];
};

bool epd_bus_stays(struct epd_bus *bus, bool busy, unsigned int ms);
bool epd_bus_rests(struct epd_bus *bus);
bool epd_bus_confirm_stuck(struct epd_bus *bus);
bool epd_bus_wait_pulse(struct epd_bus *bus, const char *what, unsigned int rise_ms);
void epd_bus_wait_refresh(struct epd_bus *bus, const struct epd_panel *panel, enum epd_mode mode,
			  unsigned int rated_ms, unsigned int shortest_ms);
void epd_bus_wait_unsure(struct epd_bus *bus, const struct epd_panel *panel);
void epd_busy_history_show(struct epd_busy_history *history, struct seq_file *m);

/*
 * Wait for a command that makes the chip busy, but is no refresh. @what is "reset",
 * "power-on", "power-off", "load" or "step". Return: whether BUSY rose.
 */
static inline bool epd_bus_wait_step(struct epd_bus *bus, const char *what)
{
	return epd_bus_wait_pulse(bus, what, EPD_BUSY_RISE_MS);
}

#endif
