package org.spmesr.fmu.engine;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.spmesr.model.CellParameters;
import org.spmesr.model.relay.Twin;

/**
 * The model as native code, for the tool's long steps. It needs no warm-up, which takes the JVM
 * longer than most runs. It is bound by JNI, as JNA alone would take that long to start. It is for
 * one thread at a time, and is no part of the API.
 */
public final class NativeTwin implements Twin, AutoCloseable {
  /** Beside this class; the build makes it only on Linux on x86-64. */
  public static final String LIBRARY = "libspmesr-engine.so";

  private static final boolean LOADED = load();

  private long handle;

  private NativeTwin(long handle) {
    this.handle = handle;
  }

  /** Loads the library unless that has been tried, and says whether this computer can use it. */
  public static boolean isAvailable() {
    return LOADED;
  }

  /** One for cells with these parameters; null where the JVM must do the work. */
  public static NativeTwin of(CellParameters cell) {
    long handle = LOADED ? open(cell.toBytes()) : 0;
    return handle == 0 ? null : new NativeTwin(handle);
  }

  private static boolean load() {
    if (!System.getProperty("os.name").equals("Linux")
        || !System.getProperty("os.arch").equals("amd64")
        || System.getenv("SPMESR_JVM_ONLY") != null) {
      return false;
    }
    try (InputStream library = NativeTwin.class.getResourceAsStream(LIBRARY)) {
      if (library == null) {
        return false;
      }
      Path file = Files.createTempFile("spmesr-engine", ".so");
      try {
        Files.write(file, library.readAllBytes());
        System.load(file.toAbsolutePath().toString());
      } finally {
        Files.delete(file);
      }
      return suitsProcessor();
    } catch (IOException | UnsatisfiedLinkError e) {
      // A temporary folder may be full, or forbid running code. The results are the same without.
      return false;
    }
  }

  @Override
  public void answer(double[] errand) {
    if (handle == 0 || !run(handle, errand)) {
      throw new IllegalStateException("the native twin is closed, or is that of another cell");
    }
  }

  @Override
  public void close() {
    if (handle != 0) {
      free(handle);
      handle = 0;
    }
  }

  private static native boolean suitsProcessor();

  private static native long open(byte[] parameters);

  private static native boolean run(long engine, double[] errand);

  private static native void free(long engine);
}
