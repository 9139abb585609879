package org.spmesr.fmu.master;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.spmesr.fmu.archive.ModelDescription;
import org.spmesr.fmu.archive.ScalarVariable;
import org.spmesr.model.Parameter.Type;

/**
 * One instance of an {@link Fmu}, for one thread at a time. Values of every type are doubles, with
 * 1 for true. A call that the FMU answers with an error throws {@link FmuException}.
 */
public final class Instance implements AutoCloseable {
  private static final int CO_SIMULATION = 1;
  private static final int LAST_SUCCESSFUL_TIME = 2;

  private final Fmi2 fmi;
  private final ModelDescription description;
  private final Callbacks callbacks;
  private final Consumer<Instance> onClose;
  private final Map<Type, Values> singles = new EnumMap<>(Type.class);
  private Pointer component;

  Instance(
      Fmi2 fmi,
      ModelDescription description,
      String name,
      String resources,
      LogListener listener,
      Consumer<Instance> onClose) {
    this.fmi = fmi;
    this.description = description;
    this.onClose = onClose;
    callbacks = new Callbacks(listener);
    int visible = 0;
    int loggingOn = 1;
    component =
        fmi.fmi2Instantiate(
            name,
            CO_SIMULATION,
            description.guid(),
            resources,
            callbacks.struct(),
            visible,
            loggingOn);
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
    check(fmi.fmi2SetupExperiment(component(), 0, 0.0, startTime, 0, 0.0));
    check(fmi.fmi2EnterInitializationMode(component()));
  }

  /** Ends initialisation; steps may follow. */
  public void exitInitialization() {
    check(fmi.fmi2ExitInitializationMode(component()));
  }

  /**
   * Advances from a time by a length, both in s.
   *
   * @return {@link Status#DISCARD} if the FMU stopped on the way
   */
  public Status step(double time, double length) {
    int noEarlierStateWillBeSet = 0;
    return check(fmi.fmi2DoStep(component(), time, length, noEarlierStateWillBeSet));
  }

  /** The time at which a discarded step stopped, in s. */
  public double lastSuccessfulTime() {
    double[] value = new double[1];
    if (check(fmi.fmi2GetRealStatus(component(), LAST_SUCCESSFUL_TIME, value)) == Status.DISCARD) {
      throw callbacks.failure("the FMU does not tell its last successful time");
    }
    return value[0];
  }

  /** Ends the run. Values can still be read. */
  public void terminate() {
    check(fmi.fmi2Terminate(component()));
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
    Values one = single(variable);
    if (!one.put(0, newValue)) {
      String allowed = variable.type() == Type.INTEGER ? "a whole number" : "true or false";
      throw new IllegalArgumentException(
          variable.name() + " is " + newValue + ", but must be " + allowed);
    }
    check(one.send(fmi, component()));
  }

  /** As the other {@code get}; an unknown name is an {@link IllegalArgumentException}. */
  public double get(String name) {
    return get(variable(name));
  }

  /** One variable's value. For many, a {@link #reader} is faster. */
  public double get(ScalarVariable variable) {
    Values one = single(variable);
    check(one.fetch(fmi, component()));
    return one.get(0);
  }

  /** Prepares to read these variables again and again. */
  public Reader reader(List<ScalarVariable> variables) {
    return new Reader(variables);
  }

  /** The whole state of the instance, as the FMU serialises it. */
  public byte[] saveState() {
    PointerByReference state = new PointerByReference();
    check(fmi.fmi2GetFMUstate(component(), state));
    try {
      PointerByReference size = new PointerByReference();
      check(fmi.fmi2SerializedFMUstateSize(component(), state.getValue(), size));
      byte[] bytes = new byte[Math.toIntExact(Pointer.nativeValue(size.getValue()))];
      check(fmi.fmi2SerializeFMUstate(component(), state.getValue(), bytes, size.getValue()));
      return bytes;
    } finally {
      check(fmi.fmi2FreeFMUstate(component(), state));
    }
  }

  /** Returns to a state that {@link #saveState} gave. */
  public void restoreState(byte[] bytes) {
    PointerByReference state = new PointerByReference();
    check(fmi.fmi2DeSerializeFMUstate(component(), bytes, new Pointer(bytes.length), state));
    try {
      check(fmi.fmi2SetFMUstate(component(), state.getValue()));
    } finally {
      check(fmi.fmi2FreeFMUstate(component(), state));
    }
  }

  /** Frees the instance. Any later call on it throws {@link IllegalStateException}. */
  @Override
  public void close() {
    if (component != null) {
      fmi.fmi2FreeInstance(component);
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

  private Values single(ScalarVariable variable) {
    Values one = singles.computeIfAbsent(variable.type(), type -> new Values(type, 1));
    one.choose(0, variable);
    return one;
  }

  private ScalarVariable variable(String name) {
    return description
        .variable(name)
        .orElseThrow(() -> new IllegalArgumentException("the FMU has no variable " + name));
  }

  private Status check(int code) {
    Status status = Status.of(code);
    if (status.compareTo(Status.DISCARD) > 0) {
      throw callbacks.failure("the FMU answered " + status + " and gave no reason");
    }
    return status;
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
          Values values = new Values(type, places.length);
          for (int i = 0; i < places.length; i++) {
            values.choose(i, variables.get(places[i]));
          }
          batches.add(new Batch(values, places));
        }
      }
    }

    /** Puts each variable's value at its place in the list. */
    public void read(double[] into) {
      for (Batch batch : batches) {
        check(batch.values().fetch(fmi, component()));
        for (int i = 0; i < batch.places().length; i++) {
          into[batch.places()[i]] = batch.values().get(i);
        }
      }
    }
  }

  /** The variables of one type in a {@link Reader}, and their places in its list. */
  private record Batch(Values values, int[] places) {}
}
