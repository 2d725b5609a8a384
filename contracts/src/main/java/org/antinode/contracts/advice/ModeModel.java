package org.antinode.contracts.advice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.DesignMode;
import org.antinode.contracts.site.Zone;
import org.antinode.dynamics.comfort.Criterion;
import org.antinode.dynamics.damper.CoupledMode;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.antinode.dynamics.damper.DamperState;
import org.antinode.dynamics.damper.TunedMass;
import org.antinode.dynamics.design.ImpossibleDesignException;
import org.antinode.dynamics.design.Mode;
import org.antinode.dynamics.design.Range;
import org.antinode.dynamics.design.Tuning;
import org.antinode.dynamics.design.hardware.Advice;
import org.antinode.dynamics.design.hardware.Change;
import org.antinode.dynamics.design.hardware.Hardware;
import org.antinode.dynamics.design.hardware.MeasuredDamper;
import org.antinode.dynamics.design.hardware.MeasuredMode;
import org.antinode.dynamics.design.hardware.Pendulum;
import org.antinode.dynamics.design.hardware.Retuner;
import org.antinode.dynamics.design.hardware.SpringDashpot;
import org.antinode.dynamics.design.hardware.StrokeLimits;

/**
 * One mode of a zone and the dampers on it, as measured. What was not measured comes from the site file, with a wide
 * uncertainty. A site file gives each damper one mode, so the modes of a zone do not interact.
 */
public final class ModeModel {
    private static final double UNMEASURED_FREQUENCY = 0.02;
    private static final double UNMEASURED_DAMPING = 0.3;

    private final Zone zone;
    private final MeasuredMode mode;
    private final boolean floorMeasured;
    private final List<Member> members;

    /** A damper and its diagnosis. */
    record Member(Damper damper, DamperDiagnosis found) {
        Tuning tuning() {
            return new Tuning(
                    damper.mass(),
                    Objects.requireNonNullElse(found.frequency(), damper.frequency()),
                    Objects.requireNonNullElse(found.damping(), damper.damping()));
        }

        MeasuredDamper measured(Hardware hardware) {
            Tuning now = tuning();
            return new MeasuredDamper(
                    now,
                    Objects.requireNonNullElse(found.frequencySd(), UNMEASURED_FREQUENCY * now.frequency()),
                    Objects.requireNonNullElse(found.dampingSd(), UNMEASURED_DAMPING * now.damping()),
                    0,
                    new double[] {damper.shape()},
                    hardware);
        }
    }

    private ModeModel(Zone zone, MeasuredMode mode, boolean floorMeasured, List<Member> members) {
        this.zone = zone;
        this.mode = mode;
        this.floorMeasured = floorMeasured;
        this.members = members;
    }

    /** A zone's diagnosed dampers, grouped by the mode that they serve. */
    static Collection<List<Member>> groups(Zone zone, List<DamperDiagnosis> diagnoses) {
        Map<String, List<Member>> groups = new LinkedHashMap<>();
        for (DamperDiagnosis found : diagnoses) {
            zone.damper(found.id())
                    .ifPresent(damper -> groups.computeIfAbsent(
                                    Objects.requireNonNullElse(damper.mode(), damper.id()), id -> new ArrayList<>())
                            .add(new Member(damper, found)));
        }
        return groups.values();
    }

    /** The model around one damper. Empty if too little is known of its mode, or a damper on that mode is locked. */
    public static Optional<ModeModel> around(String damper, Zone zone, List<DamperDiagnosis> diagnoses) {
        return groups(zone, diagnoses).stream()
                .filter(group ->
                        group.stream().anyMatch(member -> member.damper.id().equals(damper)))
                .findFirst()
                .flatMap(group -> of(zone, group));
    }

    static Optional<ModeModel> of(Zone zone, List<Member> members) {
        Optional<DesignMode> design = zone.modes().stream()
                .filter(each -> each.id().equals(members.get(0).damper.mode()))
                .findFirst();
        Optional<DamperDiagnosis> seen = members.stream()
                .map(Member::found)
                .filter(found -> found.floorFrequency() != null)
                .findFirst();
        Optional<Double> frequency =
                seen.map(DamperDiagnosis::floorFrequency).or(() -> design.map(DesignMode::frequency));
        Optional<Double> damping = seen.map(DamperDiagnosis::floorDamping).or(() -> design.map(DesignMode::damping));
        Optional<Double> modalMass = members.stream()
                .flatMap(member -> Stream.ofNullable(member.found.massRatio())
                        .map(ratio -> member.damper.mass() * Math.pow(member.damper.shape(), 2) / ratio))
                .findFirst()
                .or(() -> design.map(DesignMode::modalMass));
        if (frequency.isEmpty()
                || damping.isEmpty()
                || modalMass.isEmpty()
                || members.size() > Retuner.MAX_DAMPERS
                || members.stream().anyMatch(member -> member.found.state() == DamperState.LOCKED)) {
            return Optional.empty();
        }
        MeasuredMode mode = new MeasuredMode(
                new Mode(frequency.get(), damping.get(), modalMass.get()),
                seen.map(DamperDiagnosis::floorFrequencySd).orElse(UNMEASURED_FREQUENCY * frequency.get()),
                seen.map(DamperDiagnosis::floorDampingSd).orElse(UNMEASURED_DAMPING * damping.get()));
        return Optional.of(new ModeModel(zone, mode, seen.isPresent(), members));
    }

