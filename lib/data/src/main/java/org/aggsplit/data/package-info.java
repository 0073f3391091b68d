/** Game and result files, and safe ways to read and replace files. */
package org.aggsplit.data;
