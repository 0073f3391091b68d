/** Checks of a point, computed from the game and the point alone. They work on any solver's answer. */
package org.aggsplit.certificate;
