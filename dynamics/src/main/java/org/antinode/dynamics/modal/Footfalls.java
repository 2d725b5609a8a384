package org.antinode.dynamics.modal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antinode.dynamics.signal.WindowedFft;

/**
 * Finds when people walked or danced, and at what pace, by lines at exact multiples of one pace. It listens at one rate
 * on behalf of all octaves, since no octave holds enough of the multiples to tell them from modes.
 */
final class Footfalls {
    static final int MULTIPLES = 4;

    /** From a slow stroll to a run, in steps a second. */
    static final double SLOWEST = 1.3;

    static final double FASTEST = 3.4;

    /** The rates that can show a pace, and at which its multiples matter. */
    static final double LEAST_RATE = 5;

    static final double MOST_RATE = 120;

    /** The seconds in a frame. One starts every second. */
    private static final int FRAME = 5;

    private static final int FEWEST_FRAMES = 3;
    private static final int MOST_FRAMES = 24;

    /** How far a line must stand above the spectrum on both sides, and how far from its multiple it may lie, in Hz. */
    private static final double PROMINENT = 12;

    private static final double EXACT = 0.04;

    /** The share of the time for which a mode stands out at least. */
    private static final double USUAL = 0.6;

    /** Longer than any octave that can show a pace keeps its samples, in seconds. */
    private static final double MEMORY = 4 * 3600;

    /**
     * Steps at one pace, between two times in seconds of data. A song is several spells.
     *
     * @param passing whether its lines come and go. Lines that are nearly always there are modes, unless they are steady
     */
    record Spell(double pace, double from, double to, boolean passing) {
        /** Whether a decay began under these steps, with its strongest sine near their pace. */
        boolean drives(FreeDecay decay) {
            Mode strongest = decay.strongest();
            // The blow that starts a decay is missing only if the recording opens after it.
            return (passing || decay.start() < 2 * FRAME)
                    && decay.start() > from - FRAME
                    && decay.start() < to - FRAME / 2.0
                    && Math.abs(strongest.frequency() / pace - 1) < 0.06;
        }
    }

    private record Frame(double time, double pace, double level, List<Peak> teeth) {}

    /** A spell, and the lines of spectrum that most of its frames showed. */
    private record Heard(double pace, double from, double to, List<Integer> lines) {}

    private record Peak(double frequency, double power, double prominence) {}

    private final double rate;
    private final int hop;
    private final int size;
    private final WindowedFft fft;
    private final double[][] recent;
    private final Deque<Heard> spells = new ArrayDeque<>();
    private final List<Frame> chain = new ArrayList<>();

    /** For each line of spectrum, the frames in which it stood out. */
    private final long[] standing;

    private long listened;
    private int filled;
    private double start;

    Footfalls(int channels, double rate) {
        this.rate = rate;
        hop = 2 * (int) Math.round(Math.max(LEAST_RATE, Math.min(rate, MOST_RATE)) / 2);
        size = FRAME * hop;
        fft = new WindowedFft(size, rate);
        standing = new long[size / 2];
        recent = new double[channels][size];
    }

    /** Starts afresh after a gap, at this many seconds of data. */
    void restart(double seconds) {
        close();
        filled = 0;
        start = seconds;
    }

    void push(double[][] block) {
        for (int done = 0; rate >= LEAST_RATE && rate <= MOST_RATE && done < block[0].length; ) {
            int count = Math.min(block[0].length - done, size - filled);
            for (int channel = 0; channel < block.length; channel++) {
                System.arraycopy(block[channel], done, recent[channel], filled, count);
            }
            done += count;
            filled += count;
            if (filled == size) {
                listen(start + filled / rate / 2);
                filled -= hop;
                start += hop / rate;
                for (double[] channel : recent) {
                    System.arraycopy(channel, hop, channel, 0, filled);
                }
            }
        }
    }

    /** The spells that touch a range of times. */
    List<Spell> between(double from, double to) {
        return Stream.concat(spells.stream(), spellOf(chain).stream())
                .filter(spell -> spell.to() > from && spell.from() < to)
                .map(spell -> new Spell(spell.pace(), spell.from(), spell.to(), isPassing(spell.lines())))
                .toList();
    }

    private boolean isPassing(List<Integer> lines) {
        long usual =
                lines.stream().filter(line -> standing[line] > USUAL * listened).count();
        return !lines.isEmpty() && 2 * usual <= lines.size();
    }

    private void listen(double time) {
        Optional<Frame> frame = comb(peaks(), time);
        if (!chain.isEmpty()) {
            Frame last = chain.get(chain.size() - 1);
            boolean changed = frame.filter(now -> Math.abs(now.pace() / last.pace() - 1) > 2 * Lines.WANDER)
                    .isPresent();
            if (changed || time - last.time() > FRAME / 2.0) {
                close();
            } else if (chain.size() == MOST_FRAMES) {
                // The overlap keeps the end of a song long enough to count.
                List<Frame> overlap = List.copyOf(chain.subList(MOST_FRAMES - FEWEST_FRAMES, MOST_FRAMES));
                close();
                chain.addAll(overlap);
            }
        }
        frame.ifPresent(chain::add);
        while (!spells.isEmpty() && spells.getFirst().to() < time - MEMORY) {
            spells.removeFirst();
        }
    }

