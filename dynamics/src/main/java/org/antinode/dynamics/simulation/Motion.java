package org.antinode.dynamics.simulation;

import org.apiguardian.api.API;

/**
 * A stretch of simulated motion, with a row of samples for each point or damper.
 *
 * @param structure the acceleration at each point, in m/s²
 * @param mass the acceleration of each damper's mass, in m/s²
 * @param stroke the travel of each mass against its support, in m
 */
@API(status = API.Status.INTERNAL)
public record Motion(double[][] structure, double[][] mass, double[][] stroke) {
    /** What a sensor that swings with a pendulum reads. As it tilts, gravity cancels the restoring force. */
    public double[] tiltingWith(int damper, double pendulumFrequency) {
        double omega = 2 * Math.PI * pendulumFrequency;
        double[] reading = mass[damper].clone();
        for (int i = 0; i < reading.length; i++) {
            reading[i] += omega * omega * stroke[damper][i];
        }
        return reading;
    }
}
