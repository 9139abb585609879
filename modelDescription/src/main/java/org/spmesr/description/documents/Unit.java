package org.spmesr.description.documents;

/** The units that the variables use, each with the attributes of its FMI {@code BaseUnit}. */
enum Unit {
  ONE("1", ""),
  AMPERE("A", "A=1"),
  AMPERE_HOUR("A.h", "s=1 A=1 factor=3600"),
  VOLT("V", "kg=1 m=2 s=-3 A=-1"),
  WATT("W", "kg=1 m=2 s=-3"),
  OHM("Ohm", "kg=1 m=2 s=-3 A=-2"),
  KELVIN("K", "K=1"),
  MOLE("mol", "mol=1"),
  METRE("m", "m=1"),
  AREA("m2", "m=2"),
  SPEED("m/s", "m=1 s=-1"),
  DIFFUSIVITY("m2/s", "m=2 s=-1"),
  CONDUCTIVITY("S/m", "kg=-1 m=-3 s=3 A=2"),
  CONCENTRATION("mol/m3", "m=-3 mol=1"),
  MOLAR_VOLUME("m3/mol", "m=3 mol=-1"),
  MOLAR_ENERGY("J/mol", "kg=1 m=2 s=-2 mol=-1"),
  /** FMI has whole exponents only, so this one is defined by its name alone. */
  RATE_CONSTANT("A.m2.5/mol1.5", null);

  private final String symbol;
  private final String base;

  Unit(String symbol, String base) {
    this.symbol = symbol;
    this.base = base;
  }

  static Unit named(String symbol) {
    for (Unit unit : values()) {
      if (unit.symbol.equals(symbol)) {
        return unit;
      }
    }
    throw new IllegalArgumentException("the unit " + symbol + " has no definition");
  }

  String symbol() {
    return symbol;
  }

  boolean hasBase() {
    return base != null;
  }

  /** Names and values in turn. */
  String[] baseAttributes() {
    return base.isEmpty() ? new String[0] : base.split("[ =]");
  }
}
