package org.antinode.dynamics.damper;

/** The condition of a damper. A fault is named after the correction that would regain most. */
public enum DamperState {
    OK,
    DETUNED,
    LOCKED,
    UNDERDAMPED,
    OVERDAMPED,
    UNKNOWN;

    public boolean isFault() {
        return this != OK && this != UNKNOWN;
    }
}
