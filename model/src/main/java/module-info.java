/** A physics-based lithium-ion cell that ages. Start at {@link org.spmesr.model.Cell}. */
module org.spmesr.model {
  exports org.spmesr.model;
  exports org.spmesr.model.cycling;
}
