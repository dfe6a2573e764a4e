package org.fairpoints.app.portal;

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
    /** What the samples' links fill in. */
    private static final Map<String, String> SAMPLE_FIGURES =
            Map.of("margin", "70%", "rewardValue", "2.80", "currency", "€");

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
        if (!form.files("file").isEmpty()) {
            // Without the script, a sample's figures come back beside the user's own file.
            form.take("sample")
                    .filter(sample -> !sample.isEmpty())
                    .ifPresent(sample ->
                            SAMPLE_FIGURES.forEach((name, value) -> form.removeIf(name::equals, value::equals)));
        }
        form.take("changed").ifPresent(this::forget);
        form.take("answer")
                .map(answer -> answer.split("=", 2))
                .filter(answer -> answer.length == 2)
                .ifPresent(answer -> answer(answer[0], answer[1]));
        form.take("addDesign").ifPresent(workspace.designs()::add);
        form.take("removeDesign").ifPresent(workspace.designs()::remove);
        if (workspace.page() == Page.STUDIES) {
            form.withDefault("name", "pof");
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

    /** Conditions and rules add to those before. */
    private void answer(String option, String value) {
        boolean adds = option.matches("where|skipRules") && !form.text(option).isEmpty();
        form.set(option, List.of(adds ? form.text(option) + "," + value : value));
    }

    private void editTypes(TypesEditor editor) {
        boolean learns = workspace.page() == Page.LEARNING;
        if (learns) {
            form.withDefault("policy", Workspace.LEARNING.toArray(String[]::new));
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
            editor.open(
                    ScenarioFiles.read(file.called("the file"), TextOptions.DETECTED, call),
                    /* keepsShop= */ true,
                    call);
        }
    }
}
