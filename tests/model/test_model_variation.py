# SPDX-License-Identifier: GPL-2.0-only
"""Panels, boards and wires that are slower, later or poorer than the usual."""

import pytest

from replaying import BLACK, WHITE, play
from scripts import (BLACK_FRAME, FULL, PARTIAL, RESET, SSD1675, SSD1677,
                     SSD1680, SSD1681, VSL, WHITE_GLASS, lut_1680)

SEEDS = range(24)


def drawn(seed, script="timing=random"):
    return play(SSD1680, script, "--seed", str(seed)).stats["drawn"]


def test_seeds_cover_the_documented_ranges():
    panels = [drawn(seed) for seed in SEEDS]
    for key, low, high in [("slow", 90, 110), ("otp-slow", 50, 200),
                           ("busy-late-us", 0, 9000)]:
        values = [panel[key] for panel in panels]
        quarter = (high - low) / 4
        assert low <= min(values) < low + quarter, key
        assert high - quarter < max(values) <= high, key
    assert {panel["otp-mode2"] for panel in panels} == {0, 1}
    assert {panel["otp-coldest"] for panel in panels} == {-128, 0}
    assert max(panel["otp-mode2-coldest"] for panel in panels) in range(1, 11)


def test_draw_can_be_repeated_overridden_and_undone():
    assert drawn(5, "timing=random timing=random") == drawn(5) != drawn(6)
    assert drawn(5, "timing=random slow=7") == drawn(5) | {"slow": 7}
    assert drawn(5, "timing=random timing=nominal") == drawn(6, "")


def test_drawn_times_are_those_that_a_refresh_takes():
    replay = play(SSD1681, f"timing=random 18:80 {FULL}", "--seed", "3")
    panel, (record,) = replay.stats["drawn"], replay.refreshes
    stretch = panel["slow"] * panel["otp-slow"] / 100**2
    assert record["glass_ns"] - record["drive_ns"] == pytest.approx(
        (2510 - 96 - 140) * 1e6 * stretch)


def test_otp_slow_leaves_an_uploaded_waveform_alone():
    lut = lut_1680([[VSL]] * 4, [10, 0, 0, 0, 0, 0, 0])
    record, = play(SSD1681, f"otp-slow=300 {lut} 22:c7 20 W").refreshes
    assert record["glass_ns"] - record["drive_ns"] == 200e6


@pytest.mark.parametrize("script, busy", [
    ("22:c0 20 2999us", False), ("22:c0 20 3ms", True),
    ("22:c0 20 99ms", True), ("22:c0 20 100ms", False),
    ("12 2999us", False), ("12 6999us", True), ("12 7ms", False),
    ("reset/0 1ms reset/1", True), ("reset/0 1ms reset/1 1ms", False),
])
def test_late_busy(script, busy):
    replay = play(SSD1680, f"busy-late-us=3000 {script}")
    assert replay.field("line", "busy")[-1] == busy


def test_display_command_is_lost_in_a_power_up_that_busy_does_not_show_yet():
    script = f"{BLACK_FRAME} 22:c0 20 1ms 22:3f 20 9000ms"
    replay = play(SSD1681, f"{WHITE_GLASS} busy-late-us=3000 {script}")
    assert replay.inks() == {WHITE}
    assert "busy" in replay.violations


def test_floating_busy_takes_both_levels_and_the_controller_works_on():
    replay = play(SSD1681, f"{WHITE_GLASS} busy=floating {BLACK_FRAME} 20 "
                           + "100ms " * 40)
    assert set(replay.field("line", "busy")[-10:]) == {False, True}
    assert replay.inks() == {BLACK}


def test_floating_busy_takes_the_same_levels_whenever_it_comes_loose():
    early, late = (
        play(SSD1681, f"{before} busy=floating " + "100ms " * 40).field(
            "line", "busy")[-10:] for before in ("100ms", "7300ms"))
    assert early == late and len(set(early)) == 2


@pytest.mark.parametrize("panel, stages, ms", [
    (SSD1680, "f7", 96), (SSD1680, "37", 0), (SSD1677, "f7", 82)])
def test_soft_start_runs_again_with_the_voltage_on(panel, stages, ms):
    record, = play(panel, f"22:c0 20 W 22:{stages} 20 W").refreshes
    assert (record["drive_ns"] - record["time_ns"]) / 1e6 == pytest.approx(
        ms, abs=3)


def test_failed_load_keeps_the_waveform_that_was_there():
    replay = play(SSD1681, f"otp-mode2=0 {WHITE_GLASS} 22:b9 20 W 22:cf 20 W")
    record = replay.refreshes[-1]
    assert (record["waveform"], record["mode2"]) == ("otp-full", True)


