# SPDX-License-Identifier: GPL-2.0-only
"""Boot one of Debian's kernels in QEMU, with the host's root over 9p."""

import lzma
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import build, cache, debian
from .host import ROOT, SIM, Error, Word, call, install, packages
from .kernel import Kernel
from .settings import Setup

#: QEMU 7.2's cmpxchg16b can leave another instruction's operand in EFLAGS.
#: Linux uses it to allocate memory, and then warns of a stray debug trap.
PC = "qemu-system-x86_64 -M q35 -cpu qemu64,-cx16"
#: By Debian architecture: the package, the command and the serial console.
MACHINES = {
    "amd64": ("qemu-system-x86", PC, "ttyS0"),
    "arm64": ("qemu-system-arm", "qemu-system-aarch64 -M virt -cpu cortex-a72",
              "ttyAMA0"),
}
MODULES = ("virtio_pci", "virtio_console", "9pnet_virtio", "9p", "overlay",
           "drm_kms_helper", "drm_shmem_helper", "drm_client_lib")


def module_files(kernel: Kernel, names: Iterable[str]) -> list[Path]:
    """The files behind these modules, in the order to load them."""
    files: list[Path] = []
    for name in names:
        try:
            plan = call(["/sbin/modprobe", "-d", str(kernel.root), "-C",
                         "/dev/null", "-S", kernel.release, "--show-depends",
                         name])
        except Error:
            # Which of our own list exist depends on the kernel.
            if name in MODULES:
                continue
            raise Error(f"{kernel.release} has no module {name}") from None
        files += [Path(line.split()[1]) for line in plan.splitlines()
                  if line.startswith("insmod ")]
    return list(dict.fromkeys(files))


def module_content(path: Path) -> bytes:
    data = path.read_bytes()
    return lzma.decompress(data) if path.suffix == ".xz" else data


def _initramfs(kernel: Kernel, extra: list[str]) -> Path:
    script = (SIM / "guest/initramfs").read_text()

    def fill(into: Path) -> None:
        files = {"init": script.encode(),
                 "busybox": kernel.busybox.read_bytes()}
        for n, path in enumerate(module_files(kernel, [*MODULES, *extra])):
            files[f"{n:03}.ko"] = module_content(path)
        for name, data in files.items():
            (into / name).write_bytes(data)
            (into / name).chmod(0o755)
        call(["busybox", "sh", "-c", 'printf "%s\\n" "$@" | '
              "cpio -o -H newc > initramfs", "sh", *files], cwd=into)
        for name in files:
            (into / name).unlink()

    key = cache.digest(kernel.name, script, *MODULES, *extra)
    return cache.product(key, fill) / "initramfs"


def provide(setup: Setup) -> Kernel:
    """Fetch and build what a guest needs. The first time, much of that is
    waiting or keeps one core busy, so it is done side by side."""
    if setup.arch not in MACHINES:
        raise Error(f"QEMU guests are {' or '.join(MACHINES)}")

    def programs() -> None:
        install([MACHINES[setup.arch][0],
                 *packages(ROOT / "tools/epdctl/packages")])
        build.epdctl()

    install(["gcc", debian.LIBELF, "make", "xz-utils"])
    with ThreadPoolExecutor() as pool:
        others = pool.submit(programs)
        headers = debian.kernel(setup.linux, setup.arch, bootable=False)
        kernel = pool.submit(debian.kernel, setup.linux, setup.arch)
        build.vbus(headers)
        if setup.driver:
            build.drivers(headers)
        others.result()
        return kernel.result()


def command(kernel: Kernel, setup: Setup, stage: Path, shares: Iterable[str],
            link_fd: int) -> list[Word]:
    _, machine, console = MACHINES[kernel.arch]
    cmdline = [f"console={console}", "loglevel=5", "panic=-1", "nokaslr",
               "mitigations=off", "cryptomgr.notests", *setup.cmdline,
               "--", f"{stage}/boot"]
    argv: list[Word] = [
        *machine.split(), "-m", str(setup.memory_mb), "-nodefaults",
        "-no-reboot", "-display", "none", "-serial", "stdio",
        "-kernel", kernel.image, "-initrd", _initramfs(kernel, setup.modprobe),
        "-append", " ".join(cmdline), "-device", "virtio-serial-pci",
        "-chardev", f"socket,id=link,fd={link_fd}",
        "-device", "virtserialport,chardev=link,nr=1"]
    exports = {"host": "/,readonly=on"} | {tag: f"{stage}/{tag}"
                                           for tag in shares}
    for tag, path in exports.items():
        argv += ["-virtfs", f"local,mount_tag={tag},security_model=none,"
                 f"multidevs=remap,path={path}"]
    return [*argv, *setup.qemu]
