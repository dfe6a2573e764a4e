package org.fairpoints.app.documents;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.fairpoints.app.documents.Document.Section;
import org.fairpoints.inference.estimation.Fit;
import org.jspecify.annotations.Nullable;

/** Collects a report's further sections under the questions that they answer. */
final class Details {
    /** In the order in which they are shown. */
    enum Question {
        WHY("Why this advice?"),
        REWARDS("Who gets the rewards, and what do they cost?"),
        CUSTOMERS("How do your customers behave?"),
        READING("Was the file read rightly?");

        private final String text;

        Question(String text) {
            this.text = text;
        }
    }

    private final Map<Question, List<Section>> sections = new EnumMap<>(Question.class);

    /** Every report has its reasoning. One on a log also shows how that was read and how well the model fits it. */
    Details(String summary, @Nullable Fit fit) {
        add(Question.WHY, Section.of("The reasoning in full", summary));
        if (fit != null) {
            add(Question.READING, LogSections.reading(fit.data(), fit.program()));
            if (!fit.byDistance().isEmpty()) {
                add(Question.CUSTOMERS, LogSections.evidence(fit));
            }
        }
    }

    void add(Question question, Section section) {
        sections.computeIfAbsent(question, unused -> new ArrayList<>()).add(section);
    }

    List<Document.Group> groups() {
        return sections.entrySet().stream()
                .map(group -> new Document.Group(group.getKey().text, group.getValue()))
                .toList();
    }
}
