/** The driver: {@link org.aggsplit.Solver} runs a method on a game and returns a certified solution. */
package org.aggsplit;
