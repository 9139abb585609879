package org.spmesr.fmu.build;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildCacheTest {
  @Test
  void aStepRunsAgainOnlyForOtherInputsOrAfterAFailure(@TempDir Path folder) throws IOException {
    List<byte[]> inputs = List.of(new byte[] {1}, new byte[] {2, 3});
    BuildCache.Step failing =
        () -> {
          throw new IOException();
        };
    BuildCache cache = new BuildCache(folder);
    assertThrows(IOException.class, () -> cache.get(inputs, failing));
    assertArrayEquals(new byte[] {7}, cache.get(inputs, () -> new byte[] {7}));
    assertArrayEquals(new byte[] {7}, new BuildCache(folder).get(inputs, failing));
    List<byte[]> dividedElsewhere = List.of(new byte[] {1, 2}, new byte[] {3});
    assertArrayEquals(new byte[] {8}, cache.get(dividedElsewhere, () -> new byte[] {8}));
  }
}
