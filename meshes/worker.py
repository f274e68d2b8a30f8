"""The child process: reads a job from a folder, and leaves a mesh or a message there."""

import pickle
import pkgutil
import sys
from pathlib import Path

from meshes.mesh import Mesh


def run(job: bytes) -> Mesh | str:
    try:
        from meshes.generate import generate
    except (ImportError, OSError) as error:
        return (
            f"Gmsh could not be loaded ({error}). It needs libGLU and some X libraries even "
            "without a screen; on Debian or Ubuntu: sudo apt-get install libglu1-mesa libgl1 "
            "libxcursor1 libxft2 libxinerama1 libxrender1 libgomp1"
        )
    builder, part, sizing = pickle.loads(job)
    try:
        return generate(pkgutil.resolve_name(builder), part, sizing)
    except Exception as error:  # Gmsh raises nothing more particular
        return f"The solid could not be meshed: {error}"


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    (folder / "answer").write_bytes(pickle.dumps(run((folder / "job").read_bytes())))
