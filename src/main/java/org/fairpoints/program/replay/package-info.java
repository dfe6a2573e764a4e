/** Replays every customer's card under one set of rules, and scores how well that explains the logged rewards. */
package org.fairpoints.program.replay;
