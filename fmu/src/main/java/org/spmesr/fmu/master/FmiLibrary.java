package org.spmesr.fmu.master;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/** An FMU's loaded library, and the functions of it that this master calls. */
final class FmiLibrary implements AutoCloseable {
  private static final int RTLD_NOW = 2;
  private static final int RTLD_LOCAL = Platform.isMac() ? 4 : 0;

  /** Named as in C, after the {@code fmi2}. */
  enum Call {
    Instantiate,
    FreeInstance,
    SetupExperiment,
    EnterInitializationMode,
    ExitInitializationMode,
    Terminate,
    GetReal,
    GetInteger,
    GetBoolean,
    SetReal,
    SetInteger,
    SetBoolean,
    DoStep,
    GetRealStatus,
    GetFMUstate,
    SetFMUstate,
    FreeFMUstate,
    SerializedFMUstateSize,
    SerializeFMUstate,
    DeSerializeFMUstate
  }

  private final NativeLibrary library;
  private final Map<Call, Function> functions = new EnumMap<>(Call.class);

  /**
   * Throws UnsatisfiedLinkError if the file is no library for this computer, or lacks a function.
   */
  FmiLibrary(Path file, String identifier) {
    Map<String, Object> options = new HashMap<>();
    options.put(Library.OPTION_STRING_ENCODING, "UTF-8");
    if (!Platform.isWindows()) {
      // JNA's default makes the symbols global, and those of two FMUs would then mix.
      options.put(Library.OPTION_OPEN_FLAGS, RTLD_NOW | RTLD_LOCAL);
    }
    library = NativeLibrary.getInstance(file.toAbsolutePath().toString(), options);
    try {
      for (Call call : Call.values()) {
        functions.put(call, find("fmi2" + call, identifier));
      }
    } catch (UnsatisfiedLinkError e) {
      library.close();
      throw e;
    }
  }

  /** A library that a user built from the sources may have kept the function prefix. */
  private Function find(String name, String identifier) {
    try {
      return library.getFunction(name);
    } catch (UnsatisfiedLinkError e) {
      return library.getFunction(identifier + "_" + name);
    }
  }

  Function function(Call call) {
    return functions.get(call);
  }

  @Override
  public void close() {
    library.close();
  }
}
