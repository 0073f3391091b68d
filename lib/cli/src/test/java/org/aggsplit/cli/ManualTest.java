package org.aggsplit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs the Java blocks of each page, in order, as a notebook would. */
class ManualTest {
    private static final Path ROOT = Path.of("../..");
    private static final Pattern BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theJavaBlocksRun(Path page) throws IOException {
        String code = BLOCK.matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        assertEquals(List.of(), faults(code.replace("\"notebooks/", "\"../../notebooks/")));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFiles(Path page) throws IOException {
        assertEquals(
                List.of(),
                Pattern.compile("]\\((?!http)([^)#]+)")
                        .matcher(Files.readString(page))
                        .results()
                        .map(link -> page.resolveSibling(link.group(1)))
                        .filter(Files::notExists)
                        .toList());
    }

    @Test
    void aBrokenBlockIsNoticed() {
        assertEquals(3, faults("int a = missing;\nint b = 1 / 0;\nfor (").size());
    }

    private static List<String> faults(String code) {
        List<String> faults = new ArrayList<>();
        try (JShell shell = JShell.builder().executionEngine("local").build()) {
            for (String rest = code; !rest.isBlank(); ) {
                CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
                if (!next.completeness().isComplete()) {
                    return rest.strip().matches("//.*")
                            ? faults
                            : Stream.concat(faults.stream(), Stream.of("incomplete: " + rest))
                                    .toList();
                }
                for (SnippetEvent event : shell.eval(next.source())) {
                    if (event.status() != Snippet.Status.VALID || event.exception() != null) {
                        faults.add(next.source()
                                + event.exception()
                                + shell.diagnostics(event.snippet())
                                        .map(each -> each.getMessage(Locale.ROOT))
                                        .toList());
                    }
                }
                rest = next.remaining();
            }
        }
        return faults;
    }
}
