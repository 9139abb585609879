package org.spmesr.fmu.master;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;

/** The pattern of which {@link FmiLibrary} binds one copy to each library. */
final class Fmi2Natives implements Fmi2 {
  @Override
  public native Pointer fmi2Instantiate(
      String name,
      int type,
      String guid,
      String resources,
      Pointer callbacks,
      int visible,
      int loggingOn);

  @Override
  public native void fmi2FreeInstance(Pointer c);

  @Override
  public native int fmi2SetupExperiment(
      Pointer c, int hasTolerance, double tolerance, double start, int hasStop, double stop);

  @Override
  public native int fmi2EnterInitializationMode(Pointer c);

  @Override
  public native int fmi2ExitInitializationMode(Pointer c);

  @Override
  public native int fmi2Terminate(Pointer c);

  @Override
  public native int fmi2GetReal(Pointer c, Pointer references, Pointer count, Pointer values);

  @Override
  public native int fmi2GetInteger(Pointer c, Pointer references, Pointer count, Pointer values);

  @Override
  public native int fmi2GetBoolean(Pointer c, Pointer references, Pointer count, Pointer values);

  @Override
  public native int fmi2SetReal(Pointer c, Pointer references, Pointer count, Pointer values);

  @Override
  public native int fmi2SetInteger(Pointer c, Pointer references, Pointer count, Pointer values);

  @Override
  public native int fmi2SetBoolean(Pointer c, Pointer references, Pointer count, Pointer values);

  @Override
  public native int fmi2DoStep(Pointer c, double time, double length, int noEarlierStateWillBeSet);

  @Override
  public native int fmi2GetRealStatus(Pointer c, int kind, double[] value);

  @Override
  public native int fmi2GetFMUstate(Pointer c, PointerByReference state);

  @Override
  public native int fmi2SetFMUstate(Pointer c, Pointer state);

  @Override
  public native int fmi2FreeFMUstate(Pointer c, PointerByReference state);

  @Override
  public native int fmi2SerializedFMUstateSize(Pointer c, Pointer state, PointerByReference size);

  @Override
  public native int fmi2SerializeFMUstate(Pointer c, Pointer state, byte[] bytes, Pointer size);

  @Override
  public native int fmi2DeSerializeFMUstate(
      Pointer c, byte[] bytes, Pointer size, PointerByReference state);
}
