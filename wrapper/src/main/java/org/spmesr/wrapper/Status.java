package org.spmesr.wrapper;

/** The codes of {@code fmi2Status}. They are plain numbers because C reads them. */
final class Status {
  static final int OK = 0;

  /** Only for messages: some importers fail a run on a call that returns it. */
  static final int WARNING = 1;

  static final int DISCARD = 2;
  static final int ERROR = 3;

  /** Not FMI's: the value can be read after {@link Slave#refresh()}. */
  static final int STALE = -1;

  private Status() {}
}
