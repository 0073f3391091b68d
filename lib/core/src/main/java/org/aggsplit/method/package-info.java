/** The coordinator's side of each algorithm. */
package org.aggsplit.method;
