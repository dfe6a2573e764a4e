/** The paper's experiments beside its published figures, and our own comparison of policies. */
package org.fairpoints.paper.study;
