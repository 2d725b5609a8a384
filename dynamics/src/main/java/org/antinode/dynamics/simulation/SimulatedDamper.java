package org.antinode.dynamics.simulation;

/** A tuned mass damper at one point of the model. A locked one rides on the structure as dead weight. */
public record SimulatedDamper(int point, double mass, double frequency, double damping, boolean locked) {}
