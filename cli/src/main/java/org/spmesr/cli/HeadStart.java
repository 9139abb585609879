package org.spmesr.cli;

import com.sun.jna.Native;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.UUID;
import org.spmesr.fmu.archive.FmuArchive;
import org.spmesr.fmu.engine.NativeTwin;

/**
 * Loads on a second core what a command will need once its flags and files are read. The command
 * does not depend on it: it asks for the same things, and waits for any that are under way.
 */
final class HeadStart extends Thread {
  private final String[] args;

  HeadStart(String[] args) {
    super("spmesr-head-start");
    this.args = args.clone();
  }

  @Override
  public void run() {
    String command = args.length == 0 ? "" : args[0];
    try {
      if (command.equals("cycle")) {
        NativeTwin.isAvailable();
      } else if (command.equals("simulate")) {
        // Naming an output file or a temporary folder starts the same generator.
        UUID.randomUUID();
        if (!namesAnFmu()) {
          FmuArchive.builtIn();
        }
        MethodHandles.lookup().ensureInitialized(Native.class);
      }
    } catch (IOException | IllegalAccessException | LinkageError | OutOfMemoryError e) {
      // The command meets the same failure if it matters, and reports it.
      return;
    }
  }

  private boolean namesAnFmu() {
    for (String word : args) {
      if (word.startsWith("--fmu")) {
        return true;
      }
    }
    return false;
  }
}
