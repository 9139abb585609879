package org.spmesr.cli.series;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * Rows of numbers, written once and then read any number of times, from any thread. The last block
 * is in memory; full blocks go to a temporary file that vanishes with this object or the process.
 */
final class Spool {
  private static final int ROWS_IN_A_BLOCK = 1 << 15;

  private final ByteBuffer tail;
  private FileChannel disk;
  private long blocks;

  Spool(int width) {
    tail = ByteBuffer.allocate(ROWS_IN_A_BLOCK * width * Double.BYTES);
  }

  /** Appends the next number of a row. */
  void put(double value) {
    if (!tail.hasRemaining()) {
      spill();
    }
    tail.putDouble(value);
  }

  private void spill() {
    try {
      if (disk == null) {
        disk =
            FileChannel.open(
                Files.createTempFile("spmesr", ".rows"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      tail.flip();
      while (tail.hasRemaining()) {
        disk.write(tail);
      }
      tail.clear();
      blocks++;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot keep the rows in " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  /** Reads the numbers in the order in which they were put. */
  final class Cursor {
    private ByteBuffer block = ByteBuffer.allocate(0);
    private long nextBlock;

    double next() {
      if (!block.hasRemaining()) {
        block = nextBlock == blocks ? tail.duplicate().flip() : load(nextBlock);
        nextBlock++;
      }
      return block.getDouble();
    }

    private ByteBuffer load(long index) {
      ByteBuffer buffer = index == 0 ? ByteBuffer.allocate(tail.capacity()) : block.clear();
      try {
        while (buffer.hasRemaining()) {
          if (disk.read(buffer, index * buffer.capacity() + buffer.position()) < 0) {
            throw new IOException("the file was cut short");
          }
        }
        return buffer.flip();
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read the rows back from a temporary file", e);
      }
    }
  }
}
