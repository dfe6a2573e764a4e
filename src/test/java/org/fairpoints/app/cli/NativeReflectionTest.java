package org.fairpoints.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.support.Doc;
import org.junit.jupiter.api.Test;

/** A record that is missing from the registration works on the JVM, and fails only in the binary. */
class NativeReflectionTest {
    /** What Quarkus registers: the listed classes, those nested in them, and the types of their fields. */
    private static Set<Class<?>> registered() throws ClassNotFoundException {
        RegisterForReflection listed = NativeReflection.class.getAnnotation(RegisterForReflection.class);
        Set<Class<?>> found = new HashSet<>();
        for (Class<?> target : listed.targets()) {
            addWithNested(target, found);
        }
        for (String name : listed.classNames()) {
            addWithNested(Class.forName(name), found);
        }
        return found;
    }

    private static void addWithNested(Class<?> type, Set<Class<?>> found) {
        add(type, found);
        Arrays.stream(type.getDeclaredClasses()).forEach(nested -> addWithNested(nested, found));
    }

    private static void add(Type type, Set<Class<?>> found) {
        if (type instanceof ParameterizedType generic) {
            Arrays.stream(generic.getActualTypeArguments()).forEach(argument -> add(argument, found));
        } else if (type instanceof Class<?> kind && kind.getName().startsWith("org.fairpoints.") && found.add(kind)) {
            Arrays.stream(kind.getDeclaredFields()).forEach(field -> add(field.getGenericType(), found));
        }
    }

    @Test
    void everyFunctionsRequestAndResultsAreRegistered() throws ClassNotFoundException {
        Set<Class<?>> registered = registered();
        for (Operation<?, ?> operation : Catalog.ALL) {
            assertThat(registered)
                    .as(operation.name())
                    .contains(operation.request())
                    .containsAll(operation.results());
        }
    }

    @Test
    void everyRecordThatTheBinderFillsIsRegistered() throws ClassNotFoundException {
        List<Class<?>> bound = new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("org.fairpoints")
                        .stream()
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(type -> type.isRecord()
                                && Arrays.stream(type.getRecordComponents())
                                        .anyMatch(component -> component.isAnnotationPresent(Doc.class)))
                        .toList();
        assertThat(bound).hasSizeGreaterThan(10);
        assertThat(registered()).containsAll(bound);
    }
}
