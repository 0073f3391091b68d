/** The command line. Its commands and flags are the interface; these classes are not. */
package org.aggsplit.cli;
