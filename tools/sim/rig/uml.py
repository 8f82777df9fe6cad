# SPDX-License-Identifier: GPL-2.0-only
"""Build and boot the User Mode Linux kernel."""

import os
import tempfile
from contextlib import suppress
from pathlib import Path

from . import apt, cache
from .host import JOBS, SIM, Error, Word, call, install, say
from .kernel import Kernel
from .settings import Setup

SOURCE = "linux-source-6.12"
CONFIG = SIM / "uml.config"
PATCHES = sorted(SIM.glob("uml-patches/*.patch"))


def _patched(name: str) -> str:
    """The name of a cache entry that is made anew when a patch changes."""
    return f"{name}-{cache.digest(*(patch.read_bytes() for patch in PATCHES))}"


def extract(into: Path, *selection: str) -> None:
    """Download the kernel's source, and unpack what tar's options select."""
    def download(archive: apt.Archive, scratch: Path) -> Path | None:
        if not archive.offers([SOURCE]):
            return None
        archive.unpack([SOURCE], scratch)
        return scratch / f"usr/src/{SOURCE}.tar.xz"

    install(["xz-utils"])
    say(f"downloading and unpacking {SOURCE}")
    with tempfile.TemporaryDirectory(dir=into) as scratch:
        tarball = apt.search(
            apt.nearest_first(), apt.native(), f"no {SOURCE}",
            lambda archive: download(archive, Path(scratch)))
        call(["tar", "-C", into, "--strip-components=1", "-I", "xz -T0",
              "-xf", tarball, *selection])


def source() -> Path:
    """The unpacked kernel source, with our patches."""
    def unpack(into: Path) -> None:
        install(["patch"])
        extract(into, "--exclude=*/drivers/gpu/drm/amd/include",
                "--exclude=*/arch/arm*/boot/dts")
        for patch in PATCHES:
            call(["patch", "-p1", "--batch", "-i", patch], cwd=into)

    return cache.entry(_patched("linux-6.12"), unpack)


def build() -> Path:
    """Bring the kernel up to date with uml.config; return its build tree."""
    tree = cache.directory() / _patched("uml")
    stamp = tree / "built-from.config"
    wanted = [line for line in CONFIG.read_text().splitlines()
              if line.startswith("CONFIG_")]

    def current() -> bool:
        return stamp.exists() and stamp.read_text().splitlines() == wanted

    if current():
        return tree
    with cache.locked("uml"):
        if current():
            return tree
        install(["bc", "bison", "flex", "gcc", "libc6-dev", "make"])
        make: list[Word] = ["make", "-C", source(), f"O={tree}", "ARCH=um"]
        stamp.unlink(missing_ok=True)
        call([*make, f"KCONFIG_ALLCONFIG={CONFIG}", "allnoconfig"])
        lost = set(wanted) - set((tree / ".config").read_text().splitlines())
        if lost:
            raise Error(f"the kernel refuses {', '.join(sorted(lost))}")
        say("building the UML kernel, once: about 10 minutes on two cores")
        call([*make, JOBS, "linux", "modules"])
        stamp.write_text("\n".join(wanted))
    return tree


def kernel() -> Kernel:
    tree = build()
    return Kernel(
        name="uml-" + cache.digest(tree.name, (tree / ".config").read_bytes()),
        arch="um", image=tree / "linux", kdir=tree, make_args=("ARCH=um",),
        release=(tree / "include/config/kernel.release").read_text().strip())


def _memory_folder(size_mb: int, otherwise: Path) -> Path:
    """UML executes from a file, and containers have a small, noexec shm."""
    with suppress(OSError):
        shm = os.statvfs("/dev/shm")
        if (not shm.f_flag & os.ST_NOEXEC
                and shm.f_bavail * shm.f_frsize >> 20 > 4 * size_mb):
            return Path("/dev/shm")
    return otherwise


def command(kernel: Kernel, setup: Setup, stage: Path) -> list[Word]:
    return ["env", f"TMPDIR={_memory_folder(setup.memory_mb, stage)}",
            kernel.image, f"mem={setup.memory_mb}M", f"uml_dir={stage}",
            f"dtb={stage}/board.dtb", "time-travel=inf-cpu", "con=null",
            "con0=null,fd:2", "console=ttyU0", "loglevel=5", "ro",
            "rootfstype=hostfs", "root=/dev/root", f"init={stage}/boot",
            *setup.cmdline]
