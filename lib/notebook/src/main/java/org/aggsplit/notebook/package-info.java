/** Tables and charts of solutions, as plain Tablesaw and XChart objects, and their display in Jupyter. */
package org.aggsplit.notebook;
