package org.fairpoints.paper.policy;

import java.util.List;

/**
 * The most likely α and β: the best grid point, refined by Nelder and Mead's simplex, which needs no derivative at the
 * kinks where φ is clipped. Commons Math's simplex takes no bounds, and stops when one step changes little rather than
 * when the simplex is flat.
 */
final class MaximumLikelihood {
    /** Log-likelihoods this close are equal; the smallest α, then the smallest β, wins. */
    private static final double TIE = 1e-9;

    /** A simplex this flat lies within a tenth of a standard error of its summit. */
    private static final double FLAT = 5e-3;

    private static final int MOST_STEPS = 200;

    record Found(double alpha, double beta) {}

    /** A position on the model's grid, with its log-likelihood. */
    private record Vertex(double row, double column, double log) {}

    private final TypeModel model;
    private final List<Counts> counts;
    private final double[] scratch;

    private MaximumLikelihood(TypeModel model, List<Counts> counts) {
        this.model = model;
        this.counts = counts;
        this.scratch = new double[model.maxThreshold + 1];
    }

    static Found of(TypeModel model, List<Counts> counts, double[] grid) {
        int best = 0;
        for (int point = 1; point < grid.length; point++) {
            best = grid[point] > grid[best] + TIE ? point : best;
        }
        int row = best / TypeModel.SIDE;
        int column = best % TypeModel.SIDE;
        int nextRow = row + (row == TypeModel.SIDE - 1 ? -1 : 1);
        int nextColumn = column + (column == TypeModel.SIDE - 1 ? -1 : 1);
        Vertex start = new Vertex(row, column, grid[best]);
        Vertex maximum = new MaximumLikelihood(model, counts).maximize(new Vertex[] {
            start,
            new Vertex(nextRow, column, grid[nextRow * TypeModel.SIDE + column]),
            new Vertex(row, nextColumn, grid[row * TypeModel.SIDE + nextColumn])
        });
        Vertex chosen = maximum.log() > start.log() + TIE * (1 - start.log() * 1e-4) ? maximum : start;
        return new Found(model.alpha(mirrored(chosen.row())), model.beta(mirrored(chosen.column())));
    }

    /** Outside the box the likelihood is mirrored, so that the simplex never collapses against an edge. */
    private static double mirrored(double position) {
        double last = TypeModel.SIDE - 1;
        double inside = Math.abs(position);
        return Math.max(0, inside <= last ? inside : 2 * last - inside);
    }

    /** Nelder-Mead with the usual coefficients: reflect by 1, expand by 2, contract and shrink by ½. */
    private Vertex maximize(Vertex[] simplex) {
        for (int step = 0; ; step++) {
            order(simplex, 0, 1);
            order(simplex, 1, 2);
            order(simplex, 0, 1);
            if (simplex[0].log() - simplex[2].log() < FLAT || step == MOST_STEPS) {
                return simplex[0];
            }
            Vertex reflected = beyond(simplex, 1);
            if (reflected.log() > simplex[0].log()) {
                Vertex expanded = beyond(simplex, 2);
                simplex[2] = expanded.log() > reflected.log() ? expanded : reflected;
            } else if (reflected.log() > simplex[1].log()) {
                simplex[2] = reflected;
            } else {
                Vertex contracted = beyond(simplex, reflected.log() > simplex[2].log() ? 0.5 : -0.5);
                if (contracted.log() > Math.max(simplex[2].log(), reflected.log())) {
                    simplex[2] = contracted;
                } else {
                    simplex[1] = between(simplex[0], simplex[1]);
                    simplex[2] = between(simplex[0], simplex[2]);
                }
            }
        }
    }

    private static void order(Vertex[] simplex, int better, int worse) {
        if (simplex[worse].log() > simplex[better].log()) {
            Vertex swapped = simplex[better];
            simplex[better] = simplex[worse];
            simplex[worse] = swapped;
        }
    }

    /** From the worst vertex through the middle of the other two, and this many times as far again. */
    private Vertex beyond(Vertex[] simplex, double factor) {
        double row = (simplex[0].row() + simplex[1].row()) / 2;
        double column = (simplex[0].column() + simplex[1].column()) / 2;
        return at(row + factor * (row - simplex[2].row()), column + factor * (column - simplex[2].column()));
    }

    private Vertex between(Vertex one, Vertex other) {
        return at((one.row() + other.row()) / 2, (one.column() + other.column()) / 2);
    }

    private Vertex at(double row, double column) {
        return new Vertex(
                row,
                column,
                model.likelihood(model.alpha(mirrored(row)), model.beta(mirrored(column)), counts, scratch));
    }
}
