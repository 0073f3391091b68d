/** A game as the user states it. It is immutable and checked when built. */
package org.aggsplit.game;
