package org.fairpoints.portal;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** The pages in frontend/templates, checked against these parameters when the program is built. */
@CheckedTemplate(basePath = "")
final class Templates {
    private Templates() {}

    static native TemplateInstance home(UploadForm form, Shown shown);

    static native TemplateInstance next(UploadForm form, Shown shown);

    static native TemplateInstance types(Editor editor, List<Field> fields, Shown preview, Shown shown);

    static native TemplateInstance learning(Editor editor, Field policies, List<Field> fields, Shown shown);

    static native TemplateInstance studies(String chosen, List<Field> fields, Shown shown);

    static native TemplateInstance api(List<ApiEntry> entries);

    static native TemplateInstance signIn(boolean refused);

    static native TemplateInstance failure(Shown shown);

    /** The part of a page that htmx replaces. */
    static native TemplateInstance update(Shown shown, boolean withReading);
}
