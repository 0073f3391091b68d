/** The benchmarks. Nothing here is part of the library. */
package org.aggsplit.bench;
