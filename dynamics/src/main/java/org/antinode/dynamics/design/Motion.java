package org.antinode.dynamics.design;

/** What is measured at a point. Under ground motion, displacement is relative to the ground and acceleration is not. */
public enum Motion {
    DISPLACEMENT,
    ACCELERATION
}
