package org.antinode.dynamics.simulation;

import org.apiguardian.api.API;

/**
 * Walls and cladding that stiffen a mode until they slip, so that the structure is stiffer when calm. This is a Jenkins
 * element: a spring in series with a slider. Several with different slips make a smooth curve (Iwan 1966).
 *
 * @param mode the index of the mode
 * @param stiffness as a share of the mode's own
 * @param slip the modal displacement at which they begin to slide, in m
 */
@API(status = API.Status.INTERNAL)
public record Partitions(int mode, double stiffness, double slip) {}