@pytest.mark.parametrize("setting, celsius, update, ink", [
    ("otp-coldest=0", 0, FULL, BLACK), ("otp-coldest=0", -1, FULL, WHITE),
    ("otp-coldest=0", -1, PARTIAL, WHITE),
    ("otp-hottest=50", 50, FULL, BLACK), ("otp-hottest=50", 51, FULL, WHITE),
    ("otp-mode2-coldest=10", 9, PARTIAL, WHITE),
    ("otp-mode2-coldest=10", 10, PARTIAL, BLACK),
    ("otp-mode2-coldest=10", 9, FULL, BLACK),
])
def test_temperature_with_no_waveform(setting, celsius, update, ink):
    replay = play(SSD1681, f"{WHITE_GLASS} {setting} temperature={celsius} "
                           f"{BLACK_FRAME} {update}")
    assert replay.inks() == {ink}


@pytest.mark.parametrize("panel, vcom", [(SSD1675, "5a"), (SSD1680, "otp")])
def test_whether_vcom_comes_with_the_waveform(panel, vcom):
    record, = play(panel, f"2c:5a {FULL}").refreshes
    assert record["regs"]["vcom"] == vcom


def test_every_refresh_out_of_range_is_counted():
    replay = play(SSD1681, f"{FULL} temperature=-1 {FULL} temperature=51 20 W")
    assert [r["out_of_range"] for r in replay.refreshes] == [False, True, True]
    assert (replay.stats["out_of_range"], replay.violations) == (2, [])


def test_charge_of_waveshares_partial_waveform_for_the_13_inch_panel():
    rows = ("1500", "2a88", "1544", "0008")
    lut = ("".join(row.ljust(20, "0") for row in (*rows, ""))
           + "00010101000a00050000".ljust(100, "0") + "22" * 5)
    replay = play(SSD1677, f"24:ff*81600 26:ff*81600 {FULL} 32:{lut} "
                           "22:cf 20 W")
    # Five frames of 20 ms at 15 V.
    assert [r["charge_mvs"] for r in replay.refreshes] == [0, 1500]
    assert replay.stats["charging_runs"] == 1


@pytest.mark.parametrize("board, pulse, kept", [
    ("plain", "200ms", True), ("reset-supply", "2ms", True),
    ("reset-supply", "2001us", False)])
def test_long_reset_cuts_the_supply_on_some_boards(board, pulse, kept):
    replay = play(SSD1681, f"board={board} reset/1 10ms 24:ff*5000 "
                           f"reset/0 {pulse} reset/1 10ms {FULL}")
    assert replay.violations == []
    assert (replay.inks() == {WHITE}) == kept
    assert replay.stats["power_cycles"] == (not kept)


@pytest.mark.parametrize("hz, spoiled", [(4000000, False), (4000001, True)])
def test_wires_fail_silently_above_their_clock(hz, spoiled):
    replay = play(SSD1681, f"max-clock=4000000 clock/{hz} 24:ff*5000 "
                           f"clock/1000000 {FULL}")
    assert replay.violations == []
    assert len(replay.where(BLACK)) == replay.stats["corrupted_bytes"]
    assert bool(replay.where(BLACK)) == spoiled


@pytest.mark.parametrize("bus", ["3wire", "packed"])
def test_three_wire_read(bus):
    replay = play(SSD1680, "1a:1940 1b?2 2f?1", "--bus", bus)
    assert (replay.reads, replay.violations) == (["1940", "01"], [])


def test_margins():
    margins = play(SSD1680, "power/0 reset/0 power/1 30ms reset/1 20ms "
                   "reset/0 1ms reset/1 7ms 12 10ms clock/8000000 11:03 "
                   f"{RESET} 12 12ms clock/1000000 2f?1").stats["margins"]
    after = margins.pop("after_ns")
    assert after == {"12": pytest.approx(10e6, abs=1e4)}
    assert margins == pytest.approx({
        "write_hz": 8e6, "read_hz": 1e6, "reset_low_min_ns": 1e6,
        "reset_low_max_ns": 2e6, "before_reset_ns": 17e6,
        "after_reset_ns": 7e6, "after_power_ns": 58e6}, rel=1e-3)


def test_margins_that_were_never_tried_are_null():
    margins = play(SSD1680, "").stats["margins"]
    assert margins["after_ns"] == {}
    assert margins["reset_low_min_ns"] is margins["after_power_ns"] is None
