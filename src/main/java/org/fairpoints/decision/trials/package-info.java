/** Plans a fair trial, and draws who gets what. */
package org.fairpoints.decision.trials;
