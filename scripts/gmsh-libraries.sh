#!/bin/sh
# Gmsh's wheel links against OpenGL and X libraries even where there is no screen.
# If it cannot be loaded, install them with the system's package manager.
set -eu
python=$1
"$python" -c 'import gmsh' 2>/dev/null && exit 0

as_root=
[ "$(id -u)" -eq 0 ] || as_root=sudo
echo "Gmsh needs libGLU and some X libraries. Installing them${as_root:+ with sudo}."
if command -v apt-get >/dev/null; then
  $as_root apt-get update -qq
  $as_root apt-get install -y -qq --no-install-recommends \
    libglu1-mesa libgl1 libxcursor1 libxft2 libxinerama1 libxrender1 libgomp1
elif command -v dnf >/dev/null; then
  $as_root dnf install -y mesa-libGLU libXcursor libXft libXinerama libXrender libgomp
else
  echo "Install GLU, GL, Xcursor, Xft, Xinerama, Xrender and gomp, then run make again." >&2
fi
"$python" -c 'import gmsh'
