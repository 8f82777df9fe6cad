// SPDX-License-Identifier: GPL-2.0-only
/*
 * Following the chip's work on its BUSY line. Here BUSY "rises" when the chip starts
 * to work, whichever level the wire then has.
 *
 * No panel's times have been checked on real glass, so a refresh may take five times
 * its rated time, or a fifth of it.
 */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/seq_file.h>

#include "bus.h"
#include "compat.h"

/*
 * Cutting a waveform off harms the glass, so these only catch a chip that has hung.
 * The slowest panels that GxEPD2 has measured take 15 s and, with a third ink, 31 s.
 */
#define EPD_REFRESH_LIMIT_MS		60000
#define EPD_COLOUR_REFRESH_LIMIT_MS	180000
/* A waveform file may hold a longer one. Its limit is so many times its length. */
#define EPD_LIMIT_FACTOR		6

/* A third ink takes ten seconds or more to move. A refresh this short was a brown-out. */
#define EPD_COLOUR_SHORTEST_MS		1500U

/* Without BUSY, a waveform gets so many times its rated time, as a cold panel needs. */
#define EPD_BLIND_FACTOR		3

/* Our choice: a dozen cycles of the mains, whose hum a loose wire picks up */
#define EPD_REST_MS			250
/* Retries go on for ever, so a wire that has moved once must not pass by luck. */
#define EPD_RESTLESS_MS			2000

static const char *const epd_refresh_names[] = {
	[EPD_FULL] = "full", [EPD_FAST] = "fast", [EPD_PARTIAL] = "partial", [EPD_GREY] = "grey",
};

/* Return: whether BUSY is as @busy says, and remains so for @ms. */
bool epd_bus_stays(struct epd_bus *bus, bool busy, unsigned int ms)
{
	ktime_t end = ktime_add_ms(ktime_get(), ms);
	bool steady = true;

	if (bus->fault)
		return false;

	/* Callers count on the delay, so the whole time passes either way. */
	for (;;) {
		steady &= epd_bus_is_busy(bus) == busy;
		if (!ktime_before(ktime_get(), end))
			return steady;
		usleep_range_idle(USEC_PER_MSEC, USEC_PER_MSEC + 100);
	}
}
EXPORT_SYMBOL_GPL(epd_bus_stays);

/* Return: whether BUSY is as @busy says for longer than a loose wire would be by chance. */
static bool epd_busy_holds(struct epd_bus *bus, bool busy)
{
	bus->restless = !epd_bus_stays(bus, busy, bus->restless ? EPD_RESTLESS_MS : EPD_REST_MS);

	return !bus->restless;
}

/* Return: whether something drives BUSY to show the chip idle. */
bool epd_bus_rests(struct epd_bus *bus)
{
	return !bus->fault && epd_busy_holds(bus, false);
}
EXPORT_SYMBOL_GPL(epd_bus_rests);

/*
 * A wait that runs out may have looked at BUSY only twice, and a loose wire can drift
 * without an interrupt. If this one does, the fault becomes that of a missing panel.
 *
 * Return: whether the fault is that BUSY is stuck, and it really is.
 */
bool epd_bus_confirm_stuck(struct epd_bus *bus)
{
	bool stuck;

	if (bus->fault != EPD_FAULT_BUSY_STUCK)
		return false;

	bus->fault = EPD_FAULT_NONE;
	stuck = epd_busy_holds(bus, true);
	epd_bus_fail(bus, stuck ? EPD_FAULT_BUSY_STUCK : EPD_FAULT_NO_PANEL);

	return stuck;
}
EXPORT_SYMBOL_GPL(epd_bus_confirm_stuck);

/*
 * Return: whether BUSY rose within @timeout_ms. @idle gets the last time at which it
 * is known not to have, so that being preempted cannot make a pulse look shorter.
 */
static bool epd_busy_wait_rise(struct epd_bus *bus, unsigned int timeout_ms, ktime_t *idle)
{
	ktime_t start = ktime_get();

	*idle = bus->command_time;

	for (;;) {
		ktime_t now = ktime_get();
		s64 elapsed_us = ktime_us_delta(now, start);

		/* Two edges are a whole pulse that went by unseen. One may be a late interrupt. */
		if (epd_bus_is_busy(bus) || atomic_read(&bus->edges) - bus->command_edges >= 2)
			return true;
		if (elapsed_us >= timeout_ms * (s64)USEC_PER_MSEC)
			return false;

		*idle = now;
		epd_bus_poll_pause(elapsed_us);
	}
}

static void epd_busy_remember(struct epd_busy_history *history, const struct epd_pulse *pulse)
{
	spin_lock(&history->lock);
	history->pulses[history->count++ % EPD_BUSY_HISTORY] = *pulse;
	spin_unlock(&history->lock);
}

