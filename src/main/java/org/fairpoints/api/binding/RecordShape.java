package org.fairpoints.api.binding;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fairpoints.support.Doc;
import org.jspecify.annotations.Nullable;

/** What reflection says of a request record. It is kept, since reflection is slow in a native image. */
record RecordShape(Constructor<?> constructor, List<Part> parts) {
    private static final Map<Class<?>, RecordShape> KNOWN = new ConcurrentHashMap<>();

    /** A component: an option, or without one a group of options. */
    record Part(Class<?> type, @Nullable Option option) {}

    static RecordShape of(Class<?> request) {
        return KNOWN.computeIfAbsent(request, RecordShape::read);
    }

    private static RecordShape read(Class<?> request) {
        RecordComponent[] components = request.getRecordComponents();
        List<Part> parts = Arrays.stream(components)
                .map(component -> new Part(
                        component.getType(), component.isAnnotationPresent(Doc.class) ? Option.of(component) : null))
                .toList();
        try {
            return new RecordShape(
                    request.getDeclaredConstructor(
                            parts.stream().map(Part::type).toArray(Class<?>[]::new)),
                    parts);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }
}
