package org.fairpoints.app.cli;

import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;

/**
 * A native image keeps whatever its classes set up while it is built. So the quick functions are called once then, and no run
 * has to inspect their records by reflection, which would take a third of its time. No result is kept.
 */
final class NativeWarmUp {
    private NativeWarmUp() {}

    static void runIfBuilding() {
        if (!"buildtime".equals(System.getProperty("org.graalvm.nativeimage.imagecode"))) {
            return;
        }
        for (Operation<?, ?> operation : Catalog.ALL) {
            operation.options();
            if (operation.cost() == Operation.Cost.LIGHT) {
                Json.pretty(operation
                        .call(Json.parse(operation.example(), "the example"), Limits.forCommandLine(), Work.on(1))
                        .json());
            }
        }
    }
}
