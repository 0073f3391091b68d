package org.aggsplit.internal.packed;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/**
 * Hands out the loops. Those of the Vector API are many times slower than plain ones until they are compiled, so by
 * default a solve starts on the plain ones, and changes over once a background thread has seen the others win.
 */
public final class LaneProvider {
    /** Plain loops go over so many numbers in about the time that compiling the vector loops takes. */
    private static final long WORTH_COMPILING = 20_000_000;

    /** Hardly any solve has fewer passes, with its start and its certificate. */
    private static final int FEWEST_PASSES = 6;

    private static final AtomicLong PLAIN_WORK = new AtomicLong();

    private static volatile boolean compiled;

    private LaneProvider() {}

    public static boolean vectorAvailable() {
        return Width.STEP > 1 && Width.STEP <= Pack.ALIGNMENT;
    }

    /** False where the JVM is known to emulate vectors: with two lanes on x86, and with no optimising compiler. */
    public static boolean vectorPays() {
        String processor = System.getProperty("os.arch", "");
        String mode = System.getProperty("java.vm.info", "");
        return vectorAvailable()
                && !(Width.STEP == 2 && (processor.equals("amd64") || processor.contains("86")))
                && !mode.contains("interpreted")
                && !mode.contains("emulated-client");
    }

    public static Lanes create(boolean vector) {
        return vector && VectorLoops.FACTORY != null ? VectorLoops.FACTORY.get() : new ScalarLanes();
    }

    /** Whether the vector loops are the faster for a solve with so many numbers in a pass, from its start. */
    public static boolean vectorWins(long numbers) {
        return compiled || FEWEST_PASSES * numbers >= WORTH_COMPILING && vectorPays();
    }

    /** Notes work that is left to the plain loops. Once that adds up, the vector loops are compiled in the background. */
    public static void count(int numbers) {
        if (PLAIN_WORK.get() < WORTH_COMPILING) {
            long before = PLAIN_WORK.getAndAdd(numbers);
            if (before < WORTH_COMPILING && before + numbers >= WORTH_COMPILING) {
                Thread thread = new Thread(LaneProvider::drill, "aggsplit-drill");
                thread.setDaemon(true);
                thread.start();
            }
        }
    }

    private static void drill() {
        compiled = vectorPays()
                && VectorLoops.FACTORY != null
                && Drill.overtakes((ScalarLanes) create(true), new ScalarLanes());
    }

    private static int findStep() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return 0;
        }
        try {
            Class<?> type = Class.forName(Lanes.class.getPackageName() + ".VectorWidth");
            return ((IntSupplier) type.getDeclaredConstructor().newInstance()).getAsInt();
        } catch (ReflectiveOperationException | LinkageError unusable) {
            return 0;
        }
    }

    /** Asks for the width when it is first needed, which a small solve never does. */
    private static final class Width {
        /** The lanes in one vector, or 0 without the Vector API. */
        static final int STEP = findStep();
    }

    /** Loads the vector loops when they are first asked for. */
    private static final class VectorLoops {
        static final Supplier<Lanes> FACTORY = find();

        @SuppressWarnings("unchecked")
        private static Supplier<Lanes> find() {
            try {
                Class<?> type = Class.forName(Lanes.class.getPackageName() + ".VectorLanes");
                return (Supplier<Lanes>) type.getDeclaredMethod("factory").invoke(null);
            } catch (ReflectiveOperationException | LinkageError unusable) {
                return null;
            }
        }
    }
}
