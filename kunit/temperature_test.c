// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a thermal zone that belongs to another driver.
 */

#include <kunit/test.h>

#include <linux/module.h>
#include <linux/thermal.h>

#include "compat.h"
#include "temperature.h"

#define ZONE_NAME	"epd-test"

static unsigned int references(struct thermal_zone_device *zone)
{
	return kref_read(&thermal_zone_device(zone)->kobj.kref);
}

/* The zone's temperature is the number of references that are held on it. */
static int get_temp(struct thermal_zone_device *zone, int *temp)
{
	*temp = references(zone);

	return 0;
}

static void a_zone_is_held_only_while_it_is_read(struct kunit *test)
{
	struct thermal_zone_device_ops ops = { .get_temp = get_temp };
	struct thermal_zone_params params = { .no_hwmon = true };
	struct thermal_zone_device *zone;
	int before, during = 0;

	if (!IS_ENABLED(CONFIG_THERMAL))
		kunit_skip(test, "needs CONFIG_THERMAL");

	zone = thermal_tripless_zone_device_register(ZONE_NAME, NULL, &ops, &params);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, zone);

	before = references(zone);
	KUNIT_EXPECT_EQ(test, epd_temperature_read_zone(ZONE_NAME, &during), 0);
	KUNIT_EXPECT_EQ(test, during, before + 1);
	KUNIT_EXPECT_EQ(test, references(zone), before);

	thermal_zone_device_unregister(zone);
	KUNIT_EXPECT_EQ(test, epd_temperature_read_zone(ZONE_NAME, &during), -ENODEV);
}

static struct kunit_case temperature_test_cases[] = {
	KUNIT_CASE(a_zone_is_held_only_while_it_is_read),
	{}
};

static struct kunit_suite temperature_test_suite = {
	.name = "epd_temperature",
	.test_cases = temperature_test_cases,
};

kunit_test_suite(temperature_test_suite);

MODULE_DESCRIPTION("KUnit tests for the e-paper temperature sources");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_LICENSE("GPL");
