package org.antinode.dynamics.design;

/** A damper, and where it stands. */
public record PlacedDamper(Tuning tuning, Position position) {}
