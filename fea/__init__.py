"""Linear elasticity on a mesh: supports and loads in; fields and forces across cuts out.

Nothing here knows of welds or frames, or of any hand result.
"""
