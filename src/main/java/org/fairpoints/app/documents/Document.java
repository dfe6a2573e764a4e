package org.fairpoints.app.documents;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** A result laid out for reading. It holds plain text only; each renderer escapes it in its own way. */
public record Document(
        String title,
        Tone tone,
        String headline,
        String lead,
        List<Stat> stats,
        @Nullable Bars picture,
        List<String> risks,
        List<Section> sections,
        List<Section> figures,
        List<Group> details) {
    /** One that shows all that it has. Advice has a first screen, with a picture and its risks, then {@code figures} that a page shows and a terminal leaves for the full report, and folds its {@code details} away. */
    Document(String title, Tone tone, String headline, String lead, List<Stat> stats, List<Section> sections) {
        this(title, tone, headline, lead, stats, null, List.of(), sections, List.of(), List.of());
    }

    /** Inconclusive results are shown in gray. */
    public enum Tone {
        ACT,
        STEADY,
        UNSURE
    }

    public String toneName() {
        return Words.label(tone);
    }

    /** The sections that answer one question. */
    public record Group(String question, List<Section> sections) {}

    public record Stat(String label, String value, String note) {}

    /** A value between two ends, which the text beside it also gives. */
    public record Gauge(double value, double low, double high, String lowLabel, String highLabel) {}

    public record Section(
            String title,
            List<String> paragraphs,
            List<Bars> pictures,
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
                    List.of(),
                    null);
        }

        private static <T> List<T> joined(List<T> some, List<T> more) {
            return Stream.concat(some.stream(), more.stream()).toList();
        }

        Section with(Bars more) {
            return new Section(title, paragraphs, joined(pictures, List.of(more)), charts, grids, bullets, gauge);
        }

        Section with(Chart... more) {
            return new Section(title, paragraphs, pictures, joined(charts, List.of(more)), grids, bullets, gauge);
        }

        Section with(Grid more) {
            return new Section(title, paragraphs, pictures, charts, joined(grids, List.of(more)), bullets, gauge);
        }

        Section with(@Nullable Gauge newGauge) {
            return new Section(title, paragraphs, pictures, charts, grids, bullets, newGauge);
        }

        Section listing(List<String> items) {
            return new Section(title, paragraphs, pictures, charts, grids, items, gauge);
        }
    }
}
