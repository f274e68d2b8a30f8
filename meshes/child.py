"""Run Gmsh in a child process.

Gmsh keeps global state, sets a signal handler that fails off the main thread, and can crash or
hang. In a child with a time limit, none of that reaches the caller.
"""

import os
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path

from meshes.mesh import Mesh, MeshError
from meshes.sizing import Sizing


def make_mesh(builder: str, part: object, sizing: Sizing, time_limit: float = 600.0) -> Mesh:
    """`builder` is `"module:function"`.

    That function adds the solid for `part` to Gmsh's model, and returns a `Model`.
    """
    with tempfile.TemporaryDirectory(prefix="bothways-") as name:
        folder = Path(name)
        (folder / "job").write_bytes(pickle.dumps((builder, part, sizing)))
        _run_worker(folder, time_limit)
        answer: Mesh | str = pickle.loads((folder / "answer").read_bytes())
    if isinstance(answer, str):
        raise MeshError(answer)
    return answer


def _run_worker(folder: Path, time_limit: float) -> None:
    try:
        # -P keeps a folder of the user's that is named "parts" or "meshes" from being imported.
        child = subprocess.run(
            [sys.executable, "-P", "-m", "meshes.worker", str(folder)],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=time_limit,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            check=False,
        )
    except subprocess.TimeoutExpired:
        message = f"Gmsh did not finish in {time_limit:g} s. Try a larger mesh_size."
        raise MeshError(message) from None
    if child.returncode or not (folder / "answer").exists():
        last = child.stderr.decode(errors="replace").strip().splitlines()[-1:]
        raise MeshError(f"Gmsh stopped with status {child.returncode}. {''.join(last)}".strip())
