package org.fairpoints.app.portal;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.quarkus.qute.TemplateGlobal;
import java.util.List;
import java.util.Map;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.scenarios.ScenarioFiles;
import org.fairpoints.api.scenarios.StatedScenario;
import org.fairpoints.app.server.Form;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.support.Call;

/** The buttons and links that change a form. Each arrives as one more field, which is used up here. */
final class Edits {
    /** What the links to the samples fill in, as a query. */
    @TemplateGlobal(name = "sampleFigures")
    static final String SAMPLE_FIGURES = "margin=70%25&rewardValue=2.80&currency=%E2%82%AC";

    private final Workspace workspace;
    private final Form form;
    private final Call call;

    Edits(Workspace workspace, Call call) {
        this.workspace = workspace;
        this.form = workspace.form();
        this.call = call;
    }

    /** A refusal leaves the form as it was. Warnings go to the call. */
    void apply() {
        if (!form.files("file").isEmpty() && !form.take("sample").orElse("").isEmpty()) {
            // Without the script, a sample's figures come back beside the user's own file.
            Map<String, List<String>> figures = new QueryStringDecoder(SAMPLE_FIGURES, false).parameters();
            figures.forEach((name, values) -> form.removeIf(name::equals, values::contains));
        }
        form.take("changed").ifPresent(this::forget);
        form.take("answer")
                .map(answer -> answer.split("=", 2))
                .filter(answer -> answer.length == 2)
                .ifPresent(answer -> answer(answer[0], answer[1]));
        form.take("addDesign").ifPresent(workspace.designs()::add);
        form.take("removeDesign").ifPresent(workspace.designs()::remove);
        if (workspace.page() == Page.STUDIES) {
            form.setIfBlank("name", "pof");
        }
        if (workspace.input() == Workspace.Input.TYPES) {
            editTypes(workspace.editor());
        }
    }

    /** A plan was for the log and the offers of that time, and columns were chosen for that log. */
    private void forget(String changedFile) {
        form.removeIf(
                name -> Workspace.PLAN.contains(name)
                        || name.equals("planAnother")
                        || (changedFile.equals("file") && ColumnControls.OPTIONS.contains(name)),
                value -> true);
    }

    /** Sets an option from the answer to a question. The two that are lists keep their earlier entries. */
    private void answer(String option, String value) {
        boolean adds = option.matches("where|skipRules") && !form.text(option).isEmpty();
        form.set(option, List.of(adds ? form.text(option) + "," + value : value));
    }

    private void editTypes(TypesEditor editor) {
        boolean learns = workspace.page() == Page.LEARNING;
        if (learns) {
            form.setIfBlank("policy", Workspace.LEARNING.toArray(String[]::new));
        }
        if (editor.isEmpty()) {
            editor.showExample(learns && form.text("scenario").isEmpty());
        }
        form.take("addType").ifPresent(unused -> editor.add());
        form.take("removeType").ifPresent(editor::remove);
        form.take("describe").ifPresent(terms -> editor.convert(terms.equals("plain"), call));
        form.take("scenario")
                .ifPresent(json ->
                        editor.open(StatedScenario.of(Json.parse(json, "the scenario")), /* keepsShop= */ false, call));
        for (Source file : form.files("import")) {
            StatedScenario imported = ScenarioFiles.read(file.called("the file"), TextOptions.DETECTED, call);
            editor.open(imported, /* keepsShop= */ true, call);
        }
    }
}
