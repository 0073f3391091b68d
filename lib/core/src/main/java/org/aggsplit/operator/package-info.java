/** The paper's operators in plain code, on stacked vectors. They are for reading and teaching, not for speed. */
package org.aggsplit.operator;
