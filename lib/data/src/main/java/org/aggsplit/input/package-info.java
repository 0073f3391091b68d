/** How to read tables that leave something open, and the exception for input that cannot be used. */
package org.aggsplit.input;
