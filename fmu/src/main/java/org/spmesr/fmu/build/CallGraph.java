package org.spmesr.fmu.build;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHierarchy;
import org.teavm.model.ClassReader;
import org.teavm.model.ElementModifier;
import org.teavm.model.Instruction;
import org.teavm.model.ListableClassReaderSource;
import org.teavm.model.MethodReader;
import org.teavm.model.MethodReference;
import org.teavm.model.Program;
import org.teavm.model.instructions.ExitInstruction;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.util.TransitionExtractor;

/** What the methods of a linked program do and call, on the paths by which they can return. */
final class CallGraph {
  private final ListableClassReaderSource classes;
  private final ClassHierarchy hierarchy;

  CallGraph(ListableClassReaderSource classes) {
    this.classes = classes;
    this.hierarchy = new ClassHierarchy(classes);
  }

  /** The method's code, or null if it has none in Java. */
  Program programOf(MethodReference method) {
    MethodReader reader = classes.resolve(method);
    // runtime.h has its own, which allocates nothing.
    boolean replaced =
        method.getClassName().equals("java.lang.System") && method.getName().equals("arraycopy");
    return reader == null || replaced ? null : (Program) reader.getProgram();
  }

  /** A method's instructions, without those that can only lead to a {@code throw}. */
  List<Instruction> instructionsOf(MethodReference method) {
    Program program = programOf(method);
    List<Instruction> instructions = new ArrayList<>();
    if (program != null) {
      boolean[] returns = blocksThatCanReturn(program);
      for (BasicBlock block : program.getBasicBlocks()) {
        if (returns[block.getIndex()]) {
          block.forEach(instructions::add);
        }
      }
    }
    return instructions;
  }

  /** The methods that an instruction may call. */
  Set<MethodReference> targetsOf(Instruction instruction) {
    Set<MethodReference> targets = new LinkedHashSet<>();
    if (instruction instanceof InvokeInstruction call) {
      MethodReference method = call.getMethod();
      if (call.getType() == InvocationType.SPECIAL) {
        addImplementation(targets, method);
      } else {
        for (String name : classes.getClassNames()) {
          ClassReader type = classes.get(name);
          if (!type.hasModifier(ElementModifier.ABSTRACT)
              && hierarchy.isSuperType(method.getClassName(), name, false)) {
            addImplementation(targets, new MethodReference(name, method.getDescriptor()));
          }
        }
      }
    }
    return targets;
  }

  private void addImplementation(Set<MethodReference> targets, MethodReference method) {
    MethodReader found = classes.resolveImplementation(method);
    if (found != null) {
      targets.add(found.getReference());
    }
  }

  private static boolean[] blocksThatCanReturn(Program program) {
    boolean[] returns = new boolean[program.basicBlockCount()];
    for (boolean changed = true; changed; ) {
      changed = false;
      for (BasicBlock block : program.getBasicBlocks()) {
        if (!returns[block.getIndex()] && leadsTo(block, returns)) {
          returns[block.getIndex()] = true;
          changed = true;
        }
      }
    }
    return returns;
  }

  private static boolean leadsTo(BasicBlock block, boolean[] returns) {
    Instruction last = block.getLastInstruction();
    if (last == null) {
      return false;
    }
    TransitionExtractor transitions = new TransitionExtractor();
    last.acceptVisitor(transitions);
    boolean leads = last instanceof ExitInstruction;
    for (BasicBlock next : transitions.getTargets()) {
      leads |= returns[next.getIndex()];
    }
    return leads
        || block.getTryCatchBlocks().stream().anyMatch(c -> returns[c.getHandler().getIndex()]);
  }
}
