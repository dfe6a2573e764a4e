package org.fairpoints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the list in constants.csv, to which the method's page refers, to the code. */
class ConstantsTest {
    /** These number the entries of an array or size a buffer, and change no result. */
    private static final Pattern NO_STATISTIC = Pattern.compile(
            "(ParameterLayout|Histories|OffersReader|OfferPlacement|OfferedUnits|Behaviour|Likelihood|SparseVector)\\..*|.*\\.(CHUNK|LOG_ROOT_TWO_PI|AS_NEEDED|BYTES|MANY_VISITS|TERMS)"
                    + "|Ledger.UNKNOWN|ShopFitter.STEPS|CurveHypothesis.(STRENGTH|PAUSE|VALUE|NOVELTY)|CardStates.(NO_CARD|UNKNOWN_BALANCE|HIDDEN_REWARD|ON_OTHER_CARD|FIRST_ON_CARD)");

    @Test
    void eachConstantIsListedOnceWithItsValue() throws IOException, IllegalAccessException {
        Map<String, Double> inCode = new TreeMap<>();
        for (JavaClass type : new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages(
                        "org.fairpoints.program.search",
                        "org.fairpoints.program.ledger",
                        "org.fairpoints.inference",
                        "org.fairpoints.decision")) {
            for (java.lang.reflect.Field field : type.reflect().getDeclaredFields()) {
                String name = type.getSimpleName() + "." + field.getName();
                if (Modifier.isStatic(field.getModifiers())
                        && field.getType().isPrimitive()
                        && !NO_STATISTIC.matcher(name).matches()) {
                    field.setAccessible(true);
                    inCode.put(name, field.getDouble(null));
                }
            }
        }
        Map<String, Double> listed = new TreeMap<>();
        Pattern.compile("(?m)^(\\w+),([^,]*)")
                .matcher(Files.readString(Path.of("src/test/resources/constants.csv")))
                .results()
                .forEach(row -> Pattern.compile("([A-Z_]+) ([0-9.e-]*[0-9])")
                        .matcher(row.group(2))
                        .results()
                        .forEach(constant -> assertThat(listed.put(
                                        row.group(1) + "." + constant.group(1), Double.valueOf(constant.group(2))))
                                .isNull()));

        assertThat(listed.keySet()).containsExactlyElementsOf(inCode.keySet()).isNotEmpty();
        inCode.forEach((name, value) -> assertThat(listed.get(name)).as(name).isCloseTo(value, withinPercentage(0.2)));
    }
}