    private void close() {
        spellOf(chain).ifPresent(spells::add);
        chain.clear();
    }

    private Optional<Heard> spellOf(List<Frame> frames) {
        if (frames.size() < FEWEST_FRAMES || ringsDown(frames)) {
            return Optional.empty();
        }
        double pace = frames.stream().mapToDouble(Frame::pace).average().orElseThrow();
        List<Integer> lines = IntStream.rangeClosed(1, MULTIPLES)
                .filter(multiple -> 2
                                * frames.stream()
                                        .flatMap(frame -> frame.teeth().stream())
                                        .filter(tooth -> Math.rint(tooth.frequency() / pace) == multiple)
                                        .count()
                        > frames.size())
                .mapToObj(multiple -> (int) Math.round(multiple * pace * size / rate))
                .toList();
        return Optional.of(new Heard(
                pace,
                frames.get(0).time() - FRAME / 2.0,
                frames.get(frames.size() - 1).time() + FRAME / 2.0,
                lines));
    }

    /** A plucked cable has multiples too, but it is loudest at once and then loses the same share every second. */
    private static boolean ringsDown(List<Frame> frames) {
        int loudest = 0;
        for (int i = 1; i < frames.size(); i++) {
            loudest = frames.get(i).level() > frames.get(loudest).level() ? i : loudest;
        }
        if (loudest >= FRAME || frames.size() - loudest < FEWEST_FRAMES) {
            return false;
        }
        Frame first = frames.get(loudest);
        Frame last = frames.get(frames.size() - 1);
        double fall = first.level() - last.level();
        double slope = fall / (last.time() - first.time());
        return fall > 0.1
                && frames.stream()
                        .skip(loudest)
                        .allMatch(
                                frame -> Math.abs(first.level() - slope * (frame.time() - first.time()) - frame.level())
                                        < 0.06 * fall);
    }

    /** The pace with most lines at its multiples: at least two. */
    private static Optional<Frame> comb(List<Peak> peaks, double time) {
        Optional<Frame> best = Optional.empty();
        double most = 0;
        for (Peak peak : peaks) {
            for (int multiple = 1; peaks.size() > 1 && multiple <= MULTIPLES; multiple++) {
                double pace = peak.frequency() / multiple;
                List<Peak> teeth = pace > SLOWEST && pace < FASTEST ? onMultiples(peaks, pace) : List.of();
                if (teeth.size() < 2) {
                    continue;
                }
                double score = teeth.stream()
                        .mapToDouble(tooth -> Math.log(tooth.prominence()))
                        .sum();
                boolean enough = teeth.size() > 2
                        || isPair(teeth.get(0).frequency() / pace, teeth.get(1).frequency() / pace);
                if (enough && score > most) {
                    most = score;
                    double power = teeth.stream().mapToDouble(Peak::power).sum();
                    best = Optional.of(new Frame(time, pace, Math.log(power) / 2, teeth));
                }
            }
        }
        return best;
    }

    /** The pace and any multiple, or two neighbouring multiples where a stiff floor hides the pace itself. */
    private static boolean isPair(double lower, double upper) {
        return Math.rint(lower) == 1 || Math.rint(upper - lower) == 1;
    }

    private static List<Peak> onMultiples(List<Peak> peaks, double pace) {
        List<Peak> teeth = new ArrayList<>();
        for (Peak peak : peaks) {
            double multiple = Math.rint(peak.frequency() / pace);
            if (multiple >= 1 && multiple <= MULTIPLES && Math.abs(peak.frequency() - multiple * pace) < EXACT) {
                teeth.add(peak);
            }
        }
        return teeth;
    }

    private List<Peak> peaks() {
        double[] power = new double[size / 2];
        double[] lines = new double[size];
        for (double[] channel : recent) {
            WindowedFft.addPower(fft.transform(channel, 0, lines), power);
        }
        double spacing = rate / size;
        // The sides lie from just beyond the window's main lobe to half-way to the next multiple.
        int near = 3;
        int far = 5;
        List<Peak> peaks = new ArrayList<>();
        for (int k = far + 1; k + far < power.length && k * spacing < MULTIPLES * FASTEST; k++) {
            double sides = Math.sqrt(mean(power, k - far, k - near) * mean(power, k + near, k + far));
            standing[k] += mean(power, k - 1, k + 1) > 2 * sides ? 1 : 0;
            if (power[k] > power[k - 1] && power[k] >= power[k + 1] && power[k] > PROMINENT * sides) {
                double inLine = mean(power, k - 1, k + 1);
                peaks.add(new Peak(Spectrogram.position(power, k) * spacing, inLine, power[k] / sides));
            }
        }
        listened++;
        return peaks;
    }

    private static double mean(double[] power, int first, int last) {
        double sum = 0;
        for (int k = first; k <= last; k++) {
            sum += power[k];
        }
        return sum / (last + 1 - first);
    }
}
