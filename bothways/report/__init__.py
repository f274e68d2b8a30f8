"""One document model, and the formats it is written in."""
