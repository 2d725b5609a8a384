package org.antinode.dynamics.modal;

import java.util.List;
import org.antinode.dynamics.signal.Band;
import org.jspecify.annotations.Nullable;

/**
 * What a recording says about a structure. Every number in it is finite.
 *
 * @param modes by frequency, each from the best evidence for it
 * @param harmonics by frequency
 * @param decays the clearest few, by time
 * @param band what was really searched, which a short recording narrows
 * @param reason why there is no mode, in plain words; null if there is one
 */
public record ModalResult(
        List<Mode> modes,
        List<Harmonic> harmonics,
        List<FreeDecay> decays,
        Band band,
        @Nullable String reason) {

    public ModalResult {
        modes = List.copyOf(modes);
        harmonics = List.copyOf(harmonics);
        decays = List.copyOf(decays);
    }
}
