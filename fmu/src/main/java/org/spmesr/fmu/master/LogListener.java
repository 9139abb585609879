package org.spmesr.fmu.master;

/** Receives an instance's log messages, on the thread of the call that caused them. */
@FunctionalInterface
public interface LogListener {
  /** Drops the messages. An {@link FmuException} still carries its cause. */
  LogListener SILENT = (status, category, message) -> {};

  /** One message, as plain text. */
  void log(Status status, String category, String message);
}
