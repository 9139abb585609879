package org.spmesr.fmu.master;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * An FMU's loaded library. JNA's direct mapping is several times as fast as its other calls, but
 * ties a class to one library, so each library gets a class of its own.
 */
final class FmiLibrary implements AutoCloseable {
  private static final int RTLD_NOW = 2;
  private static final int RTLD_LOCAL = Platform.isMac() ? 4 : 0;

  private final NativeLibrary library;
  private final Fmi2 functions = unboundFunctions();

  /**
   * Throws UnsatisfiedLinkError if the file is no library for this computer, or lacks a function.
   */
  FmiLibrary(Path file, String identifier) {
    Map<String, Object> options = new HashMap<>();
    options.put(Library.OPTION_STRING_ENCODING, "UTF-8");
    FunctionMapper names = (loaded, method) -> symbol(loaded, method.getName(), identifier);
    options.put(Library.OPTION_FUNCTION_MAPPER, names);
    if (!Platform.isWindows()) {
      // JNA's default makes the symbols global, and those of two FMUs would then mix.
      options.put(Library.OPTION_OPEN_FLAGS, RTLD_NOW | RTLD_LOCAL);
    }
    library = NativeLibrary.getInstance(file.toAbsolutePath().toString(), options);
    try {
      Native.register(functions.getClass(), library);
    } catch (UnsatisfiedLinkError e) {
      library.close();
      throw e;
    }
  }

  private static Fmi2 unboundFunctions() {
    try (InputStream pattern = Fmi2Natives.class.getResourceAsStream("Fmi2Natives.class")) {
      Class<?> copy =
          MethodHandles.lookup().defineHiddenClass(pattern.readAllBytes(), true).lookupClass();
      return (Fmi2) copy.getDeclaredConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot copy Fmi2Natives", e);
    }
  }

  /** A library that a user built from the sources may have kept the function prefix. */
  private static String symbol(NativeLibrary library, String function, String identifier) {
    try {
      library.getFunction(function);
      return function;
    } catch (UnsatisfiedLinkError e) {
      return identifier + "_" + function;
    }
  }

  Fmi2 functions() {
    return functions;
  }

  @Override
  public void close() {
    Native.unregister(functions.getClass());
    library.close();
  }
}