    /** The best changes within the hardware's limits, one for each damper. One that has not been measured is left alone. */
    List<Advice> retune() {
        return retuner(member -> member.found.frequency() == null ? fixed() : hardware(member))
                .retune();
    }

    /** The best frequency for each damper at fault, as if any could be set, with its mass and dashpot as they are. */
    List<Advice> retuneFreely() {
        return retuner(member ->
                        member.found.state().isFault() ? new Pendulum(Range.ANY, null, StrokeLimits.NONE) : fixed())
                .retune();
    }

    /** What one change to one damper would give. If the hardware does not allow it, says why by {@link BadInputException}. */
    public Guidance whatIf(String damper, Change change) {
        int index = indexOf(damper);
        List<Change> changes = new ArrayList<>(Collections.nCopies(members.size(), Change.NONE));
        changes.set(index, change);
        try {
            return guidance(index, retuner(this::hardware).whatIf(changes), Guidance.Kind.RETUNE);
        } catch (ImpossibleDesignException e) {
            throw new BadInputException(
                    AdviceWords.tooManyPlates(members.get(index).damper, change).orElse(e.getMessage() + "."), e);
        }
    }

    /** The structure's effective damping if these dampers had these tunings, and the rest were as measured. */
    public double effectiveDamping(Map<String, Tuning> instead) {
        return coupled(members.stream()
                        .map(member -> instead.getOrDefault(member.damper.id(), member.tuning()))
                        .toList())
                .effectiveDamping();
    }

    /** The damper's tuning as measured. */
    public Tuning tuning(String damper) {
        return members.get(indexOf(damper)).tuning();
    }

    Guidance guidance(int index, List<Advice> all, Guidance.Kind kind) {
        Advice advice = all.get(index);
        Damper damper = members.get(index).damper;
        boolean fallsShort = coupled(all.stream().map(Advice::after).toList()).effectiveness()
                < zone.monitoring().effectiveness();
        List<String> together = IntStream.range(0, all.size())
                .filter(other -> other != index && !all.get(other).change().changesNothing())
                .mapToObj(other -> members.get(other).damper.inSentence())
                .toList();
        Change change = kind == Guidance.Kind.RETUNE ? advice.change() : Change.NONE;
        return new Guidance(
                kind,
                new AdviceWords(damper, advice, together, fallsShort, floorMeasured).summary(kind),
                kind == Guidance.Kind.RETUNE && damper.adjust().plate() != null ? change.plates() : null,
                change.dashpot() == 0 ? null : change.dashpot(),
                change.length() == 0 ? null : change.length(),
                change.tipMass() == 0 ? null : change.tipMass(),
                advice.after().mass(),
                advice.after().frequency(),
                advice.after().damping(),
                advice.effectiveAfter(),
                new Guidance.Basis(
                        advice.before(),
                        advice.effectiveBefore(),
                        advice.gainSd(),
                        advice.effectiveIdeal(),
                        fallsShort,
                        advice.curves()));
    }

    private CoupledMode coupled(List<Tuning> tunings) {
        return new CoupledMode(
                mode.mode().frequency(),
                mode.mode().damping(),
                IntStream.range(0, tunings.size())
                        .mapToObj(i -> new TunedMass(
                                tunings.get(i).mass()
                                        * Math.pow(members.get(i).damper.shape(), 2)
                                        / mode.mode().modalMass(),
                                tunings.get(i).frequency(),
                                tunings.get(i).damping()))
                        .toList());
    }

    private Retuner retuner(Function<Member, Hardware> hardware) {
        return new Retuner(
                List.of(mode),
                members.stream()
                        .map(member -> member.measured(hardware.apply(member)))
                        .toList());
    }

    private Hardware hardware(Member member) {
        Criterion criterion = zone.sensor(member.damper.beside())
                .flatMap(beside -> zone.criterion().forAxis(beside.axis()))
                .orElse(zone.criterion());
        return Hardwares.of(member.damper, member.tuning(), criterion);
    }

    private static Hardware fixed() {
        return new SpringDashpot(null, Range.ANY, null, StrokeLimits.NONE);
    }

    private int indexOf(String damper) {
        return members.stream().map(member -> member.damper.id()).toList().indexOf(damper);
    }
}
