package org.fairpoints.app.portal;

import java.util.List;

/** Some controls under one heading. A folded group opens by itself once one is filled in, so that nothing hidden is in force. */
public record FieldGroup(String legend, boolean folded, List<Field> fields) {
    public boolean anyFilled() {
        return fields.stream().anyMatch(Field::isFilled);
    }
}
