/** What one agent states: its cost, its local set and its use of the shared rows. */
package org.aggsplit.agent;
