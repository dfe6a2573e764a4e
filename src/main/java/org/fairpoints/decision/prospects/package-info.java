/** What each program would earn against today's, with the doubt in that. */
package org.fairpoints.decision.prospects;
