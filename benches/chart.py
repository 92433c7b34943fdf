#!/usr/bin/env python3
"""Draws docs/images/speed.png from the table under "Error against time" in docs/speed.md.

It needs matplotlib.
"""
from pathlib import Path
from typing import NamedTuple

import matplotlib.pyplot as plt
from matplotlib.axes import Axes

DOCS = Path(__file__).resolve().parent.parent / "docs"
OURS, OTHERS = "#0b62a4", "#c2571a"


class Entry(NamedTuple):
    task: str
    code: str
    ns: float
    error: float


def read_entries() -> list[Entry]:
    section = (DOCS / "speed.md").read_text().split("## Error against time")[1].split("\n## ")[0]
    rows = [line.strip("|").split("|") for line in section.splitlines() if line.startswith("|")]
    return [
        Entry(task.strip(), code.strip().replace("`", ""), float(ns.replace(",", "")), float(error))
        for task, code, ns, error in rows[2:]
    ]


def draw(axes: Axes, task: str, entries: list[Entry]) -> None:
    for index, entry in enumerate(entries):
        colour = OURS if entry.code.startswith(("bingham(", "bingham_")) else OTHERS
        place = (entry.ns, entry.error)
        axes.scatter(*place, color=colour, zorder=2)
        # Labels take turns above and below, since neighbours share an error.
        offset = (0, -15 if index % 2 else 8)
        axes.annotate(entry.code, place, offset, textcoords="offset points", ha="center", color=colour, size=8)
    axes.set(title=task, xscale="log", yscale="log", xlim=(2, 3e4), ylim=(1e-17, 1e-2), xlabel="ns per point")
    axes.grid(alpha=0.25)


def main() -> None:
    entries = read_entries()
    tasks = list(dict.fromkeys(entry.task for entry in entries))
    figure, panels = plt.subplots(1, len(tasks), figsize=(10, 4.2), sharey=True, layout="constrained")
    for axes, task in zip(panels, tasks):
        draw(axes, task, [entry for entry in entries if entry.task == task])
    panels[0].set_ylabel("largest error")
    figure.savefig(DOCS / "images" / "speed.png", dpi=100)


if __name__ == "__main__":
    main()
