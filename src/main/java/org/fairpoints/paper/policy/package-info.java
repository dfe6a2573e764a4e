/** Policies that learn a threshold: what they believe about the customers, and what they choose next. */
package org.fairpoints.paper.policy;
