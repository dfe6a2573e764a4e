/** What a log shows of rewards and points by counting alone, with no model of behaviour. */
package org.fairpoints.decision.history;
