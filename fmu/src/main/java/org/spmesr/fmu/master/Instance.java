package org.spmesr.fmu.master;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.spmesr.fmu.archive.ModelDescription;
import org.spmesr.fmu.archive.ScalarVariable;
import org.spmesr.fmu.master.FmiLibrary.Call;
import org.spmesr.model.Parameter.Type;

/**
 * One instance of an {@link Fmu}, for one thread at a time. Values of every type are doubles, with
 * 1 for true. A call that the FMU answers with an error throws {@link FmuException}.
 */
public final class Instance implements AutoCloseable {
  private static final int CO_SIMULATION = 1;
  private static final int LAST_SUCCESSFUL_TIME = 2;

  private final FmiLibrary library;
  private final ModelDescription description;
  private final Callbacks callbacks;
  private final Consumer<Instance> onClose;
  private final Memory reference = new Memory(Integer.BYTES);
  private final Memory value = new Memory(Double.BYTES);
  private Pointer component;

  Instance(
      FmiLibrary library,
      ModelDescription description,
      String name,
      String resources,
      LogListener listener,
      Consumer<Instance> onClose) {
    this.library = library;
    this.description = description;
    this.onClose = onClose;
    callbacks = new Callbacks(listener);
    int visible = 0;
    int loggingOn = 1;
    Object[] arguments = {
      name, CO_SIMULATION, description.guid(), resources, callbacks.struct(), visible, loggingOn
    };
    component = library.function(Call.Instantiate).invokePointer(arguments);
    if (component == null) {
      throw callbacks.failure("fmi2Instantiate failed");
    }
  }

  /** Enters and leaves initialisation, with the values that were set before. */
  public void initialize(double startTime) {
    enterInitialization(startTime);
    exitInitialization();
  }

  /** Sets up a run with no stop time and the FMU's own tolerance, and enters initialisation. */
  public void enterInitialization(double startTime) {
    call(Call.SetupExperiment, component(), 0, 0.0, startTime, 0, 0.0);
    call(Call.EnterInitializationMode, component());
  }

  /** Ends initialisation; steps may follow. */
  public void exitInitialization() {
    call(Call.ExitInitializationMode, component());
  }

  /**
   * Advances from a time by a length, both in s.
   *
   * @return {@link Status#DISCARD} if the FMU stopped on the way
   */
  public Status step(double time, double length) {
    int noEarlierStateWillBeSet = 0;
    return call(Call.DoStep, component(), time, length, noEarlierStateWillBeSet);
  }

  /** The time at which a discarded step stopped, in s. */
  public double lastSuccessfulTime() {
    if (call(Call.GetRealStatus, component(), LAST_SUCCESSFUL_TIME, value) == Status.DISCARD) {
      throw callbacks.failure("the FMU does not tell its last successful time");
    }
    return value.getDouble(0);
  }

  /** Ends the run. Values can still be read. */
  public void terminate() {
    call(Call.Terminate, component());
  }

  /** As the other {@code set}; an unknown name is an {@link IllegalArgumentException}. */
  public void set(String name, double newValue) {
    set(variable(name), newValue);
  }

  /**
   * Sets an input or a parameter.
   *
   * @throws IllegalArgumentException if the variable's type cannot hold the value
   */
  public void set(ScalarVariable variable, double newValue) {
    Type type = variable.type();
    if (type == Type.REAL) {
      value.setDouble(0, newValue);
    } else if (type == Type.INTEGER ? newValue == (int) newValue : newValue == 0 || newValue == 1) {
      value.setInt(0, (int) newValue);
    } else {
      String allowed = type == Type.INTEGER ? "a whole number" : "true or false";
      throw new IllegalArgumentException(
          variable.name() + " is " + newValue + ", but must be " + allowed);
    }
    reference.setInt(0, variable.reference());
    Call setter =
        switch (type) {
          case REAL -> Call.SetReal;
          case INTEGER -> Call.SetInteger;
          case BOOLEAN -> Call.SetBoolean;
        };
    call(setter, component(), reference, size(1), value);
  }

  /** As the other {@code get}; an unknown name is an {@link IllegalArgumentException}. */
  public double get(String name) {
    return get(variable(name));
  }

