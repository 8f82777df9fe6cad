// SPDX-License-Identifier: GPL-2.0-only
/* Preloaded into epdctl, this runs the command $MEANWHILE once the first terminal has moved. */

#include <linux/fb.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

int ioctl(int fd, unsigned long request, void *argument)
{
	int ret = syscall(SYS_ioctl, fd, request, argument);
	const char *command = getenv("MEANWHILE");

	if (request == FBIOPUT_CON2FBMAP && command) {
		if (system(command))
			abort();
		unsetenv("MEANWHILE");
	}

	return ret;
}
