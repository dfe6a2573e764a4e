package org.fairpoints.table;

/** Distinct texts, numbered in the order that they are first met. It holds no object for each, so a million cost the collector nothing. */
public final class TextPool {
    public static final int ABSENT = -1;

    private final Cells texts = new Cells(256, 16);

    /** Open addressing. A slot holds a text's hash in its high half and its number plus one in its low half. */
    private long[] slots = new long[32];

    static int hash(char[] chars, int from, int to) {
        long mixed = 0;
        for (int at = from; at < to; at++) {
            mixed = (mixed + chars[at] + 1) * 0x9E3779B97F4A7C15L;
        }
        return (int) (((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 32);
    }

    /** The text's number; a new one if need be. */
    public int number(String text) {
        char[] chars = text.toCharArray();
        return number(chars, 0, chars.length, hash(chars, 0, chars.length));
    }

    /** The text's number, or {@link #ABSENT}. */
    public int find(String text) {
        char[] chars = text.toCharArray();
        return (int) slots[slotOf(chars, 0, chars.length, hash(chars, 0, chars.length))] - 1;
    }

    int number(char[] chars, int from, int to, int hash) {
        int slot = slotOf(chars, from, to, hash);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        texts.add(chars, from, to);
        slots[slot] = (long) hash << 32 | texts.size;
        if (3 * texts.size > slots.length) {
            spread();
        }
        return texts.size - 1;
    }

    private int slotOf(char[] chars, int from, int to, int hash) {
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0
                && ((int) (slots[slot] >>> 32) != hash || !holds((int) slots[slot] - 1, chars, from, to))) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    boolean holds(int number, char[] chars, int from, int to) {
        return texts.holds(number, chars, from, to);
    }

    /**
     * Brings what these hashes will need into the cache. A look-up is three dependent misses, and those were most of the
     * time to read a large log. Short loops that touch each level for many texts let the processor wait for them together.
     */
    void warm(int[] hashes, int from, int[] scratch, int count) {
        for (int index = 0; index < count; index++) {
            scratch[index] = (int) slots[hashes[from + index] & (slots.length - 1)];
        }
        for (int index = 0; index < count; index++) {
            scratch[index] = texts.starts[scratch[index]];
        }
        for (int index = 0; index < count; index++) {
            scratch[index] = texts.chars[Math.max(0, scratch[index] - 1)];
        }
    }

    private void spread() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> 32) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }

    boolean startsWith(int number, char letter) {
        return texts.starts[number + 1] > texts.starts[number] && texts.chars[texts.starts[number]] == letter;
    }

    /** Whether every text is printable ASCII without spaces and without any of these signs, and is empty or has a digit. */
    public boolean arePlainIds(String signs) {
        for (int number = 0; number < texts.size; number++) {
            boolean hasDigit = texts.starts[number] == texts.starts[number + 1];
            for (int at = texts.starts[number]; at < texts.starts[number + 1]; at++) {
                char letter = texts.chars[at];
                if (letter >= '0' && letter <= '9') {
                    hasDigit = true;
                } else if (letter <= ' ' || letter > '~' || signs.indexOf(letter) >= 0) {
                    return false;
                }
            }
            if (!hasDigit) {
                return false;
            }
        }
        return true;
    }

    public int size() {
        return texts.size;
    }

    public String text(int number) {
        return texts.text(number);
    }

    /** The memory held, with room for the next growth, and for parsing or copying each text. */
    long bytes() {
        return 5L * texts.chars.length + 140L * size();
    }
}
