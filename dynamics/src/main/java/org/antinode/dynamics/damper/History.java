package org.antinode.dynamics.damper;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.antinode.dynamics.signal.Decimator;

/** The latest cycles of one channel, at a rate just high enough for one mode, as runs without gaps. */
final class History {
    /** More would sharpen no verdict, and would blur a damper's past into its present. */
    static final int MAX_CYCLES = 16_384;
    /** The highest frequency that is kept, as a multiple of the mode's. */
    static final double REACH = 2;

    private static final int MIN_CYCLES = 5;
    /** The first outputs of the decimator ring from the jump at the start. */
    private static final int SETTLING = 4;

    private final int factor;
    private final double perCycle;
    private final int capacity;
    private final Deque<double[]> closed = new ArrayDeque<>();
    private int closedLength;
    private Decimator decimator;
    private double[] open = new double[0];
    private int length;
    private int unsettled;

    History(double rate, double frequency) {
        factor = Decimator.factorFor(rate, REACH * frequency);
        perCycle = rate / factor / frequency;
        capacity = (int) (MAX_CYCLES * perCycle);
        decimator = new Decimator(factor);
        unsettled = factor == 1 ? 0 : SETTLING;
    }

    double samplesPerCycle() {
        return perCycle;
    }

    void add(double[] samples) {
        for (double value : decimator.push(samples)) {
            if (unsettled > 0) {
                unsettled--;
                continue;
            }
            if (length == open.length) {
                int kept = Math.min(length, capacity);
                open = Arrays.copyOfRange(open, length - kept, length + Math.max(256, kept / 2));
                length = kept;
            }
            open[length++] = value;
        }
    }

    void gap() {
        if (length >= MIN_CYCLES * perCycle) {
            closed.add(Arrays.copyOf(open, length));
            closedLength += length;
            while (closedLength - closed.getFirst().length >= capacity) {
                closedLength -= closed.removeFirst().length;
            }
        }
        length = 0;
        decimator = new Decimator(factor);
        unsettled = factor == 1 ? 0 : SETTLING;
    }

    /** The latest {@code share} of what is kept, oldest run first. */
    List<double[]> runs(double share) {
        List<double[]> all = new ArrayList<>(closed);
        all.add(open);
        int room = (int) (share * Math.min(capacity, closedLength + length));
        Deque<double[]> latest = new ArrayDeque<>();
        for (int i = all.size() - 1; i >= 0; i--) {
            double[] run = all.get(i);
            int end = i == closed.size() ? length : run.length;
            int taken = Math.min(room, end);
            if (taken >= MIN_CYCLES * perCycle) {
                latest.addFirst(Arrays.copyOfRange(run, end - taken, end));
            }
            room -= taken;
        }
        return List.copyOf(latest);
    }
}
