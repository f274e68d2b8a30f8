"""Textbook and design-code methods. Nothing here knows of meshes or of finite-element results."""
