/** What every other package needs: errors, warnings, limits, seeds, wording and parallel work. */
package org.fairpoints.support;
