package org.fairpoints.app.portal;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** The pages in frontend/templates, checked against these parameters when the program is built. */
@CheckedTemplate(basePath = "")
final class Templates {
    private Templates() {}

    static native TemplateInstance page(Pages.Frame frame, Workspace workspace, PageResult shown);

    /** The two parts of a page that the script replaces. */
    static native TemplateInstance form(Pages.Frame frame, Workspace workspace, PageResult shown);

    static native TemplateInstance result(PageResult shown, String memo);

    static native TemplateInstance followUp(PageResult.FollowUp next);

    static native TemplateInstance api(Pages.Frame frame, String address, List<ApiEntry> entries);

    static native TemplateInstance signIn(boolean refused, String next);

    static native TemplateInstance failure(Pages.Frame frame, PageResult shown);
}
