package org.fairpoints.inference.likelihood;

/** How the parameters move a spell's rate and its hazards, as {@link RateTables} defines them. */
record SpellSlopes(FitContext context, Histories histories, RateTables rates) {
    /** Of the logarithm of the rate, without the parts that depend on the customer's own rate. */
    SparseVector ofRate(Spell spell, double yearsBefore, SparseVector into) {
        into.clear()
                .with(context.layout().block(spell.block), 1)
                .with(context.layout().state(spell.state), 1)
                .with(ParameterLayout.FADING, yearsBefore - rates.blockYears[spell.block]);
        double[] habit = context.habit().terms(spell.stage);
        for (int term = 0; term < Habit.TERMS; term++) {
            into.with(ParameterLayout.FIRST_HABIT + term, habit[term]);
        }
        return withFlags(spell, into);
    }

    private SparseVector withFlags(Spell spell, SparseVector into) {
        if (spell.has(Histories.AFTER_REWARD)) {
            into.with(ParameterLayout.AFTER_REWARD, 1);
        }
        if (spell.has(Histories.IN_TRIAL)) {
            into.with(context.layout().trial(context.trials().trialIn(spell.block)), 1);
        }
        if (spell.has(Histories.BETTER_OFFER)) {
            into.with(ParameterLayout.NOVELTY, context.trials().newnessIn(spell.block));
        }
        return into;
    }

    /** Of the logarithm of the hazard of leaving with time. */
    SparseVector ofHazard(Spell spell, SparseVector into) {
        return into.clear()
                .with(ParameterLayout.LEAVE_TIME, 1 / rates.parameters[ParameterLayout.LEAVE_TIME])
                .with(ParameterLayout.STAY_SPREAD, rates.tenure.slope(spell.tenure))
                .with(ParameterLayout.LOCK_IN, -rates.shareHeldLessHalf[spell.stampsHeld]);
    }

    /** Adds both of those for every spell, each times the spell's slope. Every pass of a fit comes here, so it builds no vectors. */
    void addAll(CustomerSpells spells, double[] score, SparseVector scratch) {
        int firstBlock = context.layout().block(0);
        int firstState = context.layout().state(0);
        double byFading = 0;
        double byHazard = 0;
        double byStaySpread = 0;
        double byLockIn = 0;
        for (int index = 0; index < spells.count; index++) {
            Spell spell = spells.all[index];
            score[firstBlock + spell.block] += spell.byRate;
            score[firstState + spell.state] += spell.byRate;
            byFading += spell.byRate * (spells.yearsBefore - rates.blockYears[spell.block]);
            double[] habit = context.habit().terms(spell.stage);
            for (int term = 0; term < Habit.TERMS; term++) {
                score[ParameterLayout.FIRST_HABIT + term] += spell.byRate * habit[term];
            }
            if (spell.has(Histories.RATE_FLAGS)) {
                withFlags(spell, scratch.clear()).addTo(score, spell.byRate);
            }
            byHazard += spell.byHazard;
            byStaySpread += spell.byHazard * rates.tenure.slope(spell.tenure);
            byLockIn -= spell.byHazard * rates.shareHeldLessHalf[spell.stampsHeld];
        }
        score[ParameterLayout.FADING] += byFading;
        score[ParameterLayout.LEAVE_TIME] += byHazard / rates.parameters[ParameterLayout.LEAVE_TIME];
        score[ParameterLayout.STAY_SPREAD] += byStaySpread;
        score[ParameterLayout.LOCK_IN] += byLockIn;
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
