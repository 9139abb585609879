package org.spmesr.fmu.build;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.teavm.model.Instruction;
import org.teavm.model.MethodReference;
import org.teavm.model.instructions.CloneArrayInstruction;
import org.teavm.model.instructions.ConstructArrayInstruction;
import org.teavm.model.instructions.ConstructInstruction;
import org.teavm.model.instructions.ConstructMultiArrayInstruction;
import org.teavm.model.instructions.InitClassInstruction;
import org.teavm.model.instructions.PutFieldInstruction;

/**
 * The methods that run without the lock: all that the allocation-free entry points can reach. Code
 * that can only end in a {@code throw} does not count, since the slave checks arguments first.
 */
final class StepPath {
  private final CallGraph graph;

  /** Each method, and the one through which it was first reached. */
  private final Map<MethodReference, MethodReference> callers = new LinkedHashMap<>();

  private final Set<String> classesInUse = new LinkedHashSet<>();

  /**
   * Finds the methods.
   *
   * @throws IllegalStateException if one of them is not safe without the lock
   */
  StepPath(CallGraph graph, List<MethodReference> entries) {
    this.graph = graph;
    entries.forEach(entry -> add(entry, null));
  }

  boolean contains(MethodReference method) {
    return callers.containsKey(method);
  }

  private void add(MethodReference method, MethodReference caller) {
    if (contains(method)) {
      return;
    }
    callers.put(method, caller);
    for (Instruction instruction : graph.instructionsOf(method)) {
      String fault = faultOf(instruction);
      if (fault != null) {
        throw new IllegalStateException(describe(method, instruction, fault));
      }
      if (instruction instanceof InitClassInstruction check) {
        classesInUse.add(check.getClassName());
      }
      graph.targetsOf(instruction).forEach(target -> add(target, method));
    }
  }

  private static String faultOf(Instruction instruction) {
    if (instruction instanceof ConstructInstruction
        || instruction instanceof ConstructArrayInstruction
        || instruction instanceof ConstructMultiArrayInstruction
        || instruction instanceof CloneArrayInstruction) {
      return "allocates";
    }
    if (instruction instanceof PutFieldInstruction put && put.getInstance() == null) {
      return "writes a static field";
    }
    return instruction.getBasicBlock().getTryCatchBlocks().isEmpty() ? null : "catches exceptions";
  }

  private String describe(MethodReference method, Instruction instruction, String fault) {
    StringBuilder text = new StringBuilder("a step, set or get ").append(fault);
    text.append(" at ").append(instruction.getLocation());
    for (MethodReference link = method; link != null; link = callers.get(link)) {
      text.append("\n  in ").append(link.getClassName()).append('.').append(link.getName());
    }
    return text.toString();
  }

  /** Takes out a method's checks for the {@link #classesToInitialise()}. */
  void removeClassChecks(MethodReference method) {
    graph.instructionsOf(method).stream()
        .filter(InitClassInstruction.class::isInstance)
        .forEach(Instruction::delete);
  }

  /**
   * The classes to initialise at the start in place of those checks. Each comes after those that
   * its initialiser uses, as that may call these methods too.
   */
  List<String> classesToInitialise() {
    List<String> order = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    classesInUse.forEach(name -> addInOrder(name, seen, order));
    return order;
  }

  private void addInOrder(String className, Set<String> seen, List<String> order) {
    if (seen.add(className)) {
      Set<String> used = new LinkedHashSet<>();
      findClasses(new MethodReference(className, Translation.INITIALISER), new HashSet<>(), used);
      used.forEach(name -> addInOrder(name, seen, order));
      order.add(className);
    }
  }

  private void findClasses(MethodReference method, Set<MethodReference> seen, Set<String> used) {
    if (seen.add(method)) {
      for (Instruction instruction : graph.instructionsOf(method)) {
        if (instruction instanceof InitClassInstruction check) {
          used.add(check.getClassName());
        }
        graph.targetsOf(instruction).forEach(target -> findClasses(target, seen, used));
      }
    }
  }
}
