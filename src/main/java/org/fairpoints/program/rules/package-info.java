/** What a program's rules can be, what a user may say of them, and which card each customer had when. */
package org.fairpoints.program.rules;
