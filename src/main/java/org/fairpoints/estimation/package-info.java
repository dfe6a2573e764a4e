/** A ledger to a scenario with its uncertainty. docs/method.md gives the model and the reasons for it. */
package org.fairpoints.estimation;
