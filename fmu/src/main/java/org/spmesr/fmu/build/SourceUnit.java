package org.spmesr.fmu.build;

import static java.util.Comparator.comparing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spmesr.fmu.build.Definition.Kind;

/**
 * Joins the C layer and the translated Java into one C file. It takes only the definitions that the
 * C layer can reach, and makes them static, so that two FMUs can be linked together.
 */
final class SourceUnit {
  private static final String TRANSLATED = "#include \"translated.c\"\n";
  private static final Pattern INCLUDE = Pattern.compile("#include \"(?!translated|fmi2)(.*)\"\n");
  private static final Pattern MACRO = Pattern.compile("#define (\\w+)");
  private static final Pattern ELEMENT = Pattern.compile("TEAVM_ARRAY_AT\\(.*");
  private static final Pattern CATCH = Pattern.compile("// CATCH (\\S+)\n *case \\d+: \\{");

  private final Translation translation;
  private final String strings;
  private final Map<String, Definition> available = new HashMap<>();

  /** Each type comes after those that it uses. */
  private final Map<String, Definition> used = new LinkedHashMap<>();

  private final Set<String> visited = new HashSet<>();

  private SourceUnit(Translation translation) {
    this.translation = translation;
    Map<String, String> files = translation.files();
    files.forEach(this::read);
    strings = Literals.pool(files.get("strings.c"));
  }

  /** The text of a C file, with all that it includes from its folder. */
  static String assemble(Path unit, Translation translation) {
    String layer = withIncludes(unit.getParent(), unit.getFileName().toString());
    return layer.replace(TRANSLATED, new SourceUnit(translation).reachableFrom(layer));
  }

  private static String withIncludes(Path folder, String name) {
    try {
      return INCLUDE
          .matcher(Files.readString(folder.resolve(name)))
          .replaceAll(line -> Matcher.quoteReplacement(withIncludes(folder, line.group(1)) + "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void read(String path, String file) {
    if (path.contains("/")) {
      Definition.parse(path, adapt(file)).forEach(found -> available.put(found.name(), found));
    }
  }

  /** Rewrites what macros alone cannot fit to runtime.h. */
  private String adapt(String file) {
    String typed =
        ELEMENT
            .matcher(Literals.withArrays(file))
            .replaceAll(line -> line.group().replace(", void*, ", ", reference, "));
    return CATCH
        .matcher(typed)
        .replaceAll(
            clause ->
                clause.group(1).equals("any")
                    ? "{"
                    : "if (JAVA_CAUGHT(" + translation.variableOf(clause.group(1)) + ")) {")
        .replace("char16_t", "JavaChar")
        .replace("teavm_local_", "v")
        .replace("teavm_this_", "self")
        .replace("teavm_label_", "label")
        .replaceAll("INT32_C\\((\\d+)\\)", "$1")
        .replace("    ", " ");
  }

  private String reachableFrom(String layer) {
    MACRO.matcher(layer).results().forEach(macro -> visited.add(macro.group(1)));
    Definition.identifiersIn(layer).forEach(this::use);
    List<String> initialisers =
        translation.initialisers().stream().filter(available::containsKey).toList();
    initialisers.forEach(this::use);

    Map<String, String> hints = translation.hints();
    DirectCalls calls = new DirectCalls(used.values());
    StringBuilder declarations = new StringBuilder();
    StringBuilder definitions = new StringBuilder();
    for (Definition definition :
        used.values().stream().sorted(comparing(Definition::kind)).toList()) {
      if (definition.kind() == Kind.TYPE) {
        declarations.append(definition.text());
        continue;
      }
      String storage = "static " + hints.getOrDefault(definition.name(), "");
      declarations.append(storage).append(definition.head()).append(";\n");
      definitions.append(storage).append(calls.rewrite(leavingHandlers(definition.text())));
    }
    definitions.append("static void *const java_static_fields[] = {\n");
    used.values().stream()
        .filter(Definition::isRoot)
        .forEach(root -> definitions.append(" &").append(root.name()).append(",\n"));
    definitions.append("};\nstatic void java_initialise_classes(void) {\n");
    initialisers.forEach(name -> definitions.append(' ').append(name).append("();\n"));
    return "/* Translated from Java by TeaVM. */\nBEGIN_TRANSLATED\n"
        + Literals.inShortLines(strings + declarations + calls.macros() + definitions)
        + "}\nEND_TRANSLATED\n\n";
  }

  private void use(String name) {
    Definition definition = available.get(name);
    if (definition != null && visited.add(name)) {
      Definition.identifiersIn(definition.text()).forEach(this::use);
      used.put(name, definition);
    }
  }

  /** TeaVM returns from inside a try block without taking its handler off the chain. */
  private static String leavingHandlers(String function) {
    if (!function.contains("TEAVM_TRY")) {
      return function;
    }
    return function
        .replaceFirst("\\{\n", "{\n Handler *const outer = handler;\n")
        .replaceAll("(?m)^( *)return\\b", "$1handler = outer;\n$1return");
  }
}
