package org.fairpoints.inference.likelihood;

/** How the parameters move a spell's rate and its hazards, as {@link RateTables} defines them. Each method refills the vector given. */
record SpellSlopes(FitContext context, Histories histories, RateTables rates) {
    /** Of the logarithm of the rate, without the parts that depend on the customer's own rate. */
    SparseVector ofRate(int customer, int spell, SparseVector into) {
        ParameterLayout layout = context.layout();
        int block = histories.block(spell);
        into.clear()
                .with(layout.block(block), 1)
                .with(layout.state(histories.state(spell)), 1)
                .with(
                        ParameterLayout.FADING,
                        histories.joined[customer] / rates.periodsPerYear - rates.blockYears[block]);
        if (histories.has(spell, Histories.AFTER_REWARD)) {
            into.with(ParameterLayout.AFTER_REWARD, 1);
        }
        if (histories.has(spell, Histories.IN_TRIAL)) {
            into.with(layout.trial(context.trials().trialIn(block)), 1);
        }
        if (histories.has(spell, Histories.BETTER_OFFER)) {
            into.with(ParameterLayout.NOVELTY, context.trials().newnessIn(block));
        }
        double[] habit = context.habit().terms(histories.stage(spell));
        for (int term = 0; term < Habit.TERMS; term++) {
            into.with(ParameterLayout.FIRST_HABIT + term, habit[term]);
        }
        return into;
    }

    /** Of the logarithm of the hazard of leaving with time, at a tenure in years. */
    SparseVector ofHazard(int spell, double tenure, SparseVector into) {
        return into.clear()
                .with(ParameterLayout.LEAVE_TIME, 1 / rates.parameters[ParameterLayout.LEAVE_TIME])
                .with(ParameterLayout.STAY_SPREAD, rates.tenure.slope(tenure))
                .with(ParameterLayout.LOCK_IN, -rates.shareHeldLessHalf[histories.stampsHeld(spell)]);
    }

    /** Of the hazard of leaving after these visits. */
    static SparseVector ofExits(Histories.Exits exits, SparseVector into) {
        return into.clear()
                .with(ParameterLayout.LEAVE_FIRST, exits.firstVisits())
                .with(ParameterLayout.LEAVE_EARLY, exits.earlyVisits())
                .with(ParameterLayout.LEAVE_VISIT, exits.visits())
                .with(ParameterLayout.LEAVE_REWARD, exits.rewards());
    }
}
