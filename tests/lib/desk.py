# SPDX-License-Identifier: GPL-2.0-only
"""What surrounds a panel on a real machine: udev, and a monitor."""

import os
import shutil

from . import ROOT
from .inside import system

#: Settings of a QEMU guest that has a socket for a Monitor, and no VGA text.
DESK = {"kernel": "qemu",
        "qemu": "-device virtio-gpu-pci,addr=10,xres=640,yres=480"}
RULES = ROOT / "packaging/72-ssd16xx.rules"


class Monitor:
    """An ordinary display, with DRM's own fbdev."""

    SLOT = "0000:00:10.0"
    DEVICE = f"/sys/bus/pci/devices/{SLOT}"
    PLUG = f"modprobe virtio_gpu && echo {SLOT} > /sys/bus/pci/drivers_probe"
    UNPLUG = f"echo {SLOT} > {DEVICE}/driver/unbind"

    def __init__(self, bench):
        self._bench = bench
        bench.run(self.PLUG)
        nodes = bench.call(system.nodes, self.DEVICE)
        self.fb, self.card = nodes["EPD_FB"], nodes["EPD_CARD"]

    @staticmethod
    def may_go(bench):
        # virtio_gpu frees a buffer when QEMU answers, and may go before that.
        bench.tolerate_stack("drm_mm_takedown", "virtio_dev_remove")

    @classmethod
    def unplug(cls, bench):
        cls.may_go(bench)
        if bench.exists(f"{cls.DEVICE}/driver"):
            bench.run(cls.UNPLUG)


class Udev:
    """The real daemon, with the rules that we install."""

    def __init__(self, bench):
        self._bench = bench
        epdctl = bench.call(shutil.which, "epdctl")
        bench.call(shutil.rmtree, "/run/udev", ignore_errors=True)
        bench.call(os.makedirs, "/run/udev/rules.d")
        bench.write(f"/run/udev/rules.d/{RULES.name}", RULES.read_text()
                    .replace("@PREFIX@/bin/epdctl", epdctl))
        bench.spawn(["/lib/systemd/systemd-udevd"])
        bench.run("until udevadm control --ping; do sleep 1; done")

    def settle(self):
        self._bench.run(["udevadm", "settle"])

    def coldplug(self):
        """Announce the devices that were there first, as a boot does."""
        self._bench.run(["udevadm", "trigger", "--action=add", "--settle",
                         "-s", "spi", "-s", "graphics", "-s", "drm"])
