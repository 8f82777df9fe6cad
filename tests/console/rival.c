// SPDX-License-Identifier: GPL-2.0-only
/*
 * Binds the kernel's vfb as soon as another driver has been given fb0. Neither this nor
 * vfb's probe waits for anything, so at real-time priority on one CPU it is always next.
 */

#include <err.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <linux/netlink.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#define KERNEL_EVENTS	1
#define DEVICE		"vfb.0"

int main(void)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_EVENTS };
	int events = socket(AF_NETLINK, SOCK_DGRAM, NETLINK_KOBJECT_UEVENT);
	int driver = open("/sys/bus/platform/drivers/vfb/bind", O_WRONLY);
	char event[4096] = "";

	if (bind(events, (struct sockaddr *)&address, sizeof(address)) || mlockall(MCL_CURRENT))
		err(1, "cannot listen");
	puts("listening");
	fflush(stdout);

	while (fnmatch("add@*/fb0", event, 0))
		if (recv(events, event, sizeof(event) - 1, 0) < 0)
			err(1, "cannot receive");

	if (write(driver, DEVICE, strlen(DEVICE)) < 0)
		err(1, "cannot bind " DEVICE);

	return 0;
}
