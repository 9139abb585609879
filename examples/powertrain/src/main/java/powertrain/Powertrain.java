package powertrain;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import no.ntnu.ihb.fmi4j.importer.fmi2.Fmu;

/** Drives one car on each of some FMUs, prints a table and draws a picture. */
public final class Powertrain {
  private Powertrain() {}

  public static void main(String[] args) throws IOException {
    try {
      if (args.length < 4) {
        throw new IllegalArgumentException("expected SPEEDS.csv AMBIENT_DEGC PICTURE.png FMU...");
      }
      SpeedTrace trace = new SpeedTrace(Path.of(args[0]));
      double ambient = kelvin(args[1]);
      Map<String, Trip> trips = new LinkedHashMap<>();
      for (String name : List.of(args).subList(3, args.length)) {
        Path file = Path.of(name);
        try (Fmu fmu = Fmu.from(file.toFile());
            Pack pack = new Pack(fmu, ambient)) {
          trips.put(file.getFileName().toString(), new Trip(pack, trace));
        }
      }
      print(trips);
      Picture.write(trips, Path.of(args[2]));
      System.err.println("wrote " + args[2]);
    } catch (NoSuchFileException e) {
      refuse(e.getFile() + ": no such file");
    } catch (IllegalArgumentException | FileNotFoundException e) {
      refuse(e.getMessage());
    }
  }

  private static double kelvin(String celsius) {
    if (!celsius.matches("-?\\d+(\\.\\d*)?") || Math.abs(Double.parseDouble(celsius) - 15) > 35) {
      throw new IllegalArgumentException("the ambient must be from -20 to 50 degC: " + celsius);
    }
    return 273.15 + Double.parseDouble(celsius);
  }

  private static void print(Map<String, Trip> trips) {
    List<Map<String, Double>> columns = trips.values().stream().map(Trip::results).toList();
    System.out.printf("| %-41s |", "Result");
    trips.keySet().forEach(name -> System.out.printf(" %9s |", name));
    System.out.printf("%n|%s|%s%n", "-".repeat(43), "----------:|".repeat(trips.size()));
    for (String row : columns.get(0).keySet()) {
      System.out.printf("| %-41s |", row);
      columns.forEach(column -> System.out.printf(Locale.ROOT, " %9.3f |", column.get(row)));
      System.out.println();
    }
  }

  private static void refuse(String reason) {
    System.err.println("powertrain: " + reason);
    System.exit(2);
  }
}
