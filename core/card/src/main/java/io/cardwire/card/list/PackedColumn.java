package io.cardwire.card.list;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/** A column's cells, joined in blocks, as a string for each would take more memory than its text. */
final class PackedColumn {
    /** So many that a native image's collector leaves a block where it is, and needs no room for a copy. */
    private static final int BLOCK_CELLS = 1 << 15;

    private final List<byte[]> texts = new ArrayList<>();
    /** For each block, where each cell ends in its text. */
    private final List<int[]> ends = new ArrayList<>();

    private ByteArrayOutputStream text = new ByteArrayOutputStream();
    private int size;

    /** Returns its index. */
    int add(String cell) {
        if (size % BLOCK_CELLS == 0) {
            ends.add(new int[BLOCK_CELLS]);
        }
        text.writeBytes(cell.getBytes(UTF_8));
        ends.get(size / BLOCK_CELLS)[size % BLOCK_CELLS] = text.size();
        if (++size % BLOCK_CELLS == 0) {
            texts.add(text.toByteArray());
            text.reset();
        }
        return size - 1;
    }

    /** Ends the adding. */
    void finish() {
        texts.add(text.toByteArray());
        text = new ByteArrayOutputStream();
    }

    String get(int index) {
        int[] end = ends.get(index / BLOCK_CELLS);
        int cell = index % BLOCK_CELLS;
        int start = cell == 0 ? 0 : end[cell - 1];
        return new String(texts.get(index / BLOCK_CELLS), start, end[cell] - start, UTF_8);
    }
}
