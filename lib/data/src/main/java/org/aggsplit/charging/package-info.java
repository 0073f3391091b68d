/** From an operator's charging records to a certified schedule. {@link org.aggsplit.charging.Fleet} is the start. */
package org.aggsplit.charging;