/* Follow the pulse of the last command. Return: false if it outlasts @limit_ms. */
static bool epd_busy_follow(struct epd_bus *bus, struct epd_pulse *pulse, unsigned int rise_ms,
			    unsigned int limit_ms)
{
	ktime_t start = ktime_get();
	bool ended = true;
	ktime_t idle;

	pulse->rose = epd_busy_wait_rise(bus, rise_ms, &idle);
	if (pulse->rose) {
		ended = epd_bus_wait_level(bus, false, limit_ms);
		pulse->rise_us = ktime_us_delta(idle, bus->command_time);
		pulse->busy_us = ktime_us_delta(ktime_get(), idle);
		epd_bus_trace_event(&bus->trace, start, "wait # %s: after %u us, busy for %u us",
				    pulse->what, pulse->rise_us, pulse->busy_us);
	} else {
		epd_bus_trace_event(&bus->trace, ktime_get(), "# %s: never busy", pulse->what);
	}

	epd_busy_remember(&bus->history, pulse);

	return ended;
}

/* As epd_bus_wait_step(), for a command after which BUSY need not rise at all */
bool epd_bus_wait_pulse(struct epd_bus *bus, const char *what, unsigned int rise_ms)
{
	struct epd_pulse pulse = { .what = what };

	if (!bus->fault && !epd_busy_follow(bus, &pulse, rise_ms, EPD_STEP_TIMEOUT_MS))
		epd_bus_fail(bus, EPD_FAULT_BUSY_STUCK);

	return pulse.rose;
}
EXPORT_SYMBOL_GPL(epd_bus_wait_pulse);

static unsigned int epd_refresh_limit_ms(const struct epd_panel *panel)
{
	return panel->accent ? EPD_COLOUR_REFRESH_LIMIT_MS : EPD_REFRESH_LIMIT_MS;
}

/**
 * epd_bus_wait_refresh - see a waveform to its end
 * @bus: on which the command that starts it was the last; BUSY was idle before that
 * @panel: the glass
 * @mode: the kind of waveform
 * @rated_ms: about how long it takes
 * @shortest_ms: how long the command may keep the chip busy without running a waveform
 *
 * Unless a waveform was seen to start and to end, this leaves a fault in @bus.
 */
void epd_bus_wait_refresh(struct epd_bus *bus, const struct epd_panel *panel, enum epd_mode mode,
			  unsigned int rated_ms, unsigned int shortest_ms)
{
	unsigned int limit_ms = max(epd_refresh_limit_ms(panel), EPD_LIMIT_FACTOR * rated_ms);
	struct epd_pulse pulse = { .what = epd_refresh_names[mode] };
	/* If only the wire has failed, ink is moving, and recovery's reset would cut it off. */
	unsigned int blind_ms = EPD_BUSY_RISE_MS + EPD_BLIND_FACTOR * rated_ms;

	if (bus->fault)
		return;

	/* Only a waveform file could hold a quicker one, and its time is known. */
	if (panel->accent && mode != EPD_PARTIAL)
		shortest_ms = max(shortest_ms, min(EPD_COLOUR_SHORTEST_MS, rated_ms / 5));

	if (!epd_busy_follow(bus, &pulse, blind_ms, limit_ms)) {
		epd_bus_fail(bus, EPD_FAULT_TOO_SLOW);
	} else if (!pulse.rose) {
		epd_bus_fail(bus, EPD_FAULT_NO_PANEL);
	} else if (pulse.busy_us < shortest_ms * USEC_PER_MSEC) {
		if (epd_bus_rests(bus)) {
			epd_bus_fail(bus, EPD_FAULT_TOO_SHORT);
		} else {
			schedule_timeout_idle(msecs_to_jiffies(blind_ms));
			epd_bus_fail(bus, EPD_FAULT_NO_PANEL);
		}
	}
}
EXPORT_SYMBOL_GPL(epd_bus_wait_refresh);

/* A transfer that is said to have failed may still have started a waveform. Let that end. */
void epd_bus_wait_unsure(struct epd_bus *bus, const struct epd_panel *panel)
{
	struct epd_pulse pulse = { .what = "step" };

	epd_busy_follow(bus, &pulse, EPD_BUSY_RISE_MS, epd_refresh_limit_ms(panel));
}

/* One line a pulse, oldest first: its number, its purpose and its two times */
void epd_busy_history_show(struct epd_busy_history *history, struct seq_file *m)
{
	unsigned long n;

	spin_lock(&history->lock);
	n = history->count - min_t(unsigned long, history->count, EPD_BUSY_HISTORY);
	for (; n < history->count; n++) {
		const struct epd_pulse *pulse = &history->pulses[n % EPD_BUSY_HISTORY];

		if (pulse->rose)
			seq_printf(m, "%lu %s %u %u\n", n + 1, pulse->what, pulse->rise_us,
				   pulse->busy_us);
		else
			seq_printf(m, "%lu %s - -\n", n + 1, pulse->what);
	}
	spin_unlock(&history->lock);
}
