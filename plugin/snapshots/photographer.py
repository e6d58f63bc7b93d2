"""Takes all the photographs of a file together, since numpy is slow over one small scene and quick over hundreds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from engine.results.report import Scene
from ifc_io.bcf.pictures import Motif, Photograph
from ifc_io.bcf.records import Component
from plugin.snapshots.camera import Shots, frame_everything, frame_joint, frame_members
from plugin.snapshots.faces import Size, faces
from plugin.snapshots.painting import INKS, NEIGHBOUR, paint, placard
from plugin.snapshots.solids import Indices, Solids
from plugin.snapshots.staging import Stages, set_stages

MANY_TOPICS = 200
"""Beyond this, pictures are smaller and show fewer neighbours, so that the file stays quick to write and open."""
_PAIRS_AT_ONCE = 20_000
"""The members of a picture are compared in pairs, so this bounds the memory that a batch takes."""


class Photographer:
    def __init__(self, scene: Scene, topics: int) -> None:
        self._origin = scene.origin
        self._solids = Solids(scene.members.values())
        self._components = [Component(member.guid or member.id) for member in self._solids.members]
        self._size, self._neighbours = (Size(800, 600), 120) if topics <= MANY_TOPICS else (Size(320, 240), 12)
        self._snapshots: dict[tuple[bytes, int, bool], bytes] = {}
        (self.overview,) = Shots.of([frame_everything(self._solids)]).cameras(self._origin)

    def photographs(self, motifs: Sequence[Motif]) -> list[Photograph]:
        index = self._solids.index
        drawable = [Motif({key: ink for key, ink in paints.items() if key in index}, joint) for paints, joint in motifs]
        taken: dict[int, Photograph] = {}
        for batch in self._batches(drawable):
            taken.update(zip(batch, self._take([drawable[at] for at in batch]), strict=True))
        return [
            taken.get(at) or Photograph(self.overview, None, placard("No geometry could be read to draw."))
            for at in range(len(motifs))
        ]

    def placard(self, text: str) -> bytes:
        return placard(text)

    def _batches(self, motifs: Sequence[Motif]) -> Iterator[list[int]]:
        """The places of motifs that have equally many subjects."""
        alike = defaultdict(list)
        for at, motif in enumerate(motifs):
            if motif.paints:
                alike[len(motif.paints)].append(at)
        for subjects, places in alike.items():
            step = _PAIRS_AT_ONCE // (subjects + self._neighbours) ** 2 or 1
            yield from (places[start : start + step] for start in range(0, len(places), step))

    def _take(self, motifs: Sequence[Motif]) -> Iterator[Photograph]:
        solids = self._solids
        subjects = np.array([[solids.index[member] for member in motif.paints] for motif in motifs])
        shots = Shots.of(
            frame_joint(solids, which, motif.joint) if motif.joint else frame_members(solids, which)
            for which, motif in zip(subjects, motifs, strict=True)
        )
        stages = set_stages(solids, subjects, shots, self._neighbours)
        paints = np.full(stages.members.shape, NEIGHBOUR)
        visible = []
        for at, (members, shown) in enumerate(zip(stages.members.tolist(), stages.shown.sum(axis=1), strict=True)):
            own = members[: stages.subjects[at]]
            paints[at, : len(own)] = [INKS[motifs[at].paints[solids.members[member].id]] for member in own]
            visible.append([self._components[member] for member in members[:shown]])
        snapshots = self._painted(stages, paints, shots, [motif.joint is not None for motif in motifs])
        return map(Photograph, shots.cameras(self._origin), visible, snapshots)

    def _painted(self, stages: Stages, paints: Indices, shots: Shots, rings: Sequence[bool]) -> list[bytes]:
        """Equal surroundings, which a building is full of, are painted once."""
        keys = list(zip(self._looks(stages, paints, shots), map(round, shots.radii.tolist()), rings, strict=True))
        if new := {key: at for at, key in enumerate(keys) if key not in self._snapshots}:
            which = np.array(list(new.values()))
            pictures = faces(self._solids, stages.take(which), paints[which], shots.take(which), self._size)
            for (key, at), picture in zip(new.items(), pictures, strict=True):
                self._snapshots[key] = paint(picture, self._size, rings[at])
        return [self._snapshots[key] for key in keys]

    def _looks(self, stages: Stages, paints: Indices, shots: Shots) -> list[bytes]:
        """Each stage from its camera, to the millimetre."""
        boxes, forms = stages.boxes, self._solids.forms(stages.members)[..., None]
        seen = (
            (boxes.centres - shots.centres[:, None]) @ shots.axes.mT,
            (boxes.axes @ shots.axes.mT[:, None]).reshape(*paints.shape, 9) * 1000,
            boxes.halves,
            stages.offsets * (forms > 0),
            forms,
            paints[..., None],
        )
        rows = np.concatenate(seen, axis=2).round().astype(np.int64)
        return [row[:shown].tobytes() for row, shown in zip(rows, stages.shown.sum(axis=1), strict=True)]
