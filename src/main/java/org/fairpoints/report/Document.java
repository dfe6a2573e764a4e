package org.fairpoints.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.support.Words;

/** A result laid out for reading. It holds plain text only; each renderer escapes it in its own way. */
public record Document(
        String title, Tone tone, String headline, String lead, List<Stat> stats, List<Section> sections) {
    /** Inconclusive results are shown in gray. */
    public enum Tone {
        ACT,
        STEADY,
        UNSURE
    }

    public String toneName() {
        return Words.label(tone);
    }

    public record Stat(String label, String value, String note) {}

    public record Section(
            String title, List<String> paragraphs, List<Chart> charts, List<Grid> grids, List<String> bullets) {
        static Section of(String title, String... paragraphs) {
            return new Section(
                    title,
                    Arrays.stream(paragraphs).filter(text -> !text.isEmpty()).toList(),
                    List.of(),
                    List.of(),
                    List.of());
        }

        Section with(Chart... more) {
            return new Section(
                    title,
                    paragraphs,
                    Stream.concat(charts.stream(), Arrays.stream(more)).toList(),
                    grids,
                    bullets);
        }

        Section with(Grid more) {
            return new Section(
                    title,
                    paragraphs,
                    charts,
                    Stream.concat(grids.stream(), Stream.of(more)).toList(),
                    bullets);
        }

        Section listing(List<String> items) {
            return new Section(title, paragraphs, charts, grids, items);
        }
    }
}
