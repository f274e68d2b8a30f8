"""Join bodies over faces only.

Gmsh also shares nodes where bodies just touch along an edge or at a point. Force would pass there
that no weld accounts for, so each body gets its own copy of such nodes.
"""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from meshes.mesh import Mesh, face_labels


def bond_by_faces(mesh: Mesh) -> Mesh:
    """Also drops the points that no cell uses."""
    count = len(mesh.points)
    own = {name: cells + index * count for index, (name, cells) in enumerate(mesh.bodies.items())}
    skins = np.vstack(
        [mesh.faces(name)[mesh.skin(name)] + index * count for index, name in enumerate(own)]
    )
    labels = face_labels(skins % count)
    order = np.argsort(labels)
    twins = np.flatnonzero(np.diff(labels[order]) == 0)
    used = np.unique(np.vstack(list(own.values())))
    first, second = (
        np.searchsorted(used, np.sort(skins[order[twins + side]], axis=1).ravel())
        for side in (0, 1)
    )
    links = coo_array((np.ones(len(first)), (first, second)), shape=(len(used), len(used)))
    total, merged = connected_components(links, directed=False)
    points = np.zeros((total, 3))
    points[merged] = mesh.points[used % count]
    bodies = {name: merged[np.searchsorted(used, own[name])].astype(np.intp) for name in own}
    return Mesh(points, bodies, mesh.warnings)
