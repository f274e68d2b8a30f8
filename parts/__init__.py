"""What a case describes: quantities, materials, sections, frames and their welds.

Every number is a plain float in mm, N, MPa, tonne, s and rad. Both methods read these
descriptions, and share nothing else.
"""
