/**
 * The evaluator. A job is a query: a key and a function whose result is kept with all that it read.
 * {@code Graph} passes changes through the stages, {@code Dependents} finds the jobs that a change
 * concerns, and {@code Evaluator} decides which of those must run.
 */
@NullMarked
package dev.assetline.graph.internal.evaluation;

import org.jspecify.annotations.NullMarked;
