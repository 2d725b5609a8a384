package org.antinode.dynamics.simulation;

import org.apiguardian.api.API;

/** People who sit or stand still. Their bodies act as one more mass on a spring, so they lower a mode and damp it. */
@API(status = API.Status.INTERNAL)
public record Crowd(int point, double mass, double frequency, double damping) {
    /** With the 5 Hz and 40 % that the IStructE's guidance on grandstands (2008) gives a passive crowd. */
    public static Crowd seated(int point, double mass) {
        return new Crowd(point, mass, 5, 0.4);
    }
}
