"""The colours of every figure."""

# From the Okabe-Ito set, which people with any common colour blindness can tell apart.
HAND, SOLID, THIRD, FOURTH = "#0072b2", "#d55e00", "#009e73", "#cc79a7"
INK, GREY, PALE = "#1c2430", "#8791a0", "#dde2e8"
STEEL, CREAM, GREEN = "#dbe3ed", "#ffedb8", "#c2e6d1"  # bodies
OVER = "#e0202a"  # above the top of a stress scale
FAILS = "#b0181d"
