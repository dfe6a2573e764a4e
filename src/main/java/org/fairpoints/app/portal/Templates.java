package org.fairpoints.app.portal;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** The pages in frontend/templates, checked against these parameters when the program is built. */
@CheckedTemplate(basePath = "")
final class Templates {
    private Templates() {}

    static native TemplateInstance home(UploadForm form, PageResult shown);

    static native TemplateInstance next(UploadForm form, PageResult shown);

    static native TemplateInstance trial(UploadForm form, PageResult shown);

    static native TemplateInstance types(Editor editor, List<Field> fields, PageResult preview, PageResult shown);

    static native TemplateInstance learning(Editor editor, Field policies, List<Field> fields, PageResult shown);

    static native TemplateInstance studies(String chosen, List<Field> fields, PageResult shown);

    static native TemplateInstance api(List<ApiEntry> entries);

    static native TemplateInstance signIn(boolean refused, String next);

    static native TemplateInstance failure(PageResult shown);

    static native TemplateInstance followUp(FollowUp next);

    /** The part of a page that htmx replaces. */
    static native TemplateInstance update(PageResult shown, boolean withReading);
}
