/** Customer types, the value of a threshold, the optimum and the price of fairness. */
package org.fairpoints.model;
