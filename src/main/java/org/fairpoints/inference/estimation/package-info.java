/** From a fitted ledger to a scenario, with equally likely draws of it. docs/reference/method.md gives the reasons for each step. */
package org.fairpoints.inference.estimation;
