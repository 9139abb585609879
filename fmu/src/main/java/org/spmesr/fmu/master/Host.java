package org.spmesr.fmu.master;

import com.sun.jna.Native;
import com.sun.jna.Platform;

/**
 * Where an FMU keeps its library for one kind of computer.
 *
 * @param platform the folder under {@code binaries}; in FMI 2.0 it does not name the processor
 * @param suffix how the library's name ends
 */
record Host(String platform, String suffix) {
  static Host current() {
    int bits = 8 * Native.POINTER_SIZE;
    if (Platform.isWindows()) {
      return new Host("win" + bits, ".dll");
    }
    return Platform.isMac() ? new Host("darwin" + bits, ".dylib") : new Host("linux" + bits, ".so");
  }

  String libraryPath(String identifier) {
    return "binaries/" + platform + "/" + identifier + suffix;
  }
}
