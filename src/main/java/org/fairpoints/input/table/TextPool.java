package org.fairpoints.input.table;

/**
 * Dictionary encoding: distinct texts, numbered in the order that they are first met. Unlike a map, it is searched without making a
 * string, which would take ten million of them for each column of a large log.
 */
public final class TextPool {
    public static final int ABSENT = -1;
    private static final int FITS_IN_CACHE = 10_000;

    private final Cells texts = new Cells(256, 16);

    /** Open addressing. A slot is two numbers: a text's key, and its number plus one. */
    private long[] slots = new long[64];

    /** Nobody reads this sum. Storing it keeps the compiler from dropping the loads in {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private long touched;

    /**
     * Up to eight ASCII letters are their own key, one to a byte, so they are found without a look at their text. Any other text
     * gets a hash, which is negative.
     */
    static long key(char[] chars, int from, int to) {
        long packed = 0;
        int any = 0;
        for (int at = Math.min(to, from + 8) - 1; at >= from; at--) {
            packed = packed << 8 | chars[at];
            any |= chars[at];
        }
        if (to == from || (to - from <= 8 && any < 0x80 && chars[to - 1] != 0)) {
            return packed;
        }
        long mixed = 0;
        for (int at = from; at < to; at++) {
            mixed = (mixed + chars[at] + 1) * 0x9E3779B97F4A7C15L;
        }
        return mixed | Long.MIN_VALUE;
    }

    /** The text's number; a new one if need be. */
    public int number(String text) {
        char[] chars = text.toCharArray();
        return number(chars, 0, chars.length, key(chars, 0, chars.length));
    }

    /** The text's number, or {@link #ABSENT}. */
    public int find(String text) {
        char[] chars = text.toCharArray();
        return (int) slots[slotOf(chars, 0, chars.length, key(chars, 0, chars.length)) + 1] - 1;
    }

    /** Where the key is the text, the characters are not looked at. */
    int number(char[] chars, int from, int to, long key) {
        int slot = slotOf(chars, from, to, key);
        return slots[slot + 1] != 0 ? (int) slots[slot + 1] - 1 : add(slot, chars, from, to, key);
    }

    private int add(int slot, char[] chars, int from, int to, long key) {
        if (key < 0) {
            texts.add(chars, from, to);
        } else {
            char[] letters = new char[(71 - Long.numberOfLeadingZeros(key)) / 8];
            for (int at = 0; at < letters.length; at++) {
                letters[at] = (char) ((key >>> (8 * at)) & 0xFF);
            }
            texts.add(letters, 0, letters.length);
        }
        slots[slot] = key;
        slots[slot + 1] = texts.size;
        if (4 * texts.size > slots.length) {
            rehash();
        }
        return texts.size - 1;
    }

    /** SplitMix64's mixing. Ids that are numbered in a row differ in few bits, and a single multiplication leaves them in clumps. */
    private int firstSlot(long key) {
        long mixed = (key ^ (key >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        // The top bits keep the keys in the same order when the table grows, so that it is refilled in one sweep.
        return (int) (mixed >>> (Long.numberOfLeadingZeros(slots.length) + 1)) & -2;
    }

    private int slotOf(char[] chars, int from, int to, long key) {
        long[] table = slots;
        int slot = firstSlot(key);
        while (table[slot + 1] != 0
                && (table[slot] != key || (key < 0 && !texts.holds((int) table[slot + 1] - 1, chars, from, to)))) {
            slot = (slot + 2) & (table.length - 1);
        }
        return slot;
    }

    /**
     * Brings the slots of these keys into the cache. Waiting for memory is most of the time that many ids take, and a loop that only
     * touches them lets the processor wait for all at once.
     */
    void prefetch(long[] keys, int from, int count) {
        for (int index = from; index < from + count && size() > FITS_IN_CACHE; index++) {
            touched += slots[firstSlot(keys[index])];
        }
    }

    private void rehash() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (int entry = 0; entry < old.length; entry += 2) {
            if (old[entry + 1] != 0) {
                int slot = firstSlot(old[entry]);
                while (slots[slot + 1] != 0) {
                    slot = (slot + 2) & (slots.length - 1);
                }
                slots[slot] = old[entry];
                slots[slot + 1] = old[entry + 1];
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
