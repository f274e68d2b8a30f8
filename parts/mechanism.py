"""Refuse a frame that can move without bending, and say in words how it would move.

Each bar is taken as rigid, which makes the test exact, whatever the loads and however slender the
members. Bars that are welded together can only move as one body.
"""

import numpy as np

from parts.errors import InputError
from parts.frame import Frame
from parts.vectors import Array, across, carry, norm, unit

_FREE = 1e-6  # a support this nearly in line with the others, for the frame's size, holds nothing


def refuse_mechanism(frame: Frame) -> None:
    groups = _connected(frame)
    for nodes in groups:
        motions = _free_motions(frame, nodes)
        if not motions:
            continue
        names = ", ".join(bar.name for bar in frame.bars if bar.ends[0] in nodes)
        subject = "The frame" if len(groups) == 1 else f"The part made of {names}"
        if any(node in frame.supports for node in nodes):
            cause, mend = "", 'Hold that freedom too, or make a support "fixed".'
        elif len(groups) == 1:
            cause, mend = " has no supports, so it", 'Add some, such as { A = "fixed" }.'
        else:
            cause = " is joined to nothing that is supported, so it"
            mend = "Join it to the rest at a node, or support it."
        words = motions[0] if len(motions) == 1 else f"{', '.join(motions[:-1])} and {motions[-1]}"
        message = f"{subject}{cause} is a mechanism: it is free to {words}. {mend}"
        raise InputError(message, ("supports",))
    if frame.pins:
        _refuse_linkage(frame)


def _refuse_linkage(frame: Frame) -> None:
    """A pin passes on three slides and the twist of its bar, and no more."""
    centre, count = np.mean(list(frame.nodes.values()), axis=0), len(frame.bars)
    rows = [np.zeros((6 * count, 6 * count))]
    for node, point in frame.nodes.items():
        at_node = carry((point - centre) / frame.size)
        first, *others = (
            np.kron(np.eye(count)[frame.bars.index(b)], at_node) for b in frame.bars_at(node)
        )
        for bar, motion in zip(frame.bars_at(node)[1:], others, strict=True):
            rows.append(
                (np.kron(np.eye(2), bar.axes) @ (motion - first))[: 4 if node in bar.pinned else 6]
            )
        if node in frame.supports:
            rows.append(first[frame.supports[node].restrained])
    _, strengths, motions = np.linalg.svd(np.vstack(rows), full_matrices=False)
    moving = (
        np.abs(motions[strengths < _FREE]).reshape(-1, count, 6).max(axis=(0, 2), initial=0) > 1e-4
    )
    if moving.any():
        bars = [bar for bar, moves in zip(frame.bars, moving, strict=True) if moves]
        pins = dict.fromkeys(n for name, n in frame.pins if any(n in bar.stations for bar in bars))
        raise InputError(
            f"The frame is a mechanism: {', '.join(bar.name for bar in bars)} can swing about the "
            f"pins at {', '.join(pins)}. Weld one of those ends, add a brace, or hold a node.",
            ("members",),
        )


def _connected(frame: Frame) -> list[list[str]]:
    groups: list[set[str]] = []
    for bar in frame.bars:
        joined = [group for group in groups if group & set(bar.stations)]
        groups = [group for group in groups if group not in joined]
        groups.append(set(bar.stations).union(*joined))
    return [[node for node in frame.nodes if node in group] for group in groups]


def _free_motions(frame: Frame, nodes: list[str]) -> list[str]:
    """Slides first, then turns. Lengths are scaled so that both weigh alike."""
    centre = np.mean([frame.nodes[node] for node in nodes], axis=0)
    points = {node: (frame.nodes[node] - centre) / frame.size for node in nodes}
    held = {node: frame.supports[node].restrained for node in nodes if node in frame.supports}
    rows = np.vstack([np.zeros((6, 6))] + [carry(points[node])[held[node]] for node in held])
    slides = [f"slide along {'xyz'[axis]}" for axis in range(3) if not rows[:, axis].any()]
    follow = -np.linalg.pinv(rows[:, :3]) @ rows[:, 3:]  # the shift that suits each turn best
    _, strengths, axes = np.linalg.svd(rows[:, 3:] + rows[:, :3] @ follow)
    free = axes[strengths < _FREE]
    aligned = [axis for axis in np.eye(3) if norm(free @ axis) > 1 - 1e-9]
    turns = aligned if len(aligned) == len(free) else list(free)
    supported = {node: points[node] for node in held}
    return slides + [_turn(axis, np.cross(axis, follow @ axis), supported) for axis in turns]


def _turn(axis: Array, through: Array, supports: dict[str, Array]) -> str:
    on_axis = [node for node, at in supports.items() if norm(across(at - through, axis)) < 1e-4]
    direction = _direction(axis)
    if len(on_axis) > 1:
        return f"turn about the line through {on_axis[0]} and {on_axis[-1]} (along {direction})"
    return f"turn about {direction}" + (f" at {on_axis[0]}" if on_axis else "")


def _direction(axis: Array) -> str:
    largest = int(np.abs(axis).argmax())
    if abs(axis[largest]) > 1 - 1e-9:
        return "xyz"[largest]
    x, y, z = np.round(unit(axis) * np.sign(axis[largest]), 2) + 0.0
    return f"the direction ({x:g}, {y:g}, {z:g})"
