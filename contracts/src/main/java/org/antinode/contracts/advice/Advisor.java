package org.antinode.contracts.advice;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.antinode.contracts.advice.ModeModel.Member;
import org.antinode.contracts.site.Zone;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.antinode.dynamics.damper.Evidence;
import org.antinode.dynamics.design.hardware.Advice;

/** Decides what to advise for a zone's dampers. It says nothing while they all work, or when the gain is within the noise. */
public final class Advisor {
    private Advisor() {}

    /**
     * Guidance by damper id, for those that need any.
     *
     * @param zone with its dampers as they are now known
     * @param confirmed whether a damper's fault is to be acted on
     */
    public static Map<String, Guidance> advise(
            Zone zone, List<DamperDiagnosis> diagnoses, Predicate<String> confirmed) {
        Map<String, Guidance> guidance = new LinkedHashMap<>();
        for (List<Member> group : ModeModel.groups(zone, diagnoses)) {
            List<Member> faulty = group.stream()
                    .filter(member -> member.found().state().isFault()
                            && confirmed.test(member.damper().id()))
                    .toList();
            faulty.forEach(member -> inspection(member)
                    .ifPresent(words ->
                            guidance.put(member.damper().id(), Guidance.inWords(Guidance.Kind.INSPECT, words))));
            // Retuning its neighbours around a broken damper would have to be undone once that is mended.
            if (!faulty.isEmpty()
                    && group.stream().allMatch(member -> inspection(member).isEmpty())) {
                ModeModel.of(zone, group).ifPresent(model -> retune(model, group, guidance));
            }
        }
        return guidance;
    }

    private static Optional<String> inspection(Member member) {
        DamperDiagnosis found = member.found();
        String inspect = "Inspect " + member.damper().inSentence();
        if (found.state().isFault() && found.evidence() == Evidence.GROUP) {
            return Optional.of(
                    inspect
                            + " and the others on its mode. As a group they are at fault, but without a sensor on each mass it cannot be told which.");
        }
        return switch (found.state()) {
            case LOCKED ->
                Optional.of(
                        inspect
                                + ": its mass is not moving. Look for transport locks, debris, or a seized guide or dashpot. Retuning would not help.");
            case UNDERDAMPED ->
                Optional.of(
                        inspect
                                + ": it has too little damping, so its dashpot may be leaking or loose. Retuning would not help.");
            case OVERDAMPED ->
                Hardwares.dashpot(member.damper()) != null
                        ? Optional.empty()
                        : Optional.of(
                                inspect
                                        + ": it has too much damping, so something may be rubbing, or its dashpot may be set too hard.");
            case OK, DETUNED, UNKNOWN -> Optional.empty();
        };
    }

    private static void retune(ModeModel model, List<Member> group, Map<String, Guidance> guidance) {
        boolean adjustable = group.stream().anyMatch(member -> Hardwares.adjustable(member.damper()));
        List<Advice> inRange = adjustable ? model.retune() : List.of();
        // An adjustment whose gain is merely uncertain waits for better measurements. Only a useless one calls for new
        // parts.
        if (inRange.stream().anyMatch(Advice::worthwhile)) {
            collect(model, group, inRange, Guidance.Kind.RETUNE, guidance);
        } else {
            collect(model, group, model.retuneFreely(), Guidance.Kind.REBUILD, guidance);
        }
    }

    private static void collect(
            ModeModel model,
            List<Member> group,
            List<Advice> advice,
            Guidance.Kind kind,
            Map<String, Guidance> guidance) {
        for (int i = 0; i < advice.size(); i++) {
            if (advice.get(i).beyondNoise()) {
                guidance.put(group.get(i).damper().id(), model.guidance(i, advice, kind));
            }
        }
    }
}
