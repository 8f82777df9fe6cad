# SPDX-License-Identifier: GPL-2.0-only
"""The console runs under UML, with KASAN and lockdep, and on Debian's kernels.
Only those have a monitor."""

import pytest

from lib import ROOT
from lib.desk import DESK, Monitor
from rig import host
from terminal import RESET, Terminal


@pytest.fixture
def bench(shared, linux):
    """With no display at all. Each file says what linux is."""
    if linux == "uml":
        # An option of its own keeps other tests from finding fbcon started.
        return shared(cmdline="fbcon=nodefer")
    desk = shared(**DESK, linux=linux)
    Monitor.unplug(desk)
    return desk


@pytest.fixture
def tty(bench):
    bench.run(["chvt", "1"])
    terminal = Terminal(bench)
    terminal.print(RESET)
    return terminal


@pytest.fixture
def compiled(bench):
    """compiled(name, *flags) is where the guest has name.c, built."""
    def build(name, *flags):
        host.call(["gcc", *flags, "-o", bench.folder / name,
                   ROOT / f"tests/console/{name}.c"])
        bench.run(["install", bench.folder / name, "/run"])
        return f"/run/{name}"
    return build
