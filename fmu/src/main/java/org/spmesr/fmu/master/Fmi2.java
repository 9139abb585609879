package org.spmesr.fmu.master;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;

/**
 * The functions of FMI 2.0 that this master calls. A {@code size_t} is passed as a {@link Pointer},
 * which has its width on every platform.
 */
interface Fmi2 {
  Pointer fmi2Instantiate(
      String name,
      int type,
      String guid,
      String resources,
      Pointer callbacks,
      int visible,
      int loggingOn);

  void fmi2FreeInstance(Pointer c);

  int fmi2SetupExperiment(
      Pointer c, int hasTolerance, double tolerance, double start, int hasStop, double stop);

  int fmi2EnterInitializationMode(Pointer c);

  int fmi2ExitInitializationMode(Pointer c);

  int fmi2Terminate(Pointer c);

  int fmi2GetReal(Pointer c, Pointer references, Pointer count, Pointer values);

  int fmi2GetInteger(Pointer c, Pointer references, Pointer count, Pointer values);

  int fmi2GetBoolean(Pointer c, Pointer references, Pointer count, Pointer values);

  int fmi2SetReal(Pointer c, Pointer references, Pointer count, Pointer values);

  int fmi2SetInteger(Pointer c, Pointer references, Pointer count, Pointer values);

  int fmi2SetBoolean(Pointer c, Pointer references, Pointer count, Pointer values);

  int fmi2DoStep(Pointer c, double time, double length, int noEarlierStateWillBeSet);

  int fmi2GetRealStatus(Pointer c, int kind, double[] value);

  int fmi2GetFMUstate(Pointer c, PointerByReference state);

  int fmi2SetFMUstate(Pointer c, Pointer state);

  int fmi2FreeFMUstate(Pointer c, PointerByReference state);

  int fmi2SerializedFMUstateSize(Pointer c, Pointer state, PointerByReference size);

  int fmi2SerializeFMUstate(Pointer c, Pointer state, byte[] bytes, Pointer size);

  int fmi2DeSerializeFMUstate(Pointer c, byte[] bytes, Pointer size, PointerByReference state);
}