  /** One variable's value. For many, a {@link #reader} is faster. */
  public double get(ScalarVariable variable) {
    reference.setInt(0, variable.reference());
    call(getter(variable.type()), component(), reference, size(1), value);
    return variable.type() == Type.REAL ? value.getDouble(0) : value.getInt(0);
  }

  /** Prepares to read these variables again and again. */
  public Reader reader(List<ScalarVariable> variables) {
    return new Reader(variables);
  }

  /** The whole state of the instance, as the FMU serialises it. */
  public byte[] saveState() {
    PointerByReference state = new PointerByReference();
    call(Call.GetFMUstate, component(), state);
    try {
      call(Call.SerializedFMUstateSize, component(), state.getValue(), value);
      int length = Native.SIZE_T_SIZE == 8 ? Math.toIntExact(value.getLong(0)) : value.getInt(0);
      byte[] bytes = new byte[length];
      call(Call.SerializeFMUstate, component(), state.getValue(), bytes, size(length));
      return bytes;
    } finally {
      call(Call.FreeFMUstate, component(), state);
    }
  }

  /** Returns to a state that {@link #saveState} gave. */
  public void restoreState(byte[] bytes) {
    PointerByReference state = new PointerByReference();
    call(Call.DeSerializeFMUstate, component(), bytes, size(bytes.length), state);
    try {
      call(Call.SetFMUstate, component(), state.getValue());
    } finally {
      call(Call.FreeFMUstate, component(), state);
    }
  }

  /** Frees the instance. Any later call on it throws {@link IllegalStateException}. */
  @Override
  public void close() {
    if (component != null) {
      library.function(Call.FreeInstance).invokeVoid(new Object[] {component});
      Reference.reachabilityFence(callbacks);
      component = null;
      onClose.accept(this);
    }
  }

  private Pointer component() {
    if (component == null) {
      throw new IllegalStateException("the instance is closed");
    }
    return component;
  }

  private ScalarVariable variable(String name) {
    return description
        .variable(name)
        .orElseThrow(() -> new IllegalArgumentException("the FMU has no variable " + name));
  }

  private Status call(Call call, Object... arguments) {
    Status status = Status.of(library.function(call).invokeInt(arguments));
    if (status.compareTo(Status.DISCARD) > 0) {
      throw callbacks.failure("fmi2" + call + " returned " + status);
    }
    return status;
  }

  private static Call getter(Type type) {
    return switch (type) {
      case REAL -> Call.GetReal;
      case INTEGER -> Call.GetInteger;
      case BOOLEAN -> Call.GetBoolean;
    };
  }

  /** A {@code size_t} argument. */
  private static Object size(int count) {
    return Native.SIZE_T_SIZE == 8 ? (Object) (long) count : (Object) count;
  }

  /** Reads a fixed list of variables with one call to the FMU for each type among them. */
  public final class Reader {
    private final List<Batch> batches = new ArrayList<>();

    private Reader(List<ScalarVariable> variables) {
      for (Type type : Type.values()) {
        int[] places =
            IntStream.range(0, variables.size())
                .filter(i -> variables.get(i).type() == type)
                .toArray();
        if (places.length > 0) {
          Memory references = new Memory((long) Integer.BYTES * places.length);
          for (int i = 0; i < places.length; i++) {
            references.setInt((long) Integer.BYTES * i, variables.get(places[i]).reference());
          }
          batches.add(new Batch(type, places, references));
        }
      }
    }

    /** Puts each variable's value at its place in the list. */
    public void read(double[] into) {
      for (Batch batch : batches) {
        int[] places = batch.places();
        boolean real = batch.type() == Type.REAL;
        double[] reals = new double[real ? places.length : 0];
        int[] integers = new int[real ? 0 : places.length];
        Object values = real ? reals : integers;
        call(getter(batch.type()), component(), batch.references(), size(places.length), values);
        for (int i = 0; i < places.length; i++) {
          into[places[i]] = real ? reals[i] : integers[i];
        }
      }
    }
  }

  /** The variables of one type in a {@link Reader}. */
  private record Batch(Type type, int[] places, Memory references) {}
}
