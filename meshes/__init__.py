"""Gmsh geometry and meshes. Gmsh itself is only ever imported in a child process."""
