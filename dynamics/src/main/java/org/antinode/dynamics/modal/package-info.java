/**
 * Finds a structure's modes in its measured acceleration, without knowing the load: subspace identification of ambient
 * vibration, fits to free decays, and the harmonics that must not be mistaken for either. Start at {@link
 * org.antinode.dynamics.modal.ModalAnalysis}. Frequencies are in Hz, and damping is a fraction of critical.
 */
@NullMarked
package org.antinode.dynamics.modal;

import org.jspecify.annotations.NullMarked;
