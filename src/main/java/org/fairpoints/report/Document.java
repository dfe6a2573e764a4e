package org.fairpoints.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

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

    /** A value between two ends, which the text beside it also gives. */
    public record Gauge(double value, double low, double high, String lowLabel, String highLabel) {}

    public record Section(
            String title,
            List<String> paragraphs,
            List<Chart> charts,
            List<Grid> grids,
            List<String> bullets,
            @Nullable Gauge gauge) {
        static Section of(String title, String... paragraphs) {
            return new Section(
                    title,
                    Arrays.stream(paragraphs).filter(text -> !text.isEmpty()).toList(),
                    List.of(),
                    List.of(),
                    List.of(),
                    null);
        }

        Section with(Chart... more) {
            return new Section(
                    title,
                    paragraphs,
                    Stream.concat(charts.stream(), Arrays.stream(more)).toList(),
                    grids,
                    bullets,
                    gauge);
        }

        Section with(Grid more) {
            return new Section(
                    title,
                    paragraphs,
                    charts,
                    Stream.concat(grids.stream(), Stream.of(more)).toList(),
                    bullets,
                    gauge);
        }

        Section listing(List<String> items) {
            return new Section(title, paragraphs, charts, grids, items, gauge);
        }

        Section with(@Nullable Gauge newGauge) {
            return new Section(title, paragraphs, charts, grids, bullets, newGauge);
        }
    }
}
