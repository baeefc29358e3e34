/**
 * Runs a batch on Apache Spark. Start at {@link markovj.spark.SparkRunner}. Spark is not bundled, and only
 * {@link markovj.spark.SparkJars} works without it.
 */
package markovj.spark;
