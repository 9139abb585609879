package benchmarks;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Control;
import org.spmesr.model.Output;
import org.spmesr.model.Parameter;

/** A step of the Java model and a reading of its voltage, under a demand like step_bench's. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class StepBenchmark {
  /** A new cell now and then keeps ageing out of the figure, however fast the steps are. */
  private static final int STEPS_PER_CELL = 1 << 17;

  @Param("0")
  public int modelType;

  @Param("1")
  public double step;

  private final double[] currents = new double[4096];
  private CellParameters parameters;
  private Cell cell;
  private int steps;

  @Setup
  public void prepare() {
    parameters =
        CellParameters.defaults()
            .with(Parameter.MODEL_TYPE, modelType)
            .with(Parameter.INITIAL_SOC, 0.6);
    Random random = new Random(1);
    int half = currents.length / 2;
    for (int i = 0; i < half; i++) {
      currents[i] = 3.5 * Math.sin(2 * Math.PI * i / 64) + random.nextDouble(-1.5, 1.5);
      currents[half + i] = -currents[i];
    }
  }

  @Benchmark
  public double stepAndGet() {
    if (steps % STEPS_PER_CELL == 0) {
      cell = new Cell(parameters);
      steps = 0;
    }
    cell.advance(Control.CURRENT, currents[steps++ % currents.length], 298.15, step);
    return cell.get(Output.VOLTAGE);
  }
}
