package org.fairpoints.input.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.OrderedPipeline;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rest of a large delimited file in blocks, on several threads, for as long as {@link Block} can. FastCSV parses on one
 * thread, and with it alone a log of 10 million rows takes 1.8 times as long to read on two cores.
 */
final class BlockReader {
    /** Small enough for a block and its tables to stay in a processor's cache. */
    private static final int BLOCK_BYTES = 1 << 18;

    /** Reading the bytes and joining the blocks take one thread each, so more than this would only wait. */
    private static final int MOST_THREADS = 6;

    private final Source source;
    private final InputStream in;
    private final CodedRows rows;
    private final Supplier<Block> newBlock;
    private final Queue<Block> spare = new ConcurrentLinkedQueue<>();

    /** The blocks from the first that was given up on. */
    private final ByteArrayOutputStream unread = new ByteArrayOutputStream();

    private volatile boolean gaveUp;

    /** Why the stream broke. It waits its turn, so that an earlier fault is named first however far we have read ahead. */
    private volatile @Nullable InputException failure;

    /** The start of a line that the latest block had no room for. */
    private byte[] carried = new byte[0];

    private long line;

    /** {@code in} is at the start of this line. */
    BlockReader(
            Source source,
            InputStream in,
            long line,
            CodedRows rows,
            Separator separator,
            int headerWidth,
            Limits limits) {
        this.source = source;
        this.in = in;
        this.line = line;
        this.rows = rows;
        this.newBlock = () -> new Block(
                BLOCK_BYTES,
                rows.columns.entrySet().stream()
                        .map(column -> new BlockColumn(column.getKey(), column.getValue().daysOnly))
                        .toList(),
                separator,
                headerWidth,
                limits);
    }

    /** Returns what is left of the file, which starts at {@link #line()}. */
    InputStream read(Work work) {
        OrderedPipeline.run(work, Math.min(MOST_THREADS, work.threads()), this::nextBlock, Block::split, this::join);
        unread.writeBytes(carried);
        InputException broken = failure;
        return new SequenceInputStream(
                new ByteArrayInputStream(unread.toByteArray()), broken == null ? in : failingWith(broken));
    }

    long line() {
        return line;
    }

    private Optional<Block> nextBlock() {
        if (gaveUp || failure != null) {
            return Optional.empty();
        }
        Block block = Objects.requireNonNullElseGet(spare.poll(), newBlock);
        System.arraycopy(carried, 0, block.bytes, 0, carried.length);
        int filled = fill(block.bytes, carried.length);
        int end = filled;
        while (end > 0 && block.bytes[end - 1] != '\n') {
            end--;
        }
        block.length = end == 0 ? filled : end;
        carried = Arrays.copyOfRange(block.bytes, block.length, filled);
        return filled == 0 ? Optional.empty() : Optional.of(block);
    }

    /** Returns how many bytes the array then holds. */
    private int fill(byte[] bytes, int from) {
        int filled = from;
        try {
            for (int read = 0; read >= 0 && filled < BLOCK_BYTES; filled += Math.max(0, read)) {
                read = in.read(bytes, filled, BLOCK_BYTES - filled);
            }
        } catch (IOException e) {
            failure = source.unreadable(e);
        } catch (InputException e) {
            failure = e;
        }
        return filled;
    }

    private static InputStream failingWith(InputException failure) {
        return new InputStream() {
            @Override
            public int read() {
                throw failure;
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                throw failure;
            }
        };
    }

    private void join(Block block) {
        if (gaveUp || block.gaveUp) {
            gaveUp = true;
            unread.write(block.bytes, 0, block.length);
        } else {
            rows.add(block, line);
            line += block.lines;
        }
        spare.add(block);
    }
}
