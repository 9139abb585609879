package powertrain;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The speed that the driver wants, over and over. */
final class SpeedTrace {
  private final TreeMap<Double, Double> speeds = new TreeMap<>();

  /** Reads a heading, then rows of time in s and speed in m/s, or km/h or mph if it says so. */
  SpeedTrace(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
    String heading = lines.isEmpty() ? "" : lines.get(0).toLowerCase(Locale.ROOT);
    double unit =
        heading.matches(".*(km/?h|kph).*") ? 1 / 3.6 : heading.contains("mph") ? 0.44704 : 1;
    for (int i = 1; i < lines.size(); i++) {
      if (!lines.get(i).isBlank()) {
        add(lines.get(i).split(","), unit, file + ", line " + (i + 1) + ": ");
      }
    }
    if (speeds.size() < 2 || speeds.values().stream().allMatch(speed -> speed == 0)) {
      throw new IllegalArgumentException(file + ": needs two rows or more, and a speed above 0");
    }
  }

  private void add(String[] cells, double unit, String where) {
    double time;
    double speed;
    try {
      time = Double.parseDouble(cells[0]);
      speed = unit * Double.parseDouble(cells[1]);
    } catch (NumberFormatException | ArrayIndexOutOfBoundsException e) {
      throw new IllegalArgumentException(where + "expected a time, a comma and a speed", e);
    }
    if (!Double.isFinite(time) || !speeds.isEmpty() && time <= speeds.lastKey()) {
      throw new IllegalArgumentException(where + "the time must rise");
    }
    if (!(speed >= 0 && speed <= 70)) {
      throw new IllegalArgumentException(
          where + "the speed must be from 0 to 70 m/s; for km/h or mph, say so in the heading");
    }
    speeds.put(time, speed);
  }

  /** In m/s, at a time in s since the start. */
  double at(double time) {
    double within = speeds.firstKey() + time % (speeds.lastKey() - speeds.firstKey());
    Map.Entry<Double, Double> before = speeds.floorEntry(within);
    Map.Entry<Double, Double> after = speeds.higherEntry(within);
    if (after == null) {
      return before.getValue();
    }
    double share = (within - before.getKey()) / (after.getKey() - before.getKey());
    return before.getValue() + share * (after.getValue() - before.getValue());
  }
}
