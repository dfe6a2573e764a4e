/** The paper's bounds on regret and on mixing. */
package org.fairpoints.paper.guarantees;
