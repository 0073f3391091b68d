/** The seam between a method and the agents: broadcast a few short vectors, get sums back. */
package org.aggsplit.population;
